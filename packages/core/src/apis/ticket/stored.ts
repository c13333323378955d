import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { Ticket } from './codecs.ts';
import type { TicketLifecycle } from './machine.ts';

/** A ticket, with what the provider knows and the API does not show. */
export type TicketFact = Ticket & {
  /** The links of its products. They identify the line even after a device that the ticket names has been replaced. */
  links?: readonly string[];
  /** The mass fault or planned work that a fault is held under. */
  heldUnder?: string;
  /** The line's speed before the repair of this fault lowered it. */
  loweredFrom?: string;
};

export interface TicketData extends Pick<TicketFact, 'heldUnder' | 'loweredFrom'> {
  /** The links of the ticket's products. */
  links: readonly string[];
  /** When planned work starts. */
  startsAt?: Instant;
  /** The index of the note that holds a complaint's open question. */
  question?: number;
  /** When that question was escalated. */
  escalatedAt?: Instant;
  /** Whether the repair that a held assist waits for has a date. The assist is released on that date. */
  repairDated?: boolean;
}

export type StoredTicket = Resource<TicketFact, TicketData, TicketLifecycle>;
