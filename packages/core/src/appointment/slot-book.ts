import type { Calendar, DayWindow, Slot } from '../calendar/calendar.ts';
import { addCalendarDays, dayOf, toInstant } from '../calendar/time.ts';
import { decide } from '../provider/decide.ts';
import type { Work } from '../provider/work.ts';
import { buildingAt } from '../world/building.ts';
import { visitsIn } from './appointment.ts';
import { appointmentKind } from './kind.ts';
import type { Range } from './period-checks.ts';

/** The grid's slots that lie wholly inside the range, on days of the window, earliest first. */
function* slotsWithin(calendar: Calendar, range: Range, window: DayWindow): Generator<Slot> {
  const from = toInstant(range.startDateTime);
  const to = range.endDateTime === undefined ? Infinity : toInstant(range.endDateTime);
  for (
    let day = dayOf(from) > window.first ? dayOf(from) : window.first;
    day <= window.last;
    day = addCalendarDays(day, 1)
  ) {
    for (const slot of calendar.slotsOn(day)) {
      if (toInstant(slot.endDateTime) > to) return;
      if (toInstant(slot.startDateTime) >= from) yield slot;
    }
  }
}

/** Slots that have room now. It holds none of them. */
export async function freeSlots(
  work: Work,
  place: string,
  range: Range,
  window: DayWindow,
  most: number,
): Promise<Slot[]> {
  const capacity = await decide(work, (known) => buildingAt(known, place)?.slotCapacity ?? 0);
  const free: Slot[] = [];
  for (const slot of slotsWithin(work.setting.calendar, range, window)) {
    if ((await work.count(appointmentKind, visitsIn(place, slot.startDateTime))) < capacity) free.push(slot);
    if (free.length === most) break;
  }
  return free;
}
