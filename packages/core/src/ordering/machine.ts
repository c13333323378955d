import { defineLifecycle, type MoveSpec } from '../lifecycle/lifecycle.ts';

const STATE = 'ProductOrderStateChangeNotification';
const INFORMATION = 'ProductOrderInformationRequiredNotification';
const ATTRIBUTE = 'ProductOrderAttributeValueChangeNotification';

const provider = (to: string, description: string, ...more: string[]): MoveSpec => ({
  to,
  by: 'provider',
  notifies: [STATE, ...more],
  description,
});
const timeOut = (description: string): MoveSpec => ({
  to: 'cancelled',
  by: 'deadline',
  notifies: [STATE],
  description,
});
const cancel: MoveSpec = {
  to: 'cancelled',
  by: 'operator',
  notifies: [STATE],
  assumed: true,
  description: 'A cancel task succeeds',
};
const requestEstimate = provider('pending.estimate', 'The drop needs a cost estimate', INFORMATION);

export const newLineLifecycle = defineLifecycle('productOrder', 'An order for a new line', {
  acknowledged: {
    verify: provider('inprogress', 'Formal verification passes'),
    reject: provider('rejected', 'Formal verification fails (NWF)'),
    requestEstimate,
    cancel,
  },
  inprogress: {
    complete: provider('completed', 'The work succeeds'),
    technicalFailure: provider('pending.rtn', 'The work fails, and may be resumed (RTN)', INFORMATION),
    requestEstimate: { ...requestEstimate, assumed: true },
    awaitRegistration: provider('pending.registration', 'IP_UNMANAGED is installed, and the customer must register it'),
    fail: provider('failed', 'The work fails for good'),
    cancel,
  },
  'pending.estimate': {
    acceptEstimate: { to: 'inprogress', by: 'operator', description: 'The operator accepts the estimate' },
    refuseEstimate: {
      to: 'cancelled',
      by: 'operator',
      notifies: [STATE],
      description: 'The operator refuses the estimate',
    },
    expire: timeOut('The time to decide runs out'),
    cancel,
  },
  'pending.rtn': {
    resume: { to: 'inprogress', by: 'operator', description: 'The operator resumes with a new visit' },
    abandon: { to: 'cancelled', by: 'operator', description: 'The operator declines to resume' },
    expire: timeOut('The time to resume runs out'),
    cancel,
  },
  'pending.registration': {
    register: provider('completed', 'The customer registers the service'),
    remind: { by: 'deadline', notifies: [ATTRIBUTE], description: 'The customer is reminded' },
    expire: timeOut('The time to register runs out'),
    cancel,
  },
  completed: {},
  rejected: {},
  cancelled: {},
  failed: {},
});
