import { formatInstant, type Instant } from '../../base/calendar/time.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import type { Ticket, TicketStatus, TicketType } from './codecs.ts';

type Reasons = Partial<Record<TicketStatus, string>>;

const REASONS: Reasons = {
  // Assumed: no example shows it.
  acknowledged: 'Zgłoszenie przyjęte',
  captured: 'Rozpoczęto weryfikację formalną zgłoszenia',
  inprogress: 'Zgłoszenie procesowane',
  rejected: 'Zgłoszenie odrzucone',
  pending: 'Zgłoszenie oczekuje na informacje',
  held: 'Zgłoszenie oczekuje na zakończenie innych czynności',
  cancelled: 'Zgłoszenie anulowane',
  resolved: 'Zgłoszenie rozwiązane',
  closed: 'Zgłoszenie zakończone',
};

const OWN_REASONS: Partial<Record<TicketType, Reasons>> = {
  oiMassFault: { inprogress: 'Utworzenie awarii masowej', closed: 'Zamknięcie awarii masowej' },
  plannedWork: {
    planned: 'Zgłoszenie pracy planowej',
    inprogress: 'Praca Planowa w toku',
    cancelled: 'Praca Planowa została odwołana',
    closed: 'Praca Planowa zakończona',
  },
};

/** Records that the ticket came into its present status. */
export function withStatusChange(ticket: Omit<Ticket, 'statusChangeReason' | 'lastUpdate'>, at: Instant): Ticket {
  const { status, ticketType, statusChange = [] } = ticket;
  const changeReason = OWN_REASONS[ticketType]?.[status] ?? REASONS[status] ?? '';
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
