import { formatInstant } from '../../base/calendar/time.ts';
import { cancelTaskTimers } from '../../base/lifecycle/cancel-task.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { partyIn } from '../../base/wire/common.ts';
import { isObject, type JsonObject } from '../../base/wire/json.ts';
import { cancelOrderTasks, orders, type CancelTask, type Order } from './codecs.ts';
import { orderGuards } from './guards.ts';
import {
  assistOrderLifecycle,
  cancelTaskLifecycle,
  disconnectionLifecycle,
  migrationLifecycle,
  modificationLifecycle,
  newLineLifecycle,
  type OrderLifecycle,
} from './machine.ts';
import { processOf, stageOf } from './process.ts';
import type { OrderData, StoredOrder } from './stored.ts';
import { orderTimers } from './timers.ts';

export const ORDERING_API = '/productOrderManagement/v2';

function donorOf({ owner, body, data }: StoredOrder): string[] {
  const donor = partyIn(body.relatedParty, 'donor');
  return data.donorLines && donor !== undefined && donor !== owner ? [donor] : [];
}

/** A migration's donor sees the order, but only its owner decides. A party's id may come as a number. */
function isOnlyDonor({ relatedParty }: JsonObject, operator: string): boolean {
  const parties = Array.isArray(relatedParty) ? relatedParty.filter(isObject) : [];
  const roles = parties
    .filter(({ id }) => (typeof id === 'number' ? String(id) : id) === operator)
    .map(({ role }) => role);
  return roles.includes('donor') && !roles.includes('owner');
}

const patch = { method: 'PATCH' };
const CANCEL_TASKS = `${ORDERING_API}/cancelProductOrderTask`;

export const orderKind: ResourceKind<Order, OrderData, OrderLifecycle, 'productOrder'> = {
  name: 'productOrder',
  path: `${ORDERING_API}/productOrder`,
  eventKey: 'whProductOrderV2',
  statusField: 'state',
  // The notification of a change that failed carries the order's present state.
  wholeAfter: ['failAmendment'],
  table: orders,
  lifecycles: [
    newLineLifecycle,
    migrationLifecycle,
    modificationLifecycle,
    disconnectionLifecycle,
    assistOrderLifecycle,
  ],
  lifecycleOf: processOf,
  missingForLifecycle: ({ orderItem }) => (Array.isArray(orderItem) && orderItem.length > 0 ? undefined : 'orderItem'),
  stateOf(order) {
    const stage = stageOf(order);
    // The specification lists `held`, but no process reaches it.
    return stage === 'held' ? undefined : stage;
  },
  afterMove: (order, { to, at }) => ({
    ...order,
    ...(to === 'completed' && { completionDate: formatInstant(at) }),
    orderItem: order.orderItem.map((line) => (line.state === 'cancelled' ? line : { ...line, state: order.state })),
  }),
  guards: orderGuards,
  timers: orderTimers,
  others: donorOf,
  viewForOthers(order, operator) {
    if (!donorOf(order).includes(operator)) return undefined;
    const { note, documents, ...shared } = order.body;
    return { ...shared, orderItem: (order.data.donorLines ?? []).map((line) => ({ ...line, state: shared.state })) };
  },
  mirror: { mergedById: ['orderItem'], isObserver: isOnlyDonor },
  links: {
    amend: patch,
    acceptEstimate: patch,
    refuseEstimate: patch,
    resume: patch,
    abandon: patch,
    cancel: { method: 'POST', path: CANCEL_TASKS },
  },
};

export const cancelTaskKind: ResourceKind<CancelTask, null, typeof cancelTaskLifecycle, 'cancelProductOrderTask'> = {
  name: 'cancelProductOrderTask',
  path: CANCEL_TASKS,
  eventKey: 'cancelProductOrderTask',
  statusField: 'state',
  table: cancelOrderTasks,
  lifecycles: [cancelTaskLifecycle],
  timers: cancelTaskTimers,
  mirror: { partOf: { kinds: ['productOrder'], field: 'productOrder' } },
};
