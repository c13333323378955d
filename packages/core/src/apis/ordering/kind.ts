import { formatInstant, SECOND, type Instant } from '../../base/calendar/time.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import { partyIn } from '../../base/wire/common.ts';
import { cancelOrderTasks, type CancelTask } from './cancel-task.ts';
import {
  assistOrderLifecycle,
  cancelTaskLifecycle,
  disconnectionLifecycle,
  migrationLifecycle,
  modificationLifecycle,
  newLineLifecycle,
} from './machine.ts';
import { orders, type Order } from './codecs.ts';
import { processOf, stageOf, type OrderLine } from './process.ts';
import { orderTimers } from './timers.ts';

export const ORDERING_API = '/productOrderManagement/v2';

export interface OrderData {
  /** The confirmed visit that the order waits for. It follows the visit as that moves. */
  visit?: { id: string; start: Instant; end: Instant };
  /** In a verified migration: the lines that delete the donor's products. Only the donor sees them. */
  donorLines?: OrderLine[];
  /** The order before the operator's last change, while that can still fail. */
  beforeAmendment?: Order;
  /** By line id: the ids that its products will have, once an activator may have heard of them. */
  reserved?: Record<string, { id: string; href: string }>;
  /** The latest activation of each device, in this attempt at the work. */
  activations?: { id: string; line: string; device: { modelCode: string; serialNumber: string }; active: boolean }[];
  /** The work is done but for those. The order then makes this move. */
  endsBy?: string;
}

export type StoredOrder = Resource<Order, OrderData>;

function donorOf({ owner, body, data }: StoredOrder): string[] {
  const donor = partyIn(body.relatedParty, 'donor');
  return data.donorLines && donor !== undefined && donor !== owner ? [donor] : [];
}

const patch = { method: 'PATCH' };
const CANCEL_TASKS = `${ORDERING_API}/cancelProductOrderTask`;

export const orderKind: ResourceKind<Order, OrderData> = {
  name: 'productOrder',
  path: `${ORDERING_API}/productOrder`,
  eventKey: 'whProductOrderV2',
  statusField: 'state',
  table: orders,
  lifecycles: [
    newLineLifecycle,
    migrationLifecycle,
    modificationLifecycle,
    disconnectionLifecycle,
    assistOrderLifecycle,
  ],
  lifecycleOf: processOf,
  stateOf: stageOf,
  afterMove: (order, { to, at }) => ({
    ...order,
    ...(to === 'completed' && { completionDate: formatInstant(at) }),
    orderItem: order.orderItem.map((line) => (line.state === 'cancelled' ? line : { ...line, state: order.state })),
  }),
  timers: orderTimers,
  others: donorOf,
  viewForOthers(order, operator) {
    if (!donorOf(order).includes(operator)) return undefined;
    const { note, documents, ...shared } = order.body;
    return { ...shared, orderItem: (order.data.donorLines ?? []).map((line) => ({ ...line, state: shared.state })) };
  },
  mirror: { mergedById: ['orderItem'] },
  links: {
    amend: patch,
    acceptEstimate: patch,
    refuseEstimate: patch,
    resume: patch,
    abandon: patch,
    cancel: { method: 'POST', path: CANCEL_TASKS },
  },
};

export const cancelTaskKind: ResourceKind<CancelTask, null> = {
  name: 'cancelProductOrderTask',
  path: CANCEL_TASKS,
  eventKey: 'cancelProductOrderTask',
  statusField: 'state',
  table: cancelOrderTasks,
  lifecycles: [cancelTaskLifecycle],
  timers: ({ enteredAt }, { policy }) => [
    { event: 'complete', at: enteredAt + policy.provider.backOfficeSeconds * SECOND },
  ],
};
