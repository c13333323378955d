import type { Slot } from '../../../base/calendar/calendar.ts';
import { dayOf, toInstant } from '../../../base/calendar/time.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { binder, type Binding, type Condition, type Findings } from '../../../base/rulebook/rule.ts';
import { buildingAt } from '../../../base/world/building.ts';
import {
  checkGrid,
  checkRoom,
  checkWindow,
  checkWorkingDay,
  isBackwards,
  type SlotPool,
} from '../../appointment/period-checks.ts';
import { errors } from '../errors.ts';
import { tmfAppointmentKind } from '../kind.ts';

/** Any id is accepted as an address. An address that exists in the world uses the slot capacity of its building. */
export const tmfPool: SlotPool = {
  kind: tmfAppointmentKind,
  capacityAt: (facts, place) => buildingAt(facts, place)?.slotCapacity ?? facts.policy.appointment.tmf646.slotCapacity,
};

export const asSlot = ({ startDate, endDate }: { startDate: string; endDate: string }): Slot => ({
  startDateTime: startDate,
  endDateTime: endDate,
});

const atStart = (found: Findings): Findings =>
  found && [found].flat().map((each) => ({ ...each, pointer: '/startDate' }));

const past = (field: string, date: string, { now }: FactReader) =>
  toInstant(date) < now && { pointer: `/${field}`, hint: `${date} is in the past.` };

/** Returns the rules for any period: it is in the future, and starts before it ends. */
export function periodRules<S extends FactReader>(periodOf: (context: S) => Slot, when?: Condition<S>): Binding<S>[] {
  const { onRequest } = binder<S>();
  return [
    onRequest(errors.startPast, (facts) => past('startDate', periodOf(facts).startDateTime, facts), { when }),
    onRequest(errors.endPast, (facts) => past('endDate', periodOf(facts).endDateTime, facts), { when }),
    onRequest(
      errors.order,
      (facts) => isBackwards(periodOf(facts)) && { pointer: '/endDate', hint: 'endDate must be after startDate.' },
      { when },
    ),
  ];
}

/**
 * Returns the rules for booking or moving to a slot: the period rules, and that the slot is offered and free. The slot
 * rules skip a period that is already refused, so that one mistake is reported once.
 */
export function slotRules<S extends FactReader>(
  wanted: (context: S) => { slot: Slot; place: string; moving?: string },
  when?: Condition<S>,
): Binding<S>[] {
  const { onRequest } = binder<S>();
  const offered = (facts: S) => {
    const { slot, moving } = wanted(facts);
    if (isBackwards(slot) || toInstant(slot.startDateTime) < facts.now) return undefined;
    const window = facts.calendar[moving === undefined ? 'bookingWindow' : 'movingWindow'](facts.now);
    return atStart(
      checkWindow(slot, dayOf(slot.startDateTime), '', facts, window) ||
        checkWorkingDay(slot, facts) ||
        checkGrid(slot, facts),
    );
  };
  const free = (facts: S) => {
    const { slot, place, moving } = wanted(facts);
    return !isBackwards(slot) && !checkGrid(slot, facts) && atStart(checkRoom(slot, place, facts, moving, tmfPool));
  };
  return [
    ...periodRules((facts: S) => wanted(facts).slot, when),
    onRequest(errors.noSlot, offered, { when }),
    onRequest(errors.booked, free, { when }),
  ];
}
