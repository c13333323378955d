// Checks of what the back office sends, where they depend on the ticket or on the time.
import { formatInstant, toInstant, type Instant } from '../../../base/calendar/time.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { END_OF_TIME, PAST_THE_END } from '../../../simulator/clock/stored-time.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Dictionary } from '../../../base/wire/dictionary.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Ticket } from '../codecs.ts';

/** One of the codes that suit the ticket, with its Polish text. */
export function codeFor({ ticketType }: Ticket, codes: Dictionary, code: string | number) {
  const among = Object.keys(codes);
  const entry = among.includes(String(code)) ? codes[code] : undefined;
  if (entry) return { code: String(code), description: entry.description };
  throw new ControlError(
    400,
    `A ticket of type ${ticketType} has no code ${quote(code)} here. Use one of: ${among.join(', ')}.`,
  );
}

/** An instant that simulated time can reach, so that the deadlines which follow from it are dates too. */
export function reachable(field: string, date: string): Instant {
  if (toInstant(date) <= END_OF_TIME) return toInstant(date);
  throw new ControlError(400, `${field} ${quote(date)} is too far ahead. ${PAST_THE_END}`);
}

/** A date that is not past, in Warsaw time. */
export function ahead(work: Work, field: string, date: string): string {
  if (reachable(field, date) >= work.now) return formatInstant(toInstant(date));
  throw new ControlError(400, `${field} ${quote(date)} has passed: it is ${formatInstant(work.now)}.`);
}

/** Refuses the fields of an event that mean nothing for this ticket, lest they be lost in silence. */
export function takeOnly(input: object, fields: readonly string[], subject: string): void {
  const other = Object.entries(input).find(([field, value]) => value !== undefined && !fields.includes(field));
  if (other) throw new ControlError(400, `${other[0]} does not go with ${subject}. It takes: ${fields.join(', ')}.`);
}
