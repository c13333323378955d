// The fragments that the tickets' machines share.
import type { Chart, MoveSpec } from '../../base/lifecycle/lifecycle.ts';

export const STATUS = 'TroubleTicketStatusChangeNotification';
export const CHANGE = 'TroubleTicketChangeNotification';
export const INFORMATION = 'TroubleTicketInformationRequiredNotification';
export const RESOLVED = 'TroubleTicketResolvedNotification';

export const provider = (to: string, description: string, notification = STATUS): MoveSpec => ({
  to,
  by: 'provider',
  notifies: [notification],
  description,
});

/** The provider changes the ticket's data, and its status stays. */
export const change = (description: string): MoveSpec => ({ by: 'provider', notifies: [CHANGE], description });

/** A PATCH. Its answer is all that the operator gets. */
export const operator = (to: string, description: string): MoveSpec => ({ to, by: 'operator', description });

export const assumed = (move: MoveSpec): MoveSpec => ({ ...move, assumed: true });

export const capture = provider('captured', 'Formal verification starts');
export const resolve = provider('resolved', 'The ticket is resolved', RESOLVED);
export const close = provider('closed', 'The provider closes the ticket');

export const verification = {
  verify: provider('inprogress', 'Formal verification passes'),
  reject: provider('rejected', 'Formal verification fails'),
};

export const cancel: MoveSpec = { ...operator('cancelled', 'A cancel task succeeds'), notifies: [STATUS] };

/** A repair awaits the operator's word. */
export const acceptance = {
  confirm: operator('closed', 'The operator confirms the repair'),
  refuse: operator('inprogress', 'The operator refuses the repair'),
  expire: { to: 'closed', by: 'deadline', notifies: [STATUS], description: 'The time to confirm runs out' },
} satisfies Chart[string];

export const endings: Chart = { closed: {}, rejected: {} };
