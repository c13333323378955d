// The design guidelines want an offset on every date, even on one that has no time: 2026-12-22+01:00.
import { DAY, dayOf, formatInstant, parseInstant, toInstant, type Instant } from '../../base/calendar/time.ts';
import { day } from '../../base/wire/shape.ts';

/** Adds to a bare day the offset that Warsaw has at its start. Any other text is returned as it is. */
export const withOffset = (date: string): string =>
  day.is(date) ? date + formatInstant(toInstant(date)).slice(19) : date;

/** Returns a test of whether an instant is in the day, or undefined if the text is not a day. */
export function inDay(text: string): ((instant: Instant) => boolean) | undefined {
  const [bare, offset] = [text.slice(0, 10), text.slice(10)];
  if (!day.is(bare) || !/^($|[Z+-])/.test(offset)) return undefined;
  const start = parseInstant(`${bare}T00:00${offset}`);
  if (start === undefined) return undefined;
  // A day that starts at Warsaw's midnight is a Warsaw day, which has 23 or 25 hours when the clocks change.
  if (start === toInstant(bare)) return (instant) => dayOf(instant) === bare;
  return (instant) => instant >= start && instant < start + DAY;
}
