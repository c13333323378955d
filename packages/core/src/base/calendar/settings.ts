import { section, type Overrides } from '../wire/section.ts';
import { day, integer, list, struct } from '../wire/shape.ts';

const days = integer(0, 3650);
const limits = struct({ minWorkingDays: days, maxCalendarDays: days });

export const calendarPolicy = section(
  {
    extraDaysOff: list(day),
    booking: limits,
    moving: limits,
    cancelling: struct({ minWorkingDays: days }),
    slots: struct({ firstHour: integer(0, 23), lastHour: integer(1, 24), hours: integer(1, 24) }),
  },
  {
    extraDaysOff: [],
    booking: { minWorkingDays: 2, maxCalendarDays: 100 },
    moving: { minWorkingDays: 1, maxCalendarDays: 120 },
    cancelling: { minWorkingDays: 1 },
    // The specification states these hours for assist tickets. We assume the same for installations.
    slots: { firstHour: 8, lastHour: 16, hours: 2 },
  },
);

export type CalendarOptions = Overrides<typeof calendarPolicy.defaults>;
