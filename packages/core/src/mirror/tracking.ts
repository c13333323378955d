// What reconciling remembers about one resource. It is stored in the resource's record, so its names stay.
import type { Instant } from '../base/calendar/time.ts';

/** A notification that the service should have sent, judging by how the resource changed, and that has not come. */
export interface MissedEvent {
  type: string;
  /** The status that it announces. Absent for a change of attributes. */
  status?: string;
  /** The resource had left that status again by the time the mirror saw it. */
  passed?: boolean;
  /** The `arrival` of the version that revealed it. */
  arrival: number;
  /** It happened between these two times, by the service's clock. */
  notBefore?: Instant;
  seenAt?: Instant;
  /** An event is stored in its place, so the real one runs no handler. */
  recovered?: boolean;
}

export interface Tracking {
  missed?: MissedEvent[];
  /** Only reads have shown the resource, so no handler knows of it. */
  unannounced?: boolean;
  /** When the mirror's copy was last known to be current, by the service's clock. */
  heardAt?: Instant;
  /** When reconciling last claimed it for a read, by the listener's clock. */
  checkedAt?: Instant;
  /** The service has answered that it does not exist. */
  gone?: boolean;
  /** An order has changed the inventory, and its products have not been checked. */
  unfollowed?: boolean;
  /** The id of the order for which a product was last read. */
  followedFor?: string;
  /** The operator has been warned of the present deadline. */
  warned?: boolean;
}
