export { buildNewLineOrder, type NewLineOptions } from './builders.ts';
export type { Order, OrderRequest } from './order.ts';
