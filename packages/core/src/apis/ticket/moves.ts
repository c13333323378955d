// The fragments that the tickets' machines share.
import { lengthsFrom } from '../../base/lifecycle/deadline.ts';
import { workingDays, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';
import { ticketPolicy } from './settings.ts';

export const STATUS = 'TroubleTicketStatusChangeNotification';
export const CHANGE = 'TroubleTicketChangeNotification';
export const INFORMATION = 'TroubleTicketInformationRequiredNotification';
const RESOLVED = 'TroubleTicketResolvedNotification';

const length = lengthsFrom('ticket', ticketPolicy);

export const provider = <To extends string>(
  to: To,
  description: string,
  notification: typeof STATUS | typeof INFORMATION | typeof RESOLVED = STATUS,
) => ({ to, by: 'provider', notifies: [notification], description }) as const satisfies MoveSpec;

/** The provider changes the ticket's data, and its status stays. */
export const change = (description: string) =>
  ({ by: 'provider', notifies: [CHANGE], description }) as const satisfies MoveSpec;

/** A move by PATCH. No notification follows it: the operator gets only the HTTP response. */
export const operator = <To extends string>(to: To, description: string) =>
  ({ to, by: 'operator', description }) as const satisfies MoveSpec;

export const assumed = <Move extends MoveSpec>(move: Move): Move => ({ ...move, assumed: true });

export const capture = provider('captured', 'Formal verification starts');
export const resolve = provider('resolved', 'The ticket is resolved', RESOLVED);
export const close = provider('closed', 'The provider closes the ticket');

export const verification = {
  verify: provider('inprogress', 'Formal verification passes'),
  reject: provider('rejected', 'Formal verification fails'),
};

export const cancel = {
  ...operator('cancelled', 'A cancel task succeeds, or the operator loses the line'),
  guard: 'noCancelTaskPending',
  notifies: [STATUS],
} as const satisfies MoveSpec;

/** The moves of a repair that waits for the operator to confirm it. */
export const acceptance = {
  confirm: operator('closed', 'The operator confirms the repair'),
  refuse: operator('inprogress', 'The operator refuses the repair'),
  expire: {
    to: 'closed',
    by: 'deadline',
    after: length((limits) => workingDays(limits.confirmationWorkingDays)),
    notifies: [STATUS],
    description: 'The time to confirm runs out',
  },
} as const satisfies Record<string, MoveSpec>;

/** The moves of a complaint that waits for the operator to answer a question. */
export const question = {
  answer: operator('inprogress', 'The operator answers'),
  escalate: {
    by: 'deadline',
    after: length((limits) => workingDays(limits.answerWorkingDays)),
    guard: 'notEscalated',
    notifies: [INFORMATION],
    description: 'The question is asked again',
  },
  expire: {
    to: 'resolved',
    by: 'deadline',
    after: length((limits) => `${workingDays(limits.escalationWorkingDays)} from the escalation`),
    notifies: [RESOLVED],
    description: 'The time to answer runs out',
  },
} as const satisfies Record<string, MoveSpec>;

export const endings = { closed: {}, rejected: {} };
