// The sheet lists the statuses and says which are notified. It gives no order, so the provider's moves are all assumed.
import {
  defineLifecycle,
  type Chart,
  type EventOf,
  type MoveSpec,
  type StateOf,
} from '../../base/lifecycle/lifecycle.ts';

type Moves = Chart[string];

const move = <To extends string>(to: To, description: string) =>
  ({ to, by: 'provider', assumed: true, description }) as const satisfies MoveSpec;
const notified = <To extends string>(to: To, description: string) =>
  ({
    ...move(to, description),
    notifies: ['WorkOrderStatusChangeNotification'],
  }) as const satisfies MoveSpec;

const reschedule = move('awaiting', 'The visit is moved, put on hold or needed again');
const complete = move('done', 'The order is carried out, or the ticket is closed');
const assign = move('assigned', 'A technician is assigned');
const depart = notified('enRoute', 'The technician sets off');

const open = {
  changeContact: { by: 'operator', description: "The operator changes the customer's contact" },
  requestCall: { by: 'operator', description: 'The operator asks the technician to call the customer' },
  reportNoShow: { to: 'missed', by: 'operator', description: 'The operator reports that the technician did not come' },
  reschedule,
  finish: move('finished', 'The order fails or is cancelled, or the ticket is resolved or cancelled'),
  complete,
} as const satisfies Moves;

const delay = notified('late', 'The technician will be late');
const call = notified('calling', 'The technician tries to reach the customer');

/** Returns the states before the work on site. The two machines differ in `reach`, the move that ends them. */
function approach<Reach extends Moves>(reach: Reach) {
  const underWay = { delay, call, ...reach, ...open };
  return {
    awaiting: { assign, ...open },
    assigned: { reassign: move('assigned', 'Another technician takes over'), depart, ...underWay },
    enRoute: underWay,
    late: { depart, ...underWay },
    calling: { depart, ...underWay },
  };
}

function endings<Reach extends Moves>(reach: Reach) {
  const { reportNoShow, ...reported } = open;
  return {
    missed: { assign, depart, delay, call, ...reach, ...reported },
    finished: { reschedule, complete },
    done: {},
  };
}

const arrive = move('working', 'The technician starts the installation');
const leave = move('left', "The technician is done at the customer's premises");

export const workOrderLifecycle = defineLifecycle('workOrder', "The technicians' job for an order", {
  ...approach({ arrive }),
  working: open,
  ...endings({ arrive }),
});

export const ticketWorkOrderLifecycle = defineLifecycle('ticketWorkOrder', "The technicians' job for a ticket", {
  ...approach({ leave }),
  left: open,
  ...endings({ leave }),
});

export type WorkOrderLifecycle = typeof workOrderLifecycle | typeof ticketWorkOrderLifecycle;
export type WorkOrderState = StateOf<WorkOrderLifecycle>;
export type WorkOrderEvent = EventOf<WorkOrderLifecycle>;
