// `@mwdk/core/activator`: for the other workspaces only. It is not published.
export { presentOrder, rejectionOf, resultOf } from '../activator/answers.ts';
export { createOrderStore, type OrderStore, type ServiceOrderSelector } from '../activator/order-store.ts';
export { crossRefOf, type StoredOrder, type TaskResult } from '../activator/stored-order.ts';
export { serviceOrderLevelsIn, usablePartOf } from '../activator/reading.ts';
