import { MINUTE, type Instant } from '../../base/calendar/time.ts';
import type { Resource, ResourceKind, Timer } from '../../base/lifecycle/resource.ts';
import type { Table } from '../../base/rulebook/table.ts';
import type { Policy } from '../../registry/policy.ts';
import { ticketWorkOrders, workOrders, type Person, type WorkOrder, type WorkOrderStatus } from './codecs.ts';
import { deliveryWordings, maintenanceWordings, stateShownBy, type Wordings } from './dictionaries.ts';
import {
  ticketWorkOrderLifecycle,
  workOrderLifecycle,
  type WorkOrderEvent,
  type WorkOrderLifecycle,
} from './machine.ts';

export const WORK_ORDER_API = '/workOrderManagement/v2';

export interface Visit {
  start: Instant;
  end: Instant;
}

export interface WorkOrderData {
  /** It is undefined while the work is on hold. */
  visit?: Visit;
  delayMinutes?: number;
  departedAt?: Instant;
  /** When the operator asked for a call that is yet to be made. */
  callAskedAt?: Instant;
  /** The customer as the order or ticket last gave them. The operator may since have changed the work order's own. */
  customer?: Person;
  history: readonly WorkOrderStatus[];
}

/** A stored work order has the id of its order or ticket. */
export type StoredWorkOrder = Resource<WorkOrder, WorkOrderData, WorkOrderLifecycle>;

export interface WorkOrderKind<Name extends string = 'workOrder' | 'ticketWorkOrder'> extends ResourceKind<
  WorkOrder,
  WorkOrderData,
  WorkOrderLifecycle,
  Name
> {
  wordings: Wordings;
}

export const arrivalAt = (visit: Visit, { delayMinutes = 0 }: WorkOrderData): Instant =>
  visit.start + delayMinutes * MINUTE;

function timers({ state, data }: StoredWorkOrder, { policy }: { policy: Policy }): Timer<WorkOrderEvent>[] {
  const { visit, departedAt, callAskedAt } = data;
  // After a no-show, nothing happens until the back office acts or the visit moves.
  if (!visit || state === 'missed') return [];
  const { assignMinutes, travelMinutes, callMinutes, wrapUpMinutes } = policy.workOrder;
  const arrival = arrivalAt(visit, data);
  return [
    { event: 'assign', at: visit.start - assignMinutes * MINUTE },
    ...(callAskedAt === undefined ? [] : [{ event: 'call' as const, at: callAskedAt + callMinutes * MINUTE }]),
    ...(departedAt === undefined
      ? [{ event: 'depart' as const, at: arrival - travelMinutes * MINUTE }]
      : [
          { event: 'arrive' as const, at: arrival },
          { event: 'leave' as const, at: Math.max(arrival, visit.end - wrapUpMinutes * MINUTE) },
        ]),
  ];
}

const kindOf = <Name extends string, L extends WorkOrderLifecycle>(
  name: Name,
  lifecycle: L,
  table: Table<WorkOrder>,
  wordings: Wordings,
): WorkOrderKind<Name> & { lifecycles: readonly [L] } => ({
  name,
  path: `${WORK_ORDER_API}/${name}`,
  eventKey: 'workOrder',
  statusField: 'status',
  table,
  lifecycles: [lifecycle],
  wordings,
  // The status is a sentence with a date, so `progress` sets it for each move.
  withState: (body) => body,
  stateOf: ({ status }) => stateShownBy(wordings, status.status),
  noticeOf: ({ externalId, status }) => ({ '@type': 'WorkOrder', externalId, status }),
  mirror: { idField: 'externalId', replaced: ['status'], partOf: { kinds: ['productOrder', 'troubleTicket'] } },
  timers,
});

export const workOrderKind = kindOf('workOrder', workOrderLifecycle, workOrders, deliveryWordings);
export const ticketWorkOrderKind = kindOf(
  'ticketWorkOrder',
  ticketWorkOrderLifecycle,
  ticketWorkOrders,
  maintenanceWordings,
);
