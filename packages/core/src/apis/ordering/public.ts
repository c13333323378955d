export * from './builders/index.ts';
export type { CancelTask, CancelTaskRequest } from './cancel-task.ts';
export type { Order, OrderRequest } from './codecs.ts';
export type { OrderPatch } from './patch.ts';
