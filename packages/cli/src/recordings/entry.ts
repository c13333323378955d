// From a HAR entry to the exchange that the audit judges. No message here quotes the entry, which holds customers' data.
import type { Exchange } from '@mwdk/core';
import { decodeText, isObject, parseExactJson } from '@mwdk/core/wire';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { isGzip } from './bytes.ts';

export class BrokenEntry extends Error {}

type Fields = Readonly<Record<string, unknown>>;
type HeaderMap = Record<string, string>;

export interface Recorded {
  exchange: Omit<Exchange, 'entry'>;
  /** The start in microseconds, which orders the entries. */
  start: number;
  /** The run of a simulator that it belongs to, if the recorder knew it. */
  simulation?: string;
  assumedEncoding?: string;
}

const MAX_UNPACKED = { maxOutputLength: 64 * 1024 * 1024 };

const fieldsOf = (value: unknown): Fields => (isObject(value) ? value : {});

function startOf(value: unknown): number {
  if (value === undefined) throw new BrokenEntry('it has no startedDateTime');
  const [, day, time, fraction = '', offset] =
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)$/i.exec(String(value).trim()) ?? [];
  const millis = Date.parse(`${day}T${time}${offset}`);
  if (day && !Number.isNaN(millis)) return millis * 1000 + Math.round(Number(fraction) * 1e6);
  throw new BrokenEntry('startedDateTime must be a time with its offset, such as 2026-12-22T09:00:00.000+01:00');
}

/** Every real request has some header, so an empty list means that headers were not recorded. */
function headersOf(list: unknown): HeaderMap | undefined {
  const pairs = Array.isArray(list)
    ? list.map(fieldsOf).map(({ name, value }) => [name, value] as const)
    : Object.entries(fieldsOf(list));
  const headers = new Map<string, string>();
  for (const [name, value] of pairs) {
    if (typeof name !== 'string' || !['string', 'number'].includes(typeof value)) continue;
    const earlier = headers.get(name.toLowerCase());
    headers.set(name.toLowerCase(), earlier === undefined ? String(value) : `${earlier}, ${String(value)}`);
  }
  return headers.size > 0 ? Object.fromEntries(headers) : undefined;
}

/** HAR asks for decoded content, but some tools keep the bytes as they were sent. */
function unpacked(bytes: Buffer, encoding = ''): Buffer | undefined {
  try {
    if (isGzip(bytes)) return encoding === '' ? bytes : unzipSync(bytes, MAX_UNPACKED);
    if (/^$|identity|gzip/i.test(encoding)) return bytes;
    return (/br/i.test(encoding) ? brotliDecompressSync : unzipSync)(bytes, MAX_UNPACKED);
  } catch {
    return /^\s*([[{]|--|%PDF)/.test(bytes.toString('latin1', 0, 100)) ? bytes : undefined;
  }
}

/** Returns undefined unless the body is known for sure. Tools write an empty text for a body that they did not keep. */
function bodyOf(content: Fields, size: unknown, headers: HeaderMap = {}): string | Uint8Array | undefined {
  const { text, mimeType, encoding = content._encoding } = content;
  const { 'content-length': length, 'content-type': type = String(mimeType ?? '') } = headers;
  if (typeof text === 'object' && text !== null) return JSON.stringify(text);
  if (typeof text !== 'string' || text === '')
    return length === '0' || (size === 0 && length === undefined && type === '') ? '' : undefined;
  if (encoding === 'base64') return unpacked(Buffer.from(text, 'base64'), headers['content-encoding']);
  if (!/^multipart\/|pdf|octet-stream/i.test(type)) return text;
  // A file that was written as text is whole only if one of these encodings restores its length.
  const bytes = [Buffer.from(text), ...(/[^\0-\xff]/.test(text) ? [] : [Buffer.from(text, 'latin1')])];
  return text.includes('\uFFFD') ? undefined : bytes.find((each) => each.length === Number(length ?? size));
}

function answerOf(response: Fields): Pick<Exchange, 'status' | 'responseHeaders' | 'responseBody'> {
  if (response.status === undefined || response.status === null) return {};
  // Playwright writes -1 for a request that got no answer.
  const status = /^-?\d+$/.test(String(response.status)) ? Math.max(0, Number(response.status)) : NaN;
  if (!(status === 0 || (status >= 100 && status < 1000))) throw new BrokenEntry('response.status is no HTTP status');
  const content = fieldsOf(response.content);
  const responseHeaders = headersOf(response.headers);
  const responseBody = status === 204 ? '' : bodyOf(content, content.size, responseHeaders);
  return { status, responseHeaders, responseBody };
}

function parse(text: string): unknown {
  try {
    return parseExactJson(text);
  } catch {
    throw new BrokenEntry('it is not JSON');
  }
}

/** @throws BrokenEntry */
export function readEntry(bytes: Uint8Array): Recorded {
  const { text, damagedLine, assumedEncoding } = decodeText(bytes);
  if (damagedLine) throw new BrokenEntry('it has a byte that is not UTF-8; mend it, or record again');
  const entry = parse(text);
  if (!isObject(entry)) throw new BrokenEntry('it is not a JSON object');
  const start = startOf(entry.startedDateTime);
  const { method, url, headers, postData, bodySize } = fieldsOf(entry.request);
  if (typeof method !== 'string' || typeof url !== 'string')
    throw new BrokenEntry('it needs request.method and request.url');
  const requestHeaders = headersOf(headers);
  const { time, _simulation, _fromCache } = entry;
  return {
    start,
    assumedEncoding,
    simulation: typeof _simulation === 'string' ? _simulation : undefined,
    exchange: {
      startedAt: Math.floor(start / 1000),
      durationMs: typeof time === 'number' && time >= 0 ? time : undefined,
      method,
      url,
      requestHeaders,
      requestBody: bodyOf(fieldsOf(postData), bodySize, requestHeaders),
      // An answer from a browser's cache does not show what the service would have said then.
      ...(!_fromCache && answerOf(fieldsOf(entry.response))),
    },
  };
}
