import { atHour, HOUR, SECOND, toInstant } from '../../base/calendar/time.ts';
import type { Timer } from '../../base/lifecycle/resource.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { TicketEvent } from './machine.ts';
import type { StoredTicket } from './stored.ts';
import { traitsOf } from './ticket-types.ts';

/** Returns the events that are due by the clock. The simulator ignores those that the ticket's own machine lacks. */
export function ticketTimers(
  { state, enteredAt, body, data }: StoredTicket,
  { policy, calendar }: Pick<FactReader, 'policy' | 'calendar'>,
): Timer<TicketEvent>[] {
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
      return (['resolve', 'close'] as const).map((event) => ({ event, at: expected() }));
    case 'pending':
      // An escalation is sent at midnight. One millisecond is taken off, so that the count starts from the day before.
      return data.escalatedAt === undefined
        ? [{ event: 'escalate', at: afterWorkingDays(limits.answerWorkingDays) }]
        : [{ event: 'expire', at: afterWorkingDays(limits.escalationWorkingDays, data.escalatedAt - 1) }];
    case 'held':
      // Only an assist has a date of repair. A fault is released when the outage that holds it ends.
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
