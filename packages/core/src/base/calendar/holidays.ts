// package.json maps this to date-holidays.cjs in Node, and to polish-holidays.ts elsewhere.
import { holidaysIn } from '#holidays';
import { DAY } from './time.ts';

// A day off by a one-time act, which date-holidays lacks.
const ONE_TIME_HOLIDAYS = [{ date: '2018-11-12', name: '100th anniversary of independence' }];

// One lookup in date-holidays costs over a millisecond, and a year's answer never changes.
const byYear = new Map<number, ReadonlyMap<number, string>>();

/** The English names of a year's public holidays in Poland, by day number. */
function publicHolidays(year: number): ReadonlyMap<number, string> {
  let holidays = byYear.get(year);
  if (!holidays) {
    const all = [...holidaysIn(year), ...ONE_TIME_HOLIDAYS];
    holidays = new Map(all.map(({ date, name }) => [Date.parse(date) / DAY, name]));
    byYear.set(year, holidays);
  }
  return holidays;
}

// The last year used is cached. Callers mostly ask about consecutive days, and finding a day's year is the slowest
// step.
let recent = { first: 0, end: 0, holidays: new Map() as ReadonlyMap<number, string> };

export function publicHolidayOn(day: number): string | undefined {
  if (!(day >= recent.first && day < recent.end)) {
    const year = new Date(day * DAY).getUTCFullYear();
    recent = { first: Date.UTC(year, 0) / DAY, end: Date.UTC(year + 1, 0) / DAY, holidays: publicHolidays(year) };
  }
  return recent.holidays.get(day);
}
