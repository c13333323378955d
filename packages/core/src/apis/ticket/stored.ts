import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { TicketFact } from './table.ts';

export interface TicketData extends Pick<TicketFact, 'heldUnder' | 'loweredFrom'> {
  /** The links of the ticket's products. */
  links: readonly string[];
  /** When planned work starts. */
  startsAt?: Instant;
  /** The index of the note that holds a complaint's open question, and when it was escalated. */
  question?: number;
  escalatedAt?: Instant;
  /** Whether a held assist's repair has its date. */
  repairDated?: boolean;
}

export type StoredTicket = Resource<TicketFact, TicketData>;
