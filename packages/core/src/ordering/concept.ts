import type { Concept } from '../rulebook/concept.ts';
import { cancelOrderTasks } from './cancel-task.ts';
import { orderCancelReason, orderRejection, registrationState, technicalFailure } from './dictionaries.ts';
import { orderKind } from './kind.ts';
import { newLineLifecycle } from './machine.ts';
import { getCancelTask, getOrder, patchOrder, postCancelTask, postOrder } from './operations.ts';
import { orders } from './order.ts';

export const orderingConcept = {
  operations: [postOrder, getOrder, patchOrder, postCancelTask, getCancelTask],
  kinds: [orderKind],
  lifecycles: { productOrder: newLineLifecycle },
  tables: { orders, cancelOrderTasks },
  dictionaries: { orderRejection, technicalFailure, orderCancelReason, registrationState },
} satisfies Concept;
