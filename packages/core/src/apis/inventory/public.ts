export type { Product } from './codecs.ts';
