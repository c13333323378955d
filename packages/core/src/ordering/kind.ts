import { addDuration, atHour, formatInstant, MINUTE, SECOND, toInstant, type Instant } from '../calendar/time.ts';
import type { ResourceKind } from '../lifecycle/resource.ts';
import { newLineLifecycle } from './machine.ts';
import { orders, type Order } from './order.ts';

export const ORDERING_API = '/productOrderManagement/v2';

export interface OrderData {
  /** Follows the visit as it moves. */
  visitEnd?: Instant;
}

export const orderKind: ResourceKind<Order, OrderData> = {
  name: 'productOrder',
  path: `${ORDERING_API}/productOrder`,
  eventKey: 'whProductOrderV2',
  statusField: 'state',
  table: orders,
  lifecycles: [newLineLifecycle],
  afterMove: (order, { to, at }) => ({
    ...order,
    ...(to === 'completed' && { completionDate: formatInstant(at) }),
    orderItem: order.orderItem.map((line) => (line.state === 'cancelled' ? line : { ...line, state: order.state })),
  }),
  timers({ state, enteredAt, body, data }, { policy, calendar }) {
    const limits = policy.ordering;
    const endOfWorkingDay = (count: number) => atHour(calendar.addWorkingDays(enteredAt, count), 24);
    const afterDays = (count: number) => addDuration(enteredAt, `P${count}D`);
    switch (state) {
      case 'acknowledged':
        return [{ event: 'verify', at: enteredAt + policy.provider.backOfficeSeconds * SECOND }];
      case 'inprogress':
        return [
          { event: 'complete', at: data.visitEnd ?? toInstant(body.requestedCompletionDate ?? enteredAt + MINUTE) },
        ];
      case 'pending.estimate':
        return [{ event: 'expire', at: endOfWorkingDay(limits.estimateWorkingDays) }];
      case 'pending.rtn':
        return [{ event: 'expire', at: endOfWorkingDay(limits.resumptionWorkingDays) }];
      case 'pending.registration':
        return [
          ...(body.additionalState?.code === '4001'
            ? [{ event: 'remind', at: afterDays(limits.registrationReminderDays) }]
            : []),
          { event: 'expire', at: afterDays(limits.registrationDays) },
        ];
      default:
        return [];
    }
  },
};
