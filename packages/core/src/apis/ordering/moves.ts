// The fragments that the five order machines are built from.
import { lengthsFrom, type DeadlineLength } from '../../base/lifecycle/deadline.ts';
import { workingDays, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';
import { orderingPolicy } from './settings.ts';

export const STATE = 'ProductOrderStateChangeNotification';
const INFORMATION = 'ProductOrderInformationRequiredNotification';
export const ATTRIBUTE = 'ProductOrderAttributeValueChangeNotification';

const length = lengthsFrom('ordering', orderingPolicy);

type Moves = Record<string, MoveSpec>;

const provider = <To extends string>(to: To, description: string, ...more: (typeof INFORMATION)[]) =>
  ({
    to,
    by: 'provider',
    notifies: [STATE, ...more],
    description,
  }) as const satisfies MoveSpec;

const timeOut = (description: string, after: DeadlineLength) =>
  ({
    to: 'cancelled',
    by: 'deadline',
    after,
    notifies: [STATE],
    description,
  }) as const satisfies MoveSpec;

const cancel = {
  to: 'cancelled',
  by: 'operator',
  notifies: [STATE],
  assumed: true,
  description: 'A cancel task succeeds',
} as const satisfies MoveSpec;

export const verification = {
  verify: provider('inprogress', 'Formal verification passes'),
  reject: provider('rejected', 'Formal verification fails (NWF)'),
  cancel,
} as const satisfies Moves;

export const work = {
  complete: provider('completed', 'The work succeeds'),
  fail: provider('failed', 'The work fails for good'),
  amend: { by: 'operator', description: 'The operator changes the open order' },
  failAmendment: {
    by: 'provider',
    guard: 'hasAmendment',
    notifies: [ATTRIBUTE],
    description: 'The last change cannot be made, and is undone',
  },
  cancel,
} as const satisfies Moves;

/** What may happen where a technician comes. */
export const fieldWork = {
  ...work,
  technicalFailure: provider('pending.rtn', 'The work fails, and may be resumed (RTN)', INFORMATION),
  fitDevice: {
    by: 'provider',
    guard: 'technicianComes',
    notifies: [ATTRIBUTE],
    description: 'The technician adds or replaces a device',
  },
} as const satisfies Moves;

export const resumption = {
  resume: { to: 'inprogress', by: 'operator', description: 'The operator resumes with a new visit' },
  abandon: { to: 'cancelled', by: 'operator', description: 'The operator declines to resume' },
  expire: timeOut(
    'The time to resume runs out',
    length((limits) => workingDays(limits.resumptionWorkingDays)),
  ),
  cancel,
} as const satisfies Moves;

export const requestEstimate = provider('pending.estimate', 'The drop needs a cost estimate', INFORMATION);

export const estimate = {
  acceptEstimate: { to: 'inprogress', by: 'operator', description: 'The operator accepts the estimate' },
  refuseEstimate: { to: 'cancelled', by: 'operator', notifies: [STATE], description: 'The operator refuses it' },
  missVisit: {
    by: 'deadline',
    after: "at the visit's start",
    guard: 'holdsVisit',
    assumed: true,
    description: "The visit's time comes with no decision made",
  },
  expire: timeOut(
    'The time to decide runs out',
    length((limits) => workingDays(limits.estimateWorkingDays)),
  ),
  cancel,
} as const satisfies Moves;

export const awaitRegistration = {
  ...provider('pending.registration', 'IP_UNMANAGED is installed, and the customer must register it'),
  guard: 'addsUnmanagedIp',
} as const;

export const registration = {
  register: provider('completed', 'The customer registers the service'),
  remind: {
    by: 'deadline',
    after: length((limits) => `${limits.registrationReminderDays} days`),
    notifies: [ATTRIBUTE],
    description: 'The customer is reminded',
  },
  expire: timeOut(
    'The time to register runs out',
    length((limits) => `${limits.registrationDays} days`),
  ),
  cancel,
} as const satisfies Moves;

export const endings = { completed: {}, rejected: {}, cancelled: {}, failed: {} };

/** Returns the same moves. The named ones also notify a migration's donor. */
export function tellingDonor<M extends Moves>(moves: M, ...events: (keyof M)[]): M {
  return Object.fromEntries(
    Object.entries(moves).map(([event, move]) => [
      event,
      events.includes(event) ? { ...move, informs: [STATE] } : move,
    ]),
  ) as M;
}
