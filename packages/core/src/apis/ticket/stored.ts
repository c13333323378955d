import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { Ticket } from './codecs.ts';

/** A ticket, with what the provider knows and the API does not show. */
export type TicketFact = Ticket & {
  /** The links of its products, which outlast a device that is swapped. */
  links?: readonly string[];
  /** The mass fault or planned work that a fault is held under. */
  heldUnder?: string;
  /** The speed from before this fault's repair lowered it. */
  loweredFrom?: string;
};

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
