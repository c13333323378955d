import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { isObject } from './json.ts';

type Md5 = (text: string) => string;
interface Runtime {
  process: { getBuiltinModule(name: 'node:crypto'): { hash(algorithm: 'md5', text: string): string } };
}

/** Node's own MD5 is several times faster. A browser and an older Node lack it, and Node in FIPS mode refuses it. */
function fastestMd5(): Md5 {
  try {
    // eslint-disable-next-line no-restricted-globals -- The hash is the same on every runtime, so the core stays pure.
    const { hash } = (globalThis as unknown as Runtime).process.getBuiltinModule('node:crypto');
    hash('md5', '');
    return (text) => hash('md5', text);
  } catch {
    return (text) => bytesToHex(md5(utf8ToBytes(text)));
  }
}

let chosenMd5: Md5 | undefined;

/** Returns a hash of 32 hex digits. It identifies a text, and is not meant to protect secrets. */
export const digest = (text: string): string => (chosenMd5 ??= fastestMd5())(text);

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
