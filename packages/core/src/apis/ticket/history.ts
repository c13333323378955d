import { formatInstant, type Instant } from '../../base/calendar/time.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import type { Ticket, TicketStatus } from './codecs.ts';
import { TICKET_TYPES } from './ticket-types.ts';

const USUAL_REASONS: Record<TicketStatus, string> = {
  // Assumed: no example shows it.
  acknowledged: 'Zgłoszenie przyjęte',
  captured: 'Rozpoczęto weryfikację formalną zgłoszenia',
  planned: 'Zgłoszenie pracy planowej',
  inprogress: 'Zgłoszenie procesowane',
  rejected: 'Zgłoszenie odrzucone',
  pending: 'Zgłoszenie oczekuje na informacje',
  held: 'Zgłoszenie oczekuje na zakończenie innych czynności',
  cancelled: 'Zgłoszenie anulowane',
  resolved: 'Zgłoszenie rozwiązane',
  closed: 'Zgłoszenie zakończone',
};

/** Adds the ticket's present status to its `statusChange`, and sets `statusChangeReason` and `lastUpdate`. */
export function withStatusChange(ticket: Omit<Ticket, 'statusChangeReason' | 'lastUpdate'>, at: Instant): Ticket {
  const { status, ticketType, statusChange = [] } = ticket;
  const changeReason = TICKET_TYPES[ticketType].statusReasons[status] ?? USUAL_REASONS[status];
  const changeDate = formatInstant(at);
  return {
    ...ticket,
    lastUpdate: changeDate,
    statusChangeReason: changeReason,
    statusChange: [
      ...statusChange.slice(1 - LIMITS.historySteps),
      { '@type': 'StatusChange', status, changeDate, changeReason },
    ],
  };
}
