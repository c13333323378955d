export type { ActivationRecord } from './kind.ts';
export type { ServiceOrderRequest } from './codecs.ts';
