// Simulated time is stored as a function of the clock, so instances agree on it and it survives a restart.
import type { Instant } from '../../base/calendar/time.ts';
import { LIMITS } from '../../base/wire/limits.ts';

/** How simulated time runs. An option that is left out keeps its stored value. */
export interface TimeSettings {
  /** Where time starts, and where a reset brings it back. Without one, the clock's own time. */
  startAt?: Instant;
  /** Simulated seconds for each second of the clock. */
  speed?: number;
}

export interface StoredTime extends TimeSettings {
  speed: number;
  /** The last checkpoint: simulated time was `at` when the clock read `clock`. Time never goes back before it. */
  at: Instant;
  clock: number;
  /** Counts the jumps, so that a transaction can detect that time jumped while it ran. */
  moves: number;
}

/** One simulated day for each real second. */
export const TOP_SPEED = 86_400;
export const END_OF_TIME = Date.UTC(LIMITS.lastYear, 11, 31, 23) - 1;
export const PAST_THE_END = `Simulated time is limited to the end of the year ${LIMITS.lastYear}.`;

const CHECKPOINT_EVERY_MS = 1000;
/** Time runs fast only this long after a checkpoint. Otherwise years would pass overnight with no simulator running. */
const FAST_FOR_MS = 3000;

export function checkedTimeSettings({
  startAt,
  speed = startAt === undefined ? undefined : 0,
}: TimeSettings): TimeSettings {
  if (startAt !== undefined && startAt > END_OF_TIME) throw new RangeError(PAST_THE_END);
  if (speed === undefined || (typeof speed === 'number' && speed >= 0 && speed <= TOP_SPEED)) return { startAt, speed };
  throw new TypeError(`The speed is a number from 0 to ${TOP_SPEED}, not ${String(speed)}.`);
}

export function timeAt({ at, clock: storedClock, speed }: StoredTime, clock: number): Instant {
  const elapsed = Math.max(0, clock - storedClock);
  const fast = Math.min(elapsed, FAST_FOR_MS);
  return at + Math.floor(fast * speed + (elapsed - fast) * Math.min(speed, 1));
}

export const firstTime = ({ startAt, speed = 1 }: TimeSettings, clock: number): StoredTime => ({
  startAt,
  speed,
  at: startAt ?? clock,
  clock,
  moves: 0,
});

/** Records the present simulated time, or jumps to a later instant. */
export function checkpoint(time: StoredTime, clock: number, to = -Infinity): StoredTime {
  const now = timeAt(time, clock);
  return to > now ? { ...time, at: to, clock, moves: time.moves + 1 } : { ...time, at: now, clock };
}

/** Returns the stored time after a simulator with these settings has started on the store. */
export const resumed = (time: StoredTime, timeSettings: TimeSettings, clock: number): StoredTime => ({
  ...checkpoint(time, clock, timeSettings.startAt),
  startAt: timeSettings.startAt ?? time.startAt,
  speed: timeSettings.speed ?? time.speed,
});

/**
 * A write needs a recent checkpoint, or a restart with an earlier clock could move time back to before that write.
 * Fast time needs one to stay fast.
 */
export const needsCheckpoint = (time: StoredTime, clock: number, writes: boolean): boolean =>
  time.speed > (writes ? 0 : 1) && clock - time.clock >= CHECKPOINT_EVERY_MS;
