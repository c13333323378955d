// One machine for each "Etap" table of the specification.
import { defineCancelTask } from '../../base/lifecycle/cancel-task.ts';
import { defineLifecycle, type EventOf } from '../../base/lifecycle/lifecycle.ts';
import {
  ATTRIBUTE,
  awaitRegistration,
  endings,
  estimate,
  fieldWork,
  registration,
  requestEstimate,
  resumption,
  STATE,
  tellingDonor,
  verification,
  work,
} from './moves.ts';

export const newLineLifecycle = defineLifecycle('productOrder', 'An order for a new line', {
  acknowledged: { ...verification, requestEstimate: { ...requestEstimate, guard: 'passesVerification' } },
  inprogress: {
    ...fieldWork,
    completeWithDevice: {
      to: 'completed',
      by: 'provider',
      guard: 'technicianComes',
      notifies: [ATTRIBUTE],
      description: 'The work succeeds with a device that was not ordered',
    },
    requestEstimate: { ...requestEstimate, assumed: true },
    awaitRegistration,
  },
  'pending.estimate': estimate,
  'pending.rtn': resumption,
  'pending.registration': registration,
  ...endings,
});

export const migrationLifecycle = defineLifecycle(
  'migrationOrder',
  "An order that takes over another operator's line",
  {
    acknowledged: tellingDonor(verification, 'verify'),
    inprogress: tellingDonor({ ...fieldWork, awaitRegistration }, 'complete', 'fail', 'technicalFailure', 'cancel'),
    'pending.rtn': tellingDonor(resumption, 'abandon', 'expire', 'cancel'),
    'pending.registration': tellingDonor(registration, 'register', 'cancel'),
    ...endings,
  },
);

export const modificationLifecycle = defineLifecycle('modificationOrder', 'An order that changes a service', {
  acknowledged: verification,
  inprogress: { ...fieldWork, awaitRegistration },
  'pending.rtn': resumption,
  'pending.registration': registration,
  ...endings,
});

export const disconnectionLifecycle = defineLifecycle('disconnectionOrder', 'An order that ends a service', {
  acknowledged: verification,
  inprogress: work,
  ...endings,
});

export const assistOrderLifecycle = defineLifecycle('assistOrder', 'An order for devices or tasks on a working line', {
  acknowledged: verification,
  inprogress: fieldWork,
  // Only this table notifies a refusal to resume.
  'pending.rtn': { ...resumption, abandon: { ...resumption.abandon, notifies: [STATE] } },
  ...endings,
});

/** Any of the five machines of an order. That of a new line has every state and event of the others. */
export type OrderLifecycle = typeof newLineLifecycle;
export type OrderEvent = EventOf<OrderLifecycle>;

export const cancelTaskLifecycle = defineCancelTask('cancelProductOrderTask', 'A request to cancel an order', {
  notification: 'CancelProductOrderTaskStateChangeNotification',
  complete: 'The order is cancelled (exit code 1)',
  fail: 'It is too late to cancel (exit code 2)',
});
