import { digest } from '../wire/etag.ts';
import { isObject } from '../wire/json.ts';

const sorted = (_key: string, value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** The same for equal JSON values: an answer and a notification need not write their keys in one order. */
export const contentDigest = (value: unknown): string => digest(JSON.stringify(value, sorted));
