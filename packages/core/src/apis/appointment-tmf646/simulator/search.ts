import type { Slot } from '../../../base/calendar/calendar.ts';
import {
  atHour,
  dayNumber,
  formatDay,
  formatInstant,
  toInstant,
  weekdayOf,
  type Instant,
} from '../../../base/calendar/time.ts';
import { handle } from '../../../simulator/engine/service.ts';
import type { Range } from '../../appointment/period-checks.ts';
import { freeSlots } from '../../appointment/simulator/free-slots.ts';
import { placeOf, rescheduledBy, type TmfAppointment, type TmfSlotSearch } from '../codecs.ts';
import { tmfAppointmentKind } from '../kind.ts';
import { searchFreeSlots } from '../operations.ts';
import { asSlot, tmfPool } from '../rules/period.ts';

/** An ISO week belongs to the year of its Thursday. */
function weekOf(monday: number): number {
  const thursday = monday + 3;
  return Math.floor((thursday - dayNumber(`${formatDay(thursday).slice(0, 4)}-01-01`)) / 7) + 1;
}

/** Returns the remaining part of the next ISO week with this number, which may be the current week. */
function restOfWeek(week: number, now: Instant): Range {
  const today = dayNumber(now);
  let monday = today - weekdayOf(today);
  while (weekOf(monday) !== week) monday += 7;
  return {
    startDateTime: formatInstant(Math.max(now, toInstant(formatDay(monday)))),
    endDateTime: formatInstant(toInstant(formatDay(monday + 7))),
  };
}

function rangeOf({ startDate, endDate, weekNumber }: TmfSlotSearch, now: Instant): Range {
  if (startDate !== undefined && endDate !== undefined) return asSlot({ startDate, endDate });
  return weekNumber === undefined ? { startDateTime: formatInstant(now) } : restOfWeek(Number(weekNumber), now);
}

const halfOf = ({ startDateTime: start }: Slot) => (toInstant(start) < atHour(start, 12) ? 'am' : 'pm');

export const search = handle(searchFreeSlots, async (work, { body: request }) => {
  const { calendar, policy } = work.config;
  const id = rescheduledBy(request);
  const moving = id === undefined ? undefined : (await work.load(tmfAppointmentKind, id))?.body;
  const { favoriteAmpm, limit = policy.appointment.slotsPerSearch } = request;
  const slots = await freeSlots(
    work,
    placeOf(moving ?? (request as Pick<TmfAppointment, 'address'>)),
    rangeOf(request, work.now),
    calendar[moving ? 'movingWindow' : 'bookingWindow'](work.now),
    Number(limit),
    {
      pool: tmfPool,
      suits: (slot) =>
        (favoriteAmpm ?? halfOf(slot)) === halfOf(slot) &&
        (!moving || toInstant(moving.startDate) !== toInstant(slot.startDateTime)),
    },
  );
  const relatedParty = request.relatedParty ?? { id: policy.appointment.tmf646.team };
  return {
    body: {
      freeSlot: slots.map((slot) => ({ relatedParty, startDate: slot.startDateTime, endDate: slot.endDateTime })),
    },
  };
});
