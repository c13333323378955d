import type { Clock } from '@mwdk/core';
import { addDuration, toInstant, type When } from '@mwdk/core/calendar';

/** A clock whose time changes only when you set or advance it. */
export interface ManualClock extends Clock {
  /** Sets the time. */
  set(to: When): void;
  /** Moves the time forward by an ISO 8601 duration, such as `PT2H`. */
  advance(by: string): void;
}

/**
 * Creates a clock that stands at `start` until you set or advance it.
 * @example
 * const clock = createManualClock('2026-12-22T09:00:00+01:00');
 * clock.advance('PT2H');
 */
export function createManualClock(start: When): ManualClock {
  let now = toInstant(start);
  return {
    now: () => now,
    set: (to) => void (now = toInstant(to)),
    advance: (by) => void (now = addDuration(now, by)),
  };
}
