import type { Concept } from '../../base/rulebook/concept.ts';
import { ticketWorkOrderKind, workOrderKind } from './kind.ts';
import { ticketWorkOrderLifecycle, workOrderLifecycle } from './machine.ts';
import { forOrders, forTickets } from './operations.ts';

export const workOrderConcept = {
  operations: [forOrders, forTickets].flatMap(({ get, history, location, patch }) => [get, history, location, patch]),
  kinds: [workOrderKind, ticketWorkOrderKind],
  lifecycles: { workOrder: workOrderLifecycle, ticketWorkOrder: ticketWorkOrderLifecycle },
  tables: {},
} satisfies Concept;
