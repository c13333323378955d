import type { Concept } from '../../base/rulebook/concept.ts';
import { cancelOrderTasks, orders } from './codecs.ts';
import { cancelTaskKind, orderKind } from './kind.ts';
import {
  assistOrderLifecycle,
  cancelTaskLifecycle,
  disconnectionLifecycle,
  migrationLifecycle,
  modificationLifecycle,
  newLineLifecycle,
} from './machine.ts';
import { getCancelTask, getOrder, patchOrder, postCancelTask, postOrder } from './operations.ts';

export const orderingConcept = {
  operations: [postOrder, getOrder, patchOrder, postCancelTask, getCancelTask],
  kinds: [orderKind, cancelTaskKind],
  lifecycles: {
    productOrder: newLineLifecycle,
    migrationOrder: migrationLifecycle,
    modificationOrder: modificationLifecycle,
    disconnectionOrder: disconnectionLifecycle,
    assistOrder: assistOrderLifecycle,
    cancelProductOrderTask: cancelTaskLifecycle,
  },
  tables: { orders, cancelOrderTasks },
} satisfies Concept;
