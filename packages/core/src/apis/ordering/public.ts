export * from './builders/index.ts';
export type { CancelTask, CancelTaskRequest, Order, OrderPatch, OrderRequest } from './codecs.ts';
