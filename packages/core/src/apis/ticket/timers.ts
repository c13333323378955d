import { atHour, HOUR, SECOND, toInstant } from '../../base/calendar/time.ts';
import type { Resource, Timer } from '../../base/lifecycle/resource.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Ticket } from './codecs.ts';
import type { TicketData } from './stored.ts';
import { traitsOf } from './ticket-types.ts';

/** What the clock brings a ticket. The kernel drops an event that the ticket's machine does not have. */
export function ticketTimers(
  { state, enteredAt, body, data }: Resource<Ticket, TicketData>,
  { policy, calendar }: Pick<FactReader, 'policy' | 'calendar'>,
): Timer[] {
  const limits = policy.ticket;
  const verification = policy.provider.backOfficeSeconds * SECOND;
  const expected = () => toInstant(body.expectedResolutionDate);
  const afterWorkingDays = (count: number, from = enteredAt) => atHour(calendar.addWorkingDays(from, count), 24);
  switch (state) {
    case 'acknowledged':
      return [
        { event: 'capture', at: enteredAt + verification / 2 },
        { event: 'verify', at: enteredAt + verification },
      ];
    case 'captured':
      return [{ event: 'verify', at: enteredAt + verification / 2 }];
    case 'planned':
      return [{ event: 'start', at: data.startsAt ?? enteredAt }];
    case 'inprogress':
      return ['resolve', 'close'].map((event) => ({ event, at: expected() }));
    case 'pending':
      // An escalation falls at midnight, which belongs to the day that it ends.
      return data.escalatedAt === undefined
        ? [{ event: 'escalate', at: afterWorkingDays(limits.answerWorkingDays) }]
        : [{ event: 'expire', at: afterWorkingDays(limits.escalationWorkingDays, data.escalatedAt - 1) }];
    case 'held':
      // A fault waits for what it is held under; an assist, for the date of its repair.
      return data.repairDated ? [{ event: 'release', at: expected() }] : [];
    case 'resolved': {
      const event = traitsOf(body)?.closesBy;
      const at = {
        expire: afterWorkingDays(limits.confirmationWorkingDays),
        close: enteredAt + limits.closingHours * HOUR,
      };
      return event ? [{ event, at: at[event] }] : [];
    }
    default:
      return [];
  }
}
