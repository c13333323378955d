// The sheet lists the statuses and says which are notified. It gives no order, so the provider's moves are all assumed.
import { defineLifecycle, type Chart, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';

type Moves = Chart[string];

const move = (to: string, description: string): MoveSpec => ({ to, by: 'provider', assumed: true, description });
const notified = (to: string, description: string): MoveSpec => ({
  ...move(to, description),
  notifies: ['WorkOrderStatusChangeNotification'],
});

const reschedule = move('awaiting', 'The visit is moved, put on hold or needed again');
const complete = move('done', 'The order is carried out, or the ticket is closed');
const assign = move('assigned', 'A technician is assigned');
const depart = notified('enRoute', 'The technician sets off');

const open: Moves = {
  changeContact: { by: 'operator', description: "The operator changes the customer's contact" },
  requestCall: { by: 'operator', description: 'The operator asks the technician to call the customer' },
  reportNoShow: { to: 'missed', by: 'operator', description: 'The operator reports that the technician did not come' },
  reschedule,
  finish: move('finished', 'The order fails or is cancelled, or the ticket is resolved or cancelled'),
  complete,
};

function chart(onSite: string, reach: Moves): Chart {
  const underWay = {
    delay: notified('late', 'The technician will be late'),
    call: notified('calling', 'The technician tries to reach the customer'),
    ...reach,
    ...open,
  };
  const { reportNoShow, ...reported } = underWay as Moves;
  return {
    awaiting: { assign, ...open },
    assigned: { reassign: move('assigned', 'Another technician takes over'), depart, ...underWay },
    enRoute: underWay,
    late: { depart, ...underWay },
    calling: { depart, ...underWay },
    [onSite]: open,
    missed: { assign, depart, ...reported },
    finished: { reschedule, complete },
    done: {},
  };
}

export const workOrderLifecycle = defineLifecycle(
  'workOrder',
  "The technicians' job for an order",
  chart('working', { arrive: move('working', 'The technician starts the installation') }),
);

export const ticketWorkOrderLifecycle = defineLifecycle(
  'ticketWorkOrder',
  "The technicians' job for a ticket",
  chart('left', { leave: move('left', "The technician is done at the customer's premises") }),
);
