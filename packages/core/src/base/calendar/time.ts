// The package's root would bring the full TZDate, with its formatters, into a browser's bundle.
import { TZDateMini } from '@date-fns/tz/date/mini';
import { tzOffset } from '@date-fns/tz/tzOffset';
import { add } from 'date-fns/add';

export const ZONE = 'Europe/Warsaw';
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Milliseconds since the epoch. */
export type Instant = number;
/** A Warsaw day, written `yyyy-MM-dd`. */
export type Day = string;
/** An instant, a day (its Warsaw midnight) or an ISO 8601 date-time (Warsaw time if it has no offset). */
export type When = string | Date | Instant;

const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?)?$/;
// The start of 1900 in Warsaw, whose clocks were then 1:24 ahead of Greenwich.
const FIRST = Date.UTC(1899, 11, 31, 22, 36);
const LAST = Date.UTC(9999, 11, 31, 23) - 1;

// Intl is slow, so offsets are cached by UTC day. The two days a year on which the clocks change are not cached.
const offsets = new Map<number, number>();

function offsetAt(instant: Instant): number {
  const utcDay = Math.floor(instant / DAY);
  const known = offsets.get(utcDay);
  if (known !== undefined) return known;
  const ask = (at: Instant) => tzOffset(ZONE, new Date(at)) * MINUTE;
  const offset = ask(utcDay * DAY);
  if (offset !== ask((utcDay + 1) * DAY - 1)) return ask(instant);
  if (offsets.size > 10_000) offsets.clear();
  offsets.set(utcDay, offset);
  return offset;
}

const fromWallClock = (wall: number): Instant => wall - offsetAt(wall - offsetAt(wall));

/** Parses ISO 8601 text. Returns undefined for any other text, and for a day that does not exist. */
export function parseInstant(text: string, offset: 'required' | 'optional' = 'optional'): Instant | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const part = (index: number) => Number(match[index] ?? 0);
  const [year, month, day, zone] = [part(1), part(2) - 1, part(3), match[8]];
  if (year < 1900 || month < 0 || month > 11 || day < 1) return undefined;
  if (day > 28 && Date.UTC(year, month, day) >= Date.UTC(year, month + 1, 1)) return undefined;
  const millis = match[7] === undefined ? 0 : Number(match[7].padEnd(3, '0').slice(0, 3));
  const wall = Date.UTC(year, month, day, part(4), part(5), part(6), millis);
  if (zone === undefined && offset === 'required') return undefined;
  const instant = zone === undefined ? fromWallClock(wall) : wall - zoneOffset(zone);
  return instant < FIRST || instant > LAST ? undefined : instant;
}

function zoneOffset(zone: string): number {
  if (zone === 'Z') return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return (zone.startsWith('-') ? -minutes : minutes) * MINUTE;
}

/** @throws RangeError that quotes an impossible date. */
export function toInstant(when: When): Instant {
  const isTime = typeof when === 'number' || when instanceof Date;
  const instant = typeof when === 'string' ? parseInstant(when) : isTime ? Number(when) : undefined;
  if (instant !== undefined && instant >= FIRST && instant <= LAST) return instant;
  throw new RangeError(
    `"${String(when)}" is not a date from 1900 to 9999. Write a day as 2026-12-22, or a time as 2026-12-22T09:00:00+01:00.`,
  );
}

/** Returns the number of days since 1970-01-01 on the Warsaw calendar. */
export function dayNumber(when: When): number {
  const instant = toInstant(when);
  return Math.floor((instant + offsetAt(instant)) / DAY);
}

/** Returns the weekday of a day number: 0 is Monday, and 6 is Sunday. Day number 0 was a Thursday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;

const pad = (number: number, width = 2) => String(number).padStart(width, '0');

// This is several times faster than slicing `toISOString()`.
const writeDay = (date: Date) => `${date.getUTCFullYear()}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;

export function formatDay(number: number): Day {
  if (!(number * DAY >= FIRST && number * DAY <= LAST))
    throw new RangeError('The day falls outside the years 1900 to 9999.');
  return writeDay(new Date(number * DAY));
}
export const dayOf = (when: When): Day => formatDay(dayNumber(when));
export const addCalendarDays = (when: When, count: number): Day => formatDay(dayNumber(when) + count);

/** Returns the instant at which Warsaw clocks show `hour` on that day. Hour 24 is the end of the day. */
export const atHour = (when: When, hour: number): Instant => fromWallClock(dayNumber(when) * DAY + hour * HOUR);

/** Formats an instant as Warsaw time with its offset, as the APIs expect: `2026-12-22T09:00:00+01:00`. */
export function formatInstant(instant: Instant): string {
  const offset = offsetAt(instant);
  const wall = new Date(instant + offset);
  if (Number.isNaN(wall.getTime())) throw new RangeError(`${instant} is not an instant.`);
  const time = `${pad(wall.getUTCHours())}:${pad(wall.getUTCMinutes())}:${pad(wall.getUTCSeconds())}`;
  const fraction = instant % SECOND === 0 ? '' : `.${pad(wall.getUTCMilliseconds(), 3)}`;
  return `${writeDay(wall)}T${time}${fraction}+${pad(Math.floor(offset / HOUR))}:${pad(Math.floor(offset / MINUTE) % 60)}`;
}

const DURATION =
  /^P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** Adds an ISO 8601 duration. Days and months keep the Warsaw wall-clock time; hours are elapsed time. */
export function addDuration(instant: Instant, duration: string): Instant {
  const match = DURATION.exec(duration);
  if (!match) throw new RangeError(`"${duration}" is not an ISO 8601 duration, such as PT2H or P3D.`);
  const part = (index: number) => Number(match[index] ?? 0);
  const dates = { years: part(1), months: part(2), weeks: part(3), days: part(4) };
  const start = Object.values(dates).some(Boolean) ? add(new TZDateMini(instant, ZONE), dates).getTime() : instant;
  const end = start + Math.round(part(5) * HOUR + part(6) * MINUTE + part(7) * SECOND);
  if (!(end <= LAST)) throw new RangeError(`"${duration}" leads past the year 9999.`);
  return end;
}
