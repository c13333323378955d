// Checks that several operations share.
import { sameSlot, type Slot } from '../../../base/calendar/calendar.ts';
import { dayNumber, dayOf, toInstant, weekdayOf } from '../../../base/calendar/time.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import type { Finding } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Ticket } from '../codecs.ts';

export function checkSlot(
  slot: Slot,
  { calendar, policy }: Pick<FactReader, 'calendar' | 'policy'>,
): Finding | undefined {
  if (calendar.slotsOn(slot.startDateTime).some((each) => sameSlot(each, slot))) return undefined;
  const [pointer, day] = ['/appointmentTimeSlot', dayOf(slot.startDateTime)];
  const { firstHour, lastHour, hours } = policy.calendar.slots;
  if (calendar.isWorkingDay(day))
    return {
      pointer,
      hint: `Take one of the ${hours}-hour slots from ${firstHour}:00 to ${lastHour}:00, Warsaw time.`,
    };
  // The specification says Monday to Friday, and nothing of holidays.
  const assumed = weekdayOf(dayNumber(day)) < 5;
  return { pointer, assumed, hint: `${day} is no working day. The next is ${calendar.addWorkingDays(day, 1)}.` };
}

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
