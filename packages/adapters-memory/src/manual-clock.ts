import type { Clock } from '@mwdk/core';
import { addDuration, toInstant, type When } from '@mwdk/core/calendar';

/** A clock that stands until it is moved. */
export interface ManualClock extends Clock {
  set(to: When): void;
  /** By an ISO 8601 duration, such as `PT2H`. */
  advance(by: string): void;
}

export function createManualClock(start: When): ManualClock {
  let now = toInstant(start);
  return {
    now: () => now,
    set: (to) => void (now = toInstant(to)),
    advance: (by) => void (now = addDuration(now, by)),
  };
}
