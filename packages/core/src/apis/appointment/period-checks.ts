// Checks of a visit's time. Each skips a period that an earlier check refuses, so that one mistake is reported once.
import { sameSlot, type DayWindow, type Slot } from '../../base/calendar/calendar.ts';
import { dayOf, toInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Finding, Findings } from '../../base/rulebook/rule.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { buildingAt } from '../../base/world/building.ts';
import { visitsIn } from './codecs.ts';
import { appointmentKind } from './kind.ts';

/**
 * The kind of resource that occupies slots, and the capacity of a slot. The kind's table must be indexed by `visitsIn`.
 */
export interface SlotPool {
  kind: ResourceKind;
  capacityAt(facts: FactReader, place: string): number | undefined;
}

export const visitPool: SlotPool = {
  kind: appointmentKind,
  capacityAt: (facts, place) => buildingAt(facts, place)?.slotCapacity,
};

export interface Range {
  startDateTime: string;
  endDateTime?: string;
}

export const isBackwards = ({ startDateTime, endDateTime }: Range) =>
  endDateTime !== undefined && toInstant(endDateTime) <= toInstant(startDateTime);
const isPast = (range: Range, facts: FactReader) => toInstant(range.startDateTime) < facts.now;

export const checkStartBeforeEnd = (range: Range, at: string): Findings =>
  isBackwards(range) && { pointer: `${at}/endDateTime`, hint: 'endDateTime must be after startDateTime.' };

export const checkFuture = (range: Range, at: string, facts: FactReader): Findings =>
  isPast(range, facts) && { pointer: `${at}/startDateTime`, hint: `${range.startDateTime} is in the past.` };

/**
 * Checks that a range overlaps the window of allowed days. `lastDay` is the last day of the range: the day of a slot,
 * or undefined for a search with no end.
 */
export function checkWindow(
  range: Range,
  lastDay: string | undefined,
  at: string,
  facts: FactReader,
  { first, last }: DayWindow,
): Finding | false | undefined {
  if (isPast(range, facts) || isBackwards(range)) return undefined;
  const day = dayOf(range.startDateTime);
  return (
    (day > last || (lastDay !== undefined && lastDay < first)) && {
      pointer: `${at}/startDateTime`,
      hint: `${day} is too ${day > last ? 'late' : 'soon'}. Pick a working day from ${first} to ${last}.`,
    }
  );
}

export function checkWorkingDay({ startDateTime }: Slot, { calendar }: FactReader): Findings {
  return (
    !calendar.isWorkingDay(startDateTime) && {
      pointer: '/validFor/startDateTime',
      hint: `${dayOf(startDateTime)} is not a working day (${calendar.holidayOn(startDateTime) ?? 'weekend'}). The next one is ${calendar.addWorkingDays(startDateTime, 1)}.`,
    }
  );
}

export function checkGrid(slot: Slot, { calendar }: FactReader): Findings {
  const grid = calendar.slotsOn(slot.startDateTime);
  if (grid.length === 0 || isBackwards(slot) || grid.some((each) => sameSlot(each, slot))) return undefined;
  const hours = grid.map((each) => `${each.startDateTime.slice(11, 16)}-${each.endDateTime.slice(11, 16)}`);
  return { pointer: '/validFor', hint: `Use a slot that a search gave: ${hours.join(', ')}, Warsaw time.` };
}

/** Checks that a slot is not full. `moving` is the id of the visit being moved, which is not counted. */
export function checkRoom(slot: Slot, place: string, facts: FactReader, moving?: string, pool = visitPool): Findings {
  const capacity = pool.capacityAt(facts, place);
  if (capacity === undefined) return undefined;
  const taken = facts
    .all(pool.kind.table as Table<{ id: string }>, visitsIn(place, slot.startDateTime))
    .filter(({ id }) => id !== moving);
  return taken.length >= capacity && { pointer: '/validFor', hint: 'The slot is full. Search again and pick another.' };
}
