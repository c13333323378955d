// Checks that several operations share.
import type { Slot } from '../../../base/calendar/calendar.ts';
import { atHour, dayNumber, dayOf, toInstant, weekdayOf } from '../../../base/calendar/time.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineWarning, type Finding } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Ticket } from '../codecs.ts';

const isWeekday = (slot: Slot) => weekdayOf(dayNumber(slot.startDateTime)) < 5;

function checkWorkingDay(slot: Slot, { calendar }: Pick<FactReader, 'calendar'>): Finding | undefined {
  const day = dayOf(slot.startDateTime);
  if (calendar.isWorkingDay(day)) return undefined;
  return {
    pointer: '/appointmentTimeSlot',
    hint: `${day} is no working day. The next is ${calendar.addWorkingDays(day, 1)}.`,
  };
}

/** Checks the hours and the day of the week. The validator says Monday to Friday, and nothing of holidays. */
export function checkSlot(slot: Slot, facts: Pick<FactReader, 'calendar' | 'policy'>): Finding | undefined {
  if (!isWeekday(slot)) return checkWorkingDay(slot, facts);
  const { firstHour, lastHour, hours } = facts.policy.calendar.slots;
  const [start, end] = [toInstant(slot.startDateTime), toInstant(slot.endDateTime)];
  for (let hour = firstHour; hour + hours <= lastHour; hour += hours)
    if (start === atHour(start, hour) && end === atHour(start, hour + hours)) return undefined;
  return {
    pointer: '/appointmentTimeSlot',
    hint: `Take one of the ${hours}-hour slots from ${firstHour}:00 to ${lastHour}:00, Warsaw time.`,
  };
}

export const assistOnWorkingDay = defineWarning(
  'AssistOnWorkingDay',
  'Nieprawidłowy slot czasowy',
  "An assist's visit is not on a public holiday or another day off.",
);

/** Checks only Monday to Friday, because `checkSlot` reports a weekend. */
export const checkNoHoliday = (slot: Slot, facts: Pick<FactReader, 'calendar'>): Finding | undefined =>
  isWeekday(slot) ? checkWorkingDay(slot, facts) : undefined;

export function checkLead(
  slot: Slot,
  { calendar, policy, now }: Pick<FactReader, 'calendar' | 'policy' | 'now'>,
): Finding | undefined {
  const first = calendar.addWorkingDays(now, policy.ticket.assist.leadWorkingDays);
  if (dayOf(slot.startDateTime) >= first && toInstant(slot.startDateTime) > now) return undefined;
  return {
    pointer: '/appointmentTimeSlot/startDateTime',
    hint: `Take a slot that is still ahead, on ${first} or later.`,
  };
}

/** Checks that it is not too late to move a visit that has this slot. */
export function checkNotice(
  slot: Slot,
  { calendar, policy, now }: Pick<FactReader, 'calendar' | 'policy' | 'now'>,
): Finding | undefined {
  const last = calendar.addWorkingDays(slot.startDateTime, -policy.ticket.assist.noticeWorkingDays);
  if (dayOf(now) <= last) return undefined;
  return {
    pointer: '/appointmentTimeSlot',
    hint: `The assist could be changed until ${last}. Cancel the assist, and open another.`,
  };
}

/** Checks that the ticket was opened through v2 of the API. Its `href` names the version that created it. */
export function checkVersion(ticket: Ticket | undefined, pointer: string): Finding | undefined {
  const version = /\/v(\d+)\/troubleTicket\//i.exec(ticket?.href ?? '')?.[1];
  if (version === undefined || version === '2') return undefined;
  return { pointer, hint: `Ticket ${quote(ticket?.id)} was opened through v${version} of the API. Use that version.` };
}
