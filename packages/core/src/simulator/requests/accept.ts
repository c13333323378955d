// The Accept header. Of the weights, only `q=0` counts: it rules a type out.
import { refusal } from '../../base/wire/error.ts';
import { quote } from '../../base/wire/json.ts';

export const HAL = 'application/hal+json';
export const JSON_TYPES = ['application/json', HAL];

/** Whether the header takes a range, or undefined if it does not name it. */
function verdictOn(accept: string, range: string): boolean | undefined {
  const parts = accept
    .toLowerCase()
    .split(',')
    .map((each) => each.split(';').map((part) => part.trim()))
    .find(([name]) => name === range);
  return parts && !parts.some((part) => /^q=0(\.0*)?$/.test(part));
}

/** A wildcard does not ask for a type. */
export const asksFor = (accept: string | undefined, type: string): boolean =>
  accept !== undefined && verdictOn(accept, type) === true;

/** The first type that is asked for, or else the first that is allowed. The most specific range that covers it decides. */
export function acceptedAmong(accept: string | undefined, offered: readonly string[]): string | undefined {
  if (!accept?.trim()) return offered[0];
  const allows = (type: string) =>
    verdictOn(accept, type) ?? verdictOn(accept, type.replace(/\/.*/, '/*')) ?? verdictOn(accept, '*/*');
  return offered.find((type) => asksFor(accept, type)) ?? offered.find(allows);
}

export function requireJsonAccepted(accept: string | undefined): void {
  if (acceptedAmong(accept, JSON_TYPES)) return;
  throw refusal('NotAcceptable', `Every answer is JSON. Send "Accept: application/json", not ${quote(accept)}.`);
}
