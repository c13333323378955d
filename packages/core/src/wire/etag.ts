import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** 32 hex digits that tell texts apart. It guards nothing secret. */
export const digest = (text: string): string => bytesToHex(md5(utf8ToBytes(text)));

export const etagOf = (resource: unknown): string => digest(JSON.stringify(resource));

/** `If-Match` is taken quoted or not. A weak tag never matches. */
export const matchesEtag = (ifMatch: string, etag: string): boolean =>
  ifMatch.split(',').some((tag) => tag.trim() === etag || tag.trim() === `"${etag}"`);
