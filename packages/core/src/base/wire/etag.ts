import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isObject } from './json.ts';

const utf8 = new TextEncoder();

/** Returns a hash of 32 hex digits. It identifies a text, and is not meant to protect secrets. */
export const digest = (text: string): string => bytesToHex(md5(utf8.encode(text)));

/** Hashes a text to a whole number below 16 ** `digits`, for values that should look random but be repeatable. */
export const numberFrom = (text: string, digits: number): number => parseInt(digest(text).slice(0, digits), 16);

const inKeyOrder = (_key: string, value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** Returns a hash that is the same for equal JSON values, whatever the order of their keys. */
export const contentDigest = (value: unknown): string => digest(JSON.stringify(value, inKeyOrder));

export const etagOf = (resource: unknown): string => digest(JSON.stringify(resource));

/** `If-Match` is accepted with or without quotes. A weak tag never matches. */
export const matchesEtag = (ifMatch: string, etag: string): boolean =>
  ifMatch.split(',').some((tag) => tag.trim() === etag || tag.trim() === `"${etag}"`);
