// What the provider writes into a ticket.
import { formatInstant, toInstant, type Instant } from '../../../base/calendar/time.ts';
import { WEB_CHANNEL } from '../../../base/wire/common.ts';
import { label } from '../../../base/wire/shape.ts';
import type { Policy } from '../../../registry/policy.ts';
import type { Ticket } from '../codecs.ts';
import { withStatusChange } from '../history.ts';
import { TICKET_TYPES } from '../ticket-types.ts';

export type TicketDraft = Pick<Ticket, 'id' | 'href' | '@type' | 'ticketType' | 'description' | 'relatedParty'> &
  Partial<Ticket>;

/** Returns when a ticket whose work starts now is expected to be resolved. */
export const expectedFrom = (now: Instant, ticket: TicketDraft, policy: Policy): string =>
  formatInstant(TICKET_TYPES[ticket.ticketType].expectedAt(now, ticket, policy.ticket));

/** Sets a new expected date on a ticket that goes back to `inprogress`, but only if the old one has passed. */
export const withRenewedDate = (ticket: Ticket, now: Instant, policy: Policy): Ticket =>
  toInstant(ticket.expectedResolutionDate) > now
    ? ticket
    : { ...ticket, expectedResolutionDate: expectedFrom(now, ticket, policy) };

export function newTicket(draft: TicketDraft, now: Instant, policy: Policy): Ticket {
  const { defaults, lifecycle } = TICKET_TYPES[draft.ticketType];
  const severity = draft.severity ?? defaults.severity;
  const due = draft.expectedResolutionDate ?? expectedFrom(now, draft, policy);
  const { id, href } = draft;
  return withStatusChange(
    {
      ...{ id, href },
      ...defaults,
      ...draft,
      severity,
      priority: severity === 'critical' ? 'high' : 'low',
      status: lifecycle.initial,
      creationDate: formatInstant(now),
      requestedResolutionDate: due,
      expectedResolutionDate: due,
      channel: WEB_CHANNEL,
    },
    now,
  );
}

/** The text of a note by the provider. It may be longer than the 2048 characters that an operator may send. */
export const noteText = label(65_536);

/** Adds a note by the provider, unless the text is undefined. */
export const withNote = (ticket: Ticket, text: string | undefined, now: Instant): Ticket =>
  text === undefined
    ? ticket
    : { ...ticket, note: [...(ticket.note ?? []), { '@type': 'Note', author: 'OPL', date: formatInstant(now), text }] };

type AdditionalState = NonNullable<Ticket['additionalState']>;

export const withAdditionalState = (
  ticket: Ticket,
  type: AdditionalState['@type'],
  why: { code: string; description: string },
): Ticket => ({
  ...ticket,
  additionalState: { '@type': type, '@baseType': 'AdditionalState', ...why },
});
