// An order without a visit has a requestedCompletionDate. The specification sets no limits for it, so we assume those
// of a visit.
import { atHour, dayNumber, dayOf, formatInstant, toInstant, weekdayOf } from '../../../base/calendar/time.ts';
import { placedAt, type VerificationContext } from './context.ts';
import { rejectOrder } from './rejection.ts';

const pointer = '/requestedCompletionDate';
const when = {
  text: 'the order has a requestedCompletionDate',
  holds: ({ body }: VerificationContext) => body.requestedCompletionDate !== undefined,
};
const dateOf = ({ body }: VerificationContext) => body.requestedCompletionDate ?? '';

export const dateInWindow = rejectOrder(
  '1005',
  'The day is inside the booking window, counted from the day of the order.',
  (context) => {
    const { first, last } = context.calendar.bookingWindow(placedAt(context));
    const day = dayOf(dateOf(context));
    const hint = `${day} is too ${day < first ? 'soon' : 'late'}. Pick a working day from ${first} to ${last}.`;
    return (day < first || day > last) && { pointer, hint };
  },
  { when, assumed: true },
);

export const workingDay = rejectOrder(
  '1010',
  'The day is a working day.',
  (context) => {
    const [day, { calendar }] = [dayOf(dateOf(context)), context];
    if (calendar.isWorkingDay(day)) return undefined;
    const holiday = calendar.holidayOn(day);
    return {
      pointer,
      hint: `${day} is not a working day (${holiday ?? 'weekend'}). The next one is ${calendar.addWorkingDays(day, 1)}.`,
      // By statute Sundays and holidays are days off, and Saturdays are not.
      assumed: holiday === undefined && weekdayOf(dayNumber(day)) === 5,
    };
  },
  { when },
);

export const workingHour = rejectOrder(
  '1006',
  'The time is no later than the end of the last slot.',
  (context) => {
    const latest = atHour(dateOf(context), context.policy.calendar.slots.lastHour);
    return (
      toInstant(dateOf(context)) > latest && {
        pointer,
        hint: `Work ends at ${formatInstant(latest)}. Pick an earlier time.`,
      }
    );
  },
  { when, assumed: true },
);
