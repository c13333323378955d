import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { isObject } from './json.ts';

/** 32 hex digits that tell texts apart. It guards nothing secret. */
export const digest = (text: string): string => bytesToHex(md5(utf8ToBytes(text)));

/** A whole number below 16 ** `digits` that follows from the text: for what should look random, and repeat. */
export const numberFrom = (text: string, digits: number): number => parseInt(digest(text).slice(0, digits), 16);

const inKeyOrder = (_key: string, value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** The same for equal JSON values, whatever the order of their keys. */
export const contentDigest = (value: unknown): string => digest(JSON.stringify(value, inKeyOrder));

export const etagOf = (resource: unknown): string => digest(JSON.stringify(resource));

/** `If-Match` is taken quoted or not. A weak tag never matches. */
export const matchesEtag = (ifMatch: string, etag: string): boolean =>
  ifMatch.split(',').some((tag) => tag.trim() === etag || tag.trim() === `"${etag}"`);
