// Checks of what the back office sends, where they depend on the ticket or on the time.
import { formatInstant, toInstant, type Instant } from '../../../base/calendar/time.ts';
import type { Dictionary } from '../../../base/wire/dictionary.ts';
import { quote } from '../../../base/wire/json.ts';
import { END_OF_TIME, PAST_THE_END } from '../../../simulator/clock/stored-time.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Ticket } from '../codecs.ts';

/** Returns the code with its Polish text. Throws if it is not one of the codes that suit the ticket. */
export function codeFor({ ticketType }: Ticket, codes: Dictionary, code: string | number) {
  const among = Object.keys(codes);
  const entry = among.includes(String(code)) ? codes[code] : undefined;
  if (entry) return { code: String(code), description: entry.description };
  throw new ControlError(
    400,
    `A ticket of type ${ticketType} has no code ${quote(code)} here. Use one of: ${among.join(', ')}.`,
  );
}

/** Parses a date. Throws if simulated time cannot reach it, as the deadlines counted from it would be invalid dates. */
export function reachableInstant(field: string, date: string): Instant {
  if (toInstant(date) <= END_OF_TIME) return toInstant(date);
  throw new ControlError(400, `${field} ${quote(date)} is too far ahead. ${PAST_THE_END}`);
}

/** Returns the date in Warsaw time. Throws if it has passed. */
export function futureDate(work: Work, field: string, date: string): string {
  if (reachableInstant(field, date) >= work.now) return formatInstant(toInstant(date));
  throw new ControlError(400, `${field} ${quote(date)} has passed: it is ${formatInstant(work.now)}.`);
}

/** Throws if an event has a field that does not apply to this ticket, so that no input is silently ignored. */
export function refuseOtherFields(input: object, fields: readonly string[], subject: string): void {
  const other = Object.entries(input).find(([field, value]) => value !== undefined && !fields.includes(field));
  if (other) throw new ControlError(400, `${other[0]} does not go with ${subject}. It takes: ${fields.join(', ')}.`);
}
