import fc from 'fast-check';
import { createCalendar } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { addDuration, formatInstant, toInstant } from './time.ts';

const calendar = createCalendar();

test.each([
  ['2025-12-23', 1, '2025-12-29'],
  ['2024-12-23', 1, '2024-12-24'],
  ['2018-11-09', 1, '2018-11-13'],
  ['2010-01-05', 1, '2010-01-06'],
  ['2019-10-12', 5, '2019-10-18'],
  ['2019-08-18', -5, '2019-08-09'],
  ['2026-12-22', 2, '2026-12-28'],
  ['2026-12-26', 0, '2026-12-26'],
])('%s and %i working days is %s', (day, count, expected) => {
  expect(calendar.addWorkingDays(day, count)).toBe(expected);
});

test('counting is the inverse of adding', () => {
  const day = fc.date({ min: new Date('2015-01-01'), max: new Date('2035-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(
      day,
      fc.integer({ min: -300, max: 300 }),
      (from, count) => calendar.countWorkingDays(from, calendar.addWorkingDays(from, count)) === count,
    ),
    { seed: 1 },
  );
});

test('2026 has 253 working days', () => {
  // 261 weekdays, less 1 and 6 January, Easter Monday, 1 May, Corpus Christi, 11 November, 24 and 25 December.
  expect(calendar.countWorkingDays('2025-12-31', '2026-12-31')).toBe(253);
});

test('an instant falls on its Warsaw day', () => {
  expect(calendar.isWorkingDay('2025-12-31T22:30Z')).toBe(true);
  expect(calendar.isWorkingDay('2025-12-31T23:30Z')).toBe(false);
  expect(calendar.holidayOn(new Date('2025-12-31T23:30Z'))).toMatch(/^New Year/);
});

test('the windows count from today', () => {
  expect(calendar.bookingWindow('2026-12-22')).toEqual({ first: '2026-12-28', last: '2027-04-01' });
  expect(calendar.movingWindow('2026-12-22')).toEqual({ first: '2026-12-23', last: '2027-04-21' });
  expect(calendar.lastDayToCancel('2026-12-28')).toBe('2026-12-23');
});

test.each([
  ['2027-03-26', '+01:00'],
  ['2027-03-30', '+02:00'],
  ['2027-10-29', '+02:00'],
  ['2027-11-02', '+01:00'],
])('slots keep Warsaw hours round a clock change: %s', (day, offset) => {
  const slot = (from, to) => ({
    startDateTime: `${day}T${from}:00:00${offset}`,
    endDateTime: `${day}T${to}:00:00${offset}`,
  });
  expect(calendar.slotsOn(day)).toEqual([slot('08', '10'), slot('10', '12'), slot('12', '14'), slot('14', '16')]);
});

test('an extra day off has no slots and is not counted', () => {
  const own = createCalendar({ extraDaysOff: ['2026-12-28'] });
  expect([own.slotsOn('2026-12-28'), own.addWorkingDays('2026-12-23', 1)]).toEqual([[], '2026-12-29']);
  expect(() => createCalendar({ extraDaysOff: ['2026-02-30'] })).toThrow(/extraDaysOff\/0.*2026-02-30/);
});

test.each(['2026-02-30', '2025-02-29', '2026-13-01', '22.12.2026', '2026-12-22T25:00Z', 'soon', NaN, undefined])(
  '%s is refused by name',
  (day) => {
    expect(() => calendar.isWorkingDay(day)).toThrow(`"${day}"`);
  },
);

describe('a duration across the spring clock change', () => {
  const after = (duration) => formatInstant(addDuration(toInstant('2027-03-27T09:00'), duration));
  test('keeps the hour for days', () => expect(after('P1D')).toBe('2027-03-28T09:00:00+02:00'));
  test('is elapsed time for hours', () => expect(after('PT24H')).toBe('2027-03-28T10:00:00+02:00'));
});

describe('the bookable days', () => {
  test('are the working days of the booking window', () => {
    const days = calendar.bookableDays('2026-12-22T09:00');
    // 4 days in December, 19 in January, 20 in February, 22 in March, and 1 April.
    expect([days.length, days[0].day, days.at(-1).day]).toEqual([66, '2026-12-28', '2027-04-01']);
    expect(days[4]).toEqual({ day: '2027-01-04', slots: calendar.slotsOn('2027-01-04') });
  });

  test('leave out slots that have begun', () => {
    const sameDay = createCalendar({ booking: { minWorkingDays: 0, maxCalendarDays: 1 } });
    const counts = (now) => sameDay.bookableDays(now).map(({ slots }) => slots.length);
    expect([counts('2026-12-22T11:00'), counts('2026-12-22T15:00')]).toEqual([[2, 4], [4]]);
  });
});
