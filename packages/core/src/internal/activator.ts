// `@mwdk/core/activator`: for the other workspaces only. It is not published.
export { presentOrder, rejectionOf, resultOf } from '../activator/answers.ts';
export {
  createOrderStore,
  crossRefOf,
  type ServiceOrderSelector,
  type StoredOrder,
  type OrderStore,
  type TaskResult,
} from '../activator/order-store.ts';
export { usablePartOf } from '../activator/reading.ts';
