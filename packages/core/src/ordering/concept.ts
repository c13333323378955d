import type { Concept } from '../rulebook/concept.ts';
import { orderCancelReason, orderRejection, registrationState, technicalFailure } from './dictionaries.ts';
import { orderKind } from './kind.ts';
import { newLineLifecycle } from './machine.ts';
import { getOrder, postOrder } from './operations.ts';
import { orders } from './order.ts';

export const orderingConcept = {
  operations: [postOrder, getOrder],
  kinds: [orderKind],
  lifecycles: { productOrder: newLineLifecycle },
  tables: { orders },
  dictionaries: { orderRejection, technicalFailure, orderCancelReason, registrationState },
} satisfies Concept;
