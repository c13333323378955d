import type { Calendar, DayWindow, Slot } from '../../../base/calendar/calendar.ts';
import { addCalendarDays, dayOf, formatInstant, toInstant } from '../../../base/calendar/time.ts';
import { refusal } from '../../../base/wire/error.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { visitsIn } from '../codecs.ts';
import { visitPool, type Range, type SlotPool } from '../period-checks.ts';

/** Yields the slots that are entirely inside both the range and the window of days, earliest first. */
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

/** Returns the slots that are not full. It does not reserve them. */
export async function freeSlots(
  work: Work,
  place: string,
  range: Range,
  window: DayWindow,
  most: number,
  { pool = visitPool, suits }: { pool?: SlotPool; suits?(slot: Slot): boolean } = {},
): Promise<Slot[]> {
  const capacity = await decide(work, (facts) => pool.capacityAt(facts, place) ?? 0);
  const free: Slot[] = [];
  for (const slot of slotsWithin(work.config.calendar, range, window)) {
    if (suits && !suits(slot)) continue;
    if ((await work.count(pool.kind, visitsIn(place, slot.startDateTime))) < capacity) free.push(slot);
    if (free.length === most) break;
  }
  return free;
}

/** Returns the first free slot to which a visit that ends at `end` can be moved. Throws a refusal if there is none. */
export async function nextFreeSlot(work: Work, place: string, end: string, pool?: SlotPool): Promise<Slot> {
  const window = work.config.calendar.movingWindow(work.now);
  const startDateTime = formatInstant(Math.max(work.now, toInstant(end)));
  const [slot] = await freeSlots(work, place, { startDateTime }, window, 1, { pool });
  if (!slot) throw refusal('FunctionalError', `No slot is free up to ${window.last}.`);
  return slot;
}
