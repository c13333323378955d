import type { Slot } from '../../base/calendar/calendar.ts';
import { dayOf, toInstant } from '../../base/calendar/time.ts';
import type { Knowledge } from '../../base/rulebook/facts.ts';
import { binder, type Binding, type Condition, type Findings } from '../../base/rulebook/rule.ts';
import { buildingAt } from '../../base/world/building.ts';
import {
  checkGrid,
  checkRoom,
  checkWindow,
  checkWorkingDay,
  isBackwards,
  type SlotBook,
} from '../appointment/period-checks.ts';
import { errors } from './errors.ts';
import { tmfAppointmentKind } from './kind.ts';

/** An address may be any id. One that the world knows shares its building's slots. */
export const tmfBook: SlotBook = {
  kind: tmfAppointmentKind,
  capacityAt: (known, place) => buildingAt(known, place)?.slotCapacity ?? known.policy.appointment.tmf646.slotCapacity,
};

export const asSlot = ({ startDate, endDate }: { startDate: string; endDate: string }): Slot => ({
  startDateTime: startDate,
  endDateTime: endDate,
});

const atStart = (found: Findings): Findings =>
  found && [found].flat().map((each) => ({ ...each, pointer: '/startDate' }));

const past = (field: string, date: string, { now }: Knowledge) =>
  toInstant(date) < now && { pointer: `/${field}`, hint: `${date} is in the past.` };

/** What every operation demands of a period. */
export function periodRules<S extends Knowledge>(periodOf: (situation: S) => Slot, when?: Condition<S>): Binding<S>[] {
  const { onRequest } = binder<S>();
  return [
    onRequest(errors.startPast, (known) => past('startDate', periodOf(known).startDateTime, known), { when }),
    onRequest(errors.endPast, (known) => past('endDate', periodOf(known).endDateTime, known), { when }),
    onRequest(
      errors.order,
      (known) => isBackwards(periodOf(known)) && { pointer: '/endDate', hint: 'endDate must be after startDate.' },
      { when },
    ),
  ];
}

/** What a booking and a move demand beyond that. A period that is already refused is left alone. */
export function slotRules<S extends Knowledge>(
  wanted: (situation: S) => { slot: Slot; place: string; moving?: string },
  when?: Condition<S>,
): Binding<S>[] {
  const { onRequest } = binder<S>();
  const offered = (known: S) => {
    const { slot, moving } = wanted(known);
    if (isBackwards(slot) || toInstant(slot.startDateTime) < known.now) return undefined;
    const window = known.calendar[moving === undefined ? 'bookingWindow' : 'movingWindow'](known.now);
    return atStart(
      checkWindow(slot, dayOf(slot.startDateTime), '', known, window) ||
        checkWorkingDay(slot, known) ||
        checkGrid(slot, known),
    );
  };
  const free = (known: S) => {
    const { slot, place, moving } = wanted(known);
    return !isBackwards(slot) && !checkGrid(slot, known) && atStart(checkRoom(slot, place, known, moving, tmfBook));
  };
  return [
    ...periodRules((known: S) => wanted(known).slot, when),
    onRequest(errors.noSlot, offered, { when }),
    onRequest(errors.booked, free, { when }),
  ];
}
