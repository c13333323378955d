import { createCalendar, type Calendar, type DayWindow } from '@mwdk/core';
import { addCalendarDays, dayNumber, dayOf, type Day } from '@mwdk/core/calendar';
import type { Command } from 'commander';
import { instantArgument, POLICY_HELP } from '../arguments.ts';
import { readPolicy } from '../files/policy-file.ts';
import { UsageError, type Terminal } from '../terminal.ts';

function outlookFrom(day: Day, calendar: Calendar) {
  const [booking, moving] = [calendar.bookingWindow(day), calendar.movingWindow(day)];
  const length = Math.max(dayNumber(booking.last), dayNumber(moving.last)) - dayNumber(day) + 1;
  const holidays = Array.from({ length }, (_, index) => addCalendarDays(day, index)).flatMap((each) => {
    const name = calendar.holidayOn(each);
    return name === undefined ? [] : [{ day: each, name }];
  });
  // If the notice period is zero, the window starts on the day itself, which may be a day off.
  const slots = calendar.slotsOn(calendar.addWorkingDays(addCalendarDays(booking.first, -1), 1));
  return { day, workingDay: calendar.isWorkingDay(day), booking, moving, slots, holidays };
}

function describe(outlook: ReturnType<typeof outlookFrom>, calendar: Calendar): string {
  const weekday = new Intl.DateTimeFormat('en', { weekday: 'short', timeZone: 'UTC' });
  const named = (day: Day) => `${weekday.format(new Date(day))} ${day}`;
  const span = ({ first, last }: DayWindow) =>
    `${named(first)} to ${named(last)}` +
    (calendar.isWorkingDay(last) ? '' : ` (the last working day is ${named(calendar.addWorkingDays(last, -1))})`);
  const { day, workingDay, booking, moving, slots, holidays } = outlook;
  const hours = slots.map((slot) => `${slot.startDateTime.slice(11, 16)}-${slot.endDateTime.slice(11, 16)}`);
  return [
    `On ${named(day)}, ${workingDay ? 'a working day' : `a day off (${calendar.holidayOn(day) ?? 'weekend'})`}:`,
    `  book a visit for  ${span(booking)}`,
    `  move a visit to   ${span(moving)}`,
    `  slots             ${hours.join(', ')}, Warsaw time, on working days`,
    ...holidays.map((each, index) => `  ${(index === 0 ? 'holidays' : '').padEnd(18)}${named(each.day)}  ${each.name}`),
  ].join('\n');
}

export function addCalendar(program: Command, terminal: Terminal): void {
  program
    .command('calendar')
    .description('show the days for which a visit can be booked')
    .argument('[day]', 'the day on which you book, such as 2026-12-22 (default: today in Warsaw)', instantArgument)
    .option('--policy <file>', POLICY_HELP)
    .option('--json', 'print the result as JSON')
    .action(async (from: number | undefined, flags: { policy?: string; json?: boolean }) => {
      const calendar = createCalendar(flags.policy === undefined ? {} : (await readPolicy(flags.policy)).calendar);
      const day = dayOf(from ?? Date.now());
      try {
        const outlook = outlookFrom(day, calendar);
        terminal.out(`${flags.json ? JSON.stringify(outlook, undefined, 2) : describe(outlook, calendar)}\n`);
      } catch (error) {
        if (error instanceof RangeError) throw new UsageError(`The window from ${day} leaves the years 1900 to 9999.`);
        throw error;
      }
    });
}
