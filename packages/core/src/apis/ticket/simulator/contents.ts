// What the provider writes into a ticket.
import { addDuration, formatInstant, HOUR, toInstant, type Instant } from '../../../base/calendar/time.ts';
import type { Policy } from '../../../registry/policy.ts';
import { WEB_CHANNEL } from '../../../base/wire/common.ts';
import { withStatusChange } from '../history.ts';
import { LIFECYCLE_OF } from '../machine.ts';
import type { Ticket, TicketStatus } from '../codecs.ts';

/** No assist ends sooner after it is opened, moved or released. */
const LEAST_ASSIST_TIME = 4 * HOUR;

export type TicketDraft = Pick<Ticket, 'id' | 'href' | '@type' | 'ticketType' | 'description' | 'relatedParty'> &
  Partial<Ticket>;

/** When a ticket whose work starts now is expected to be resolved. */
export function expectedFrom(now: Instant, ticket: TicketDraft, { ticket: limits }: Policy): string {
  const times = {
    fault: () => now + limits.repairHours[ticket.severity ?? 'minor'] * HOUR,
    massFault: () => now + limits.massFaultHours * HOUR,
    oiMassFault: () => now + limits.massFaultHours * HOUR,
    plannedWork: () => now + limits.plannedWorkHours * HOUR,
    complaint: () => addDuration(now, `P${limits.complaintDays}D`),
    financialComplaint: () => addDuration(now, `P${limits.complaintDays}D`),
    technicalAssist: () => Math.max(now + LEAST_ASSIST_TIME, toInstant(ticket.appointmentTimeSlot?.endDateTime ?? now)),
  };
  return formatInstant(times[ticket.ticketType]());
}

/** A ticket that goes back to work keeps its date, unless that has passed meanwhile. */
export const resumed = (ticket: Ticket, now: Instant, policy: Policy): Ticket =>
  toInstant(ticket.expectedResolutionDate) > now
    ? ticket
    : { ...ticket, expectedResolutionDate: expectedFrom(now, ticket, policy) };

export function newTicket(draft: TicketDraft, now: Instant, policy: Policy): Ticket {
  const { ticketType } = draft;
  const severity =
    draft.severity ?? (ticketType === 'massFault' || ticketType === 'oiMassFault' ? 'critical' : 'minor');
  const checks = { pduCheck: false, netCheck: false, hardwareCheck: false };
  const due = draft.expectedResolutionDate ?? expectedFrom(now, draft, policy);
  const { id, href } = draft;
  return withStatusChange(
    {
      ...{ id, href },
      ...(ticketType === 'technicalAssist' && checks),
      ...(ticketType === 'fault' && { ...checks, claimCheck: false, debtCheck: false }),
      ...draft,
      severity,
      priority: severity === 'critical' ? 'high' : 'low',
      status: LIFECYCLE_OF[ticketType].initial as TicketStatus,
      creationDate: formatInstant(now),
      requestedResolutionDate: due,
      expectedResolutionDate: due,
      channel: WEB_CHANNEL,
    },
    now,
  );
}

/** Adds a note of the provider's, if there is a text. */
export const noted = (ticket: Ticket, text: string | undefined, now: Instant): Ticket =>
  text === undefined
    ? ticket
    : { ...ticket, note: [...(ticket.note ?? []), { '@type': 'Note', author: 'OPL', date: formatInstant(now), text }] };

type AdditionalState = NonNullable<Ticket['additionalState']>;

export const marked = (
  ticket: Ticket,
  type: AdditionalState['@type'],
  why: { code: string; description: string },
): Ticket => ({
  ...ticket,
  additionalState: { '@type': type, '@baseType': 'AdditionalState', ...why },
});
