// The fragments that the five order machines are built from.
import type { MoveSpec } from '../../base/lifecycle/lifecycle.ts';

export const STATE = 'ProductOrderStateChangeNotification';
export const INFORMATION = 'ProductOrderInformationRequiredNotification';
export const ATTRIBUTE = 'ProductOrderAttributeValueChangeNotification';

type Moves = Record<string, MoveSpec>;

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

export const verification = {
  verify: provider('inprogress', 'Formal verification passes'),
  reject: provider('rejected', 'Formal verification fails (NWF)'),
  cancel,
} satisfies Moves;

export const work = {
  complete: provider('completed', 'The work succeeds'),
  fail: provider('failed', 'The work fails for good'),
  amend: { by: 'operator', description: 'The operator changes the open order' },
  failAmendment: {
    by: 'provider',
    notifies: [ATTRIBUTE],
    description: 'The last change cannot be made, and is undone',
  },
  cancel,
} satisfies Moves;

/** What may happen where a technician comes. */
export const fieldWork = {
  ...work,
  technicalFailure: provider('pending.rtn', 'The work fails, and may be resumed (RTN)', INFORMATION),
  fitDevice: { by: 'provider', notifies: [ATTRIBUTE], description: 'The technician adds or replaces a device' },
} satisfies Moves;

export const resumption = {
  resume: { to: 'inprogress', by: 'operator', description: 'The operator resumes with a new visit' },
  abandon: { to: 'cancelled', by: 'operator', description: 'The operator declines to resume' },
  expire: timeOut('The time to resume runs out'),
  cancel,
} satisfies Moves;

export const requestEstimate = provider('pending.estimate', 'The drop needs a cost estimate', INFORMATION);

export const estimate = {
  acceptEstimate: { to: 'inprogress', by: 'operator', description: 'The operator accepts the estimate' },
  refuseEstimate: { to: 'cancelled', by: 'operator', notifies: [STATE], description: 'The operator refuses it' },
  missVisit: { by: 'deadline', assumed: true, description: "The visit's time comes with no decision made" },
  expire: timeOut('The time to decide runs out'),
  cancel,
} satisfies Moves;

export const awaitRegistration = provider(
  'pending.registration',
  'IP_UNMANAGED is installed, and the customer must register it',
);

export const registration = {
  register: provider('completed', 'The customer registers the service'),
  remind: { by: 'deadline', notifies: [ATTRIBUTE], description: 'The customer is reminded' },
  expire: timeOut('The time to register runs out'),
  cancel,
} satisfies Moves;

export const endings = { completed: {}, rejected: {}, cancelled: {}, failed: {} };

/** The same moves, of which the named ones are told to a migration's donor as well. */
export function tellingDonor<M extends Moves>(moves: M, ...events: (keyof M)[]): Moves {
  return Object.fromEntries(
    Object.entries(moves).map(([event, move]) => [
      event,
      events.includes(event) ? { ...move, informs: [STATE] } : move,
    ]),
  );
}
