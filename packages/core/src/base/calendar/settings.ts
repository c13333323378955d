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
    /** Days that are not working days, besides weekends and public holidays. */
    extraDaysOff: [],
    /** The earliest and the latest day for which a visit can be booked, counted from today. */
    booking: { minWorkingDays: 2, maxCalendarDays: 100 },
    /** The earliest and the latest day to which a visit can be moved, counted from today. */
    moving: { minWorkingDays: 1, maxCalendarDays: 120 },
    /** How long before its day a visit can still be cancelled. */
    cancelling: { minWorkingDays: 1 },
    /**
     * The hours of visits in Warsaw time, and the length of a slot. The specification states them for assist tickets,
     * and we assume the same for installations.
     */
    slots: { firstHour: 8, lastHour: 16, hours: 2 },
  },
);

/** The settings of a calendar. They are the `calendar` part of the policy, and each one is optional. */
export type CalendarOptions = Overrides<typeof calendarPolicy.defaults>;
