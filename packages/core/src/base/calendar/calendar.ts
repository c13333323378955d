import { publicHolidayOn } from './holidays.ts';
import { calendarPolicy, type CalendarOptions } from './settings.ts';
import {
  addCalendarDays,
  atHour,
  dayNumber,
  formatDay,
  formatInstant,
  toInstant,
  weekdayOf,
  type Day,
  type When,
} from './time.ts';

/** The first and last day on which a visit may start. Both are included. */
export interface DayWindow {
  first: Day;
  last: Day;
}

/** The time of a visit: its start and its end, as ISO 8601 date-times. */
export interface Slot {
  startDateTime: string;
  endDateTime: string;
}

/** A day for which a visit can be booked, with its slots. */
export interface BookableDay {
  day: Day;
  slots: Slot[];
}

export const sameSlot = (a: Slot, b: Slot | undefined): boolean =>
  b !== undefined &&
  toInstant(a.startDateTime) === toInstant(b.startDateTime) &&
  toInstant(a.endDateTime) === toInstant(b.endDateTime);

/**
 * A calendar of Polish working days. It uses Warsaw time, whatever the host's zone is. An impossible date throws a
 * RangeError that quotes it.
 */
export interface Calendar {
  /** Returns whether the day is Monday to Friday, and is neither a public holiday nor an extra day off. */
  isWorkingDay(day: When): boolean;
  /** Returns the name of the public holiday or extra day off, if the day is one. */
  holidayOn(day: When): string | undefined;
  /**
   * Returns the day `count` working days after `day`, or before it if `count` is negative. `day` itself is not counted.
   */
  addWorkingDays(day: When, count: number): Day;
  /**
   * Counts the working days after `from`, up to and including `to`. The result is negative if `to` is earlier, which
   * makes this the inverse of `addWorkingDays`.
   */
  countWorkingDays(from: When, to: When): number;
  /** Returns the range of days for which a visit can be booked today. */
  bookingWindow(today: When): DayWindow;
  /** Returns the range of days to which a visit can be moved today. */
  movingWindow(today: When): DayWindow;
  /** Returns the last day on which a visit may be cancelled. */
  lastDayToCancel(visit: When): Day;
  /** Returns the day's visit slots. A day off has none. */
  slotsOn(day: When): Slot[];
  /**
   * Returns the working days of today's booking window with their slots, earliest first. Only the service knows which
   * of these slots are still free.
   * @example
   * const days = createCalendar().bookableDays(new Date()).map(({ day }) => day);
   */
  bookableDays(today: When): BookableDay[];
}

const MOST_WORKING_DAYS = 100_000;

/**
 * Creates a calendar of Polish working days. The options change its days off, its booking windows and its slots.
 * @example
 * const calendar = createCalendar();
 * calendar.addWorkingDays('2026-12-23', 1); // '2026-12-28'
 */
export function createCalendar(options: CalendarOptions = {}): Calendar {
  const policy = calendarPolicy.resolve(options, 'calendar options');
  const extraDaysOff = new Set(policy.extraDaysOff.map((day) => dayNumber(day)));

  const holiday = (day: number) => publicHolidayOn(day) ?? (extraDaysOff.has(day) ? 'Extra day off' : undefined);
  const works = (day: number) => weekdayOf(day) < 5 && holiday(day) === undefined;

  function addWorkingDays(from: When, count: number): Day {
    if (!Number.isInteger(count) || Math.abs(count) > MOST_WORKING_DAYS) {
      throw new RangeError(`"${count}" is not a whole number of working days within ±${MOST_WORKING_DAYS}.`);
    }
    let day = dayNumber(from);
    for (let left = Math.abs(count); left > 0;) {
      day += Math.sign(count);
      if (works(day)) left--;
    }
    return formatDay(day);
  }

  const windowOf = (today: When, limits: typeof policy.booking): DayWindow => ({
    first: addWorkingDays(today, limits.minWorkingDays),
    last: addCalendarDays(today, limits.maxCalendarDays),
  });

  function slotsOn(day: When): Slot[] {
    if (!works(dayNumber(day))) return [];
    const { firstHour, lastHour, hours } = policy.slots;
    return Array.from({ length: Math.floor((lastHour - firstHour) / hours) }, (_, index) => ({
      startDateTime: formatInstant(atHour(day, firstHour + index * hours)),
      endDateTime: formatInstant(atHour(day, firstHour + (index + 1) * hours)),
    }));
  }

  return {
    isWorkingDay: (day) => works(dayNumber(day)),
    holidayOn: (day) => holiday(dayNumber(day)),
    addWorkingDays,
    countWorkingDays(from, to) {
      const end = dayNumber(to);
      let count = 0;
      for (let day = dayNumber(from), step = Math.sign(end - day); day !== end;) {
        day += step;
        if (works(day)) count += step;
      }
      return count;
    },
    bookingWindow: (today) => windowOf(today, policy.booking),
    movingWindow: (today) => windowOf(today, policy.moving),
    lastDayToCancel: (visit) => addWorkingDays(visit, -policy.cancelling.minWorkingDays),
    slotsOn,
    bookableDays(today) {
      const now = toInstant(today);
      const { first, last } = windowOf(today, policy.booking);
      const days: BookableDay[] = [];
      for (let number = dayNumber(first), end = dayNumber(last); number <= end; number++) {
        const day = formatDay(number);
        // A policy can open the window today, when some slots have already begun.
        const slots = slotsOn(day).filter(({ startDateTime }) => toInstant(startDateTime) >= now);
        if (slots.length > 0) days.push({ day, slots });
      }
      return days;
    },
  };
}
