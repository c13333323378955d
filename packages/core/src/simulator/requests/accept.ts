// The Accept header. Of the weights, only `q=0` counts: it rules a type out.
import { refusal } from '../../base/wire/error.ts';
import { quote } from '../../base/wire/json.ts';

export const HAL = 'application/hal+json';
export const JSON_TYPES = ['application/json', HAL];

/** Returns whether the header accepts a media range, or undefined if it does not mention it. */
function verdictOn(accept: string, range: string): boolean | undefined {
  const parts = accept
    .toLowerCase()
    .split(',')
    .map((each) => each.split(';').map((part) => part.trim()))
    .find(([name]) => name === range);
  return parts && !parts.some((part) => /^q=0(\.0*)?$/.test(part));
}

/** Returns true only if the header names the type itself. A wildcard does not count. */
export const asksFor = (accept: string | undefined, type: string): boolean =>
  accept !== undefined && verdictOn(accept, type) === true;

/** Returns the first type that the header names, or else the first that a wildcard allows. The most specific range decides. */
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
