// Each move of a work order sets its status sentence and adds an entry to its history.
import { formatInstant, type Instant } from '../../../base/calendar/time.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Person, WorkOrder, WorkOrderStatus } from '../codecs.ts';
import { withMinutes } from '../dictionaries.ts';
import type { StoredWorkOrder, WorkOrderData, WorkOrderKind } from '../kind.ts';
import type { WorkOrderEvent, WorkOrderState } from '../machine.ts';

type Item = WorkOrder['workOrderItem'][number];

/** A simulated work order has one item. */
export const withItem = (order: WorkOrder, change: Partial<Item>): WorkOrder => ({
  ...order,
  workOrderItem: order.workOrderItem.map((item) => ({ ...item, ...change })),
});

export const technicianOf = (order: WorkOrder): Person | undefined => order.workOrderItem[0]?.relatedParty[0];

export const withTechnician = (order: WorkOrder, technician?: { id: string; name: string }): WorkOrder => ({
  ...withItem(order, {
    relatedParty: technician ? [{ '@type': 'Person', '@baseType': 'Party', ...technician, role: 'technician' }] : [],
  }),
  technicianAllocated: technician !== undefined,
});

export interface Progress {
  body?: WorkOrder;
  data?: WorkOrderData;
  substatus?: string | undefined;
  /** Further fields of the entry in the history. */
  entry?: Partial<WorkOrderStatus>;
}

/** Returns the status that shows a state, and the history with an entry for it. */
export function statusAndHistory(
  kind: WorkOrderKind,
  state: WorkOrderState,
  at: Instant,
  data: WorkOrderData,
  { substatus, entry }: Progress = {},
) {
  const { status: sentence = state, history: inHistory = sentence } = kind.wordings[state] ?? {};
  const statusOf = (template: string): WorkOrderStatus => ({
    '@type': 'WorkOrderStatus',
    status: withMinutes(template, data.delayMinutes ?? 0),
    ...(substatus !== undefined && { substatus }),
    changeDate: formatInstant(at),
  });
  const entries = inHistory === false ? [] : [{ ...statusOf(inHistory), eventType: 'other', ...entry }];
  return { status: statusOf(sentence), history: [...data.history, ...entries].slice(-LIMITS.historySteps) };
}

export function progress(
  work: Work,
  kind: WorkOrderKind,
  stored: StoredWorkOrder,
  event: WorkOrderEvent,
  change: Progress = {},
) {
  const { body = stored.body, data = stored.data } = change;
  const { status, history } = statusAndHistory(
    kind,
    work.moveFor(kind, stored, event)?.to ?? stored.state,
    work.now,
    data,
    change,
  );
  return work.step(kind, stored, event, { body: { ...body, status }, data: { ...data, history } });
}
