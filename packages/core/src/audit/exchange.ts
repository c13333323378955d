// One recorded request with its answer, and the reading of its bodies and times.
import { SECOND, toInstant, type Instant, type When } from '../base/calendar/time.ts';
import { headerIn } from '../base/rulebook/context.ts';
import { Refusal } from '../base/wire/error.ts';
import { parseExactJson } from '../base/wire/exact-json.ts';
import { isObject, nestsDeeperThan } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';
import { readPart, splitMultipart } from '../base/wire/multipart.ts';

/** A recorded request and its answer. Leave out what was not recorded: the audit draws no conclusion from a missing part. */
export interface Exchange {
  /** The number by which the report refers to it. It must be unique over all the files of one audit. */
  entry: number;
  /** When the request began, by the recorder's clock. The service's time is taken from the `Date` header of its answers. */
  startedAt: When;
  /** How long the exchange took, to the end of the answer. It shows which exchanges overlapped. */
  durationMs?: number;
  method: string;
  /** A whole URL, or a path with its query. */
  url: string;
  /** The request's headers. The names may be in any letter case. */
  requestHeaders?: Readonly<Record<string, string>>;
  /** The request's body, after any content encoding is removed. An empty string means that there was no body. */
  requestBody?: string | Uint8Array;
  /** The HTTP status. As in HAR, 0 means that the request failed with no answer. */
  status?: number;
  responseHeaders?: Readonly<Record<string, string>>;
  responseBody?: string | Uint8Array;
}

/** The service's time of something that is known only roughly. */
export interface Period {
  earliest: Instant;
  latest: Instant;
}

/** How far the clocks of the service's own machines may differ. */
export const CLOCK_SLACK = 2 * SECOND;

/** Returns the recorder's time of an exchange's start. */
export function startOf(exchange: Exchange): Instant {
  const fault = (text: string) => new TypeError(`Invalid exchange: ${text}.`);
  if (!isObject(exchange as unknown)) throw fault('expected an object');
  if (!Number.isSafeInteger(exchange.entry)) throw fault('entry must be a whole number');
  if (typeof exchange.method !== 'string' || typeof exchange.url !== 'string') throw fault('it needs method and url');
  try {
    return toInstant(exchange.startedAt);
  } catch {
    throw fault('startedAt must be an ISO 8601 date-time, a Date or milliseconds');
  }
}

const utf8 = new TextDecoder();

export const textOf = (body: string | Uint8Array): string => (typeof body === 'string' ? body : utf8.decode(body));

/** Returns undefined if the body is missing, or is not JSON. A recorder may have cut it short. */
export function jsonIn(body: string | Uint8Array | undefined): unknown {
  if (!body?.length) return undefined;
  try {
    const value: unknown = parseExactJson(textOf(body).replace(/^\uFEFF/, ''));
    return nestsDeeperThan(value, 2 * LIMITS.nesting) ? undefined : value;
  } catch {
    return undefined;
  }
}

export const isSuccess = (status: number | undefined): boolean => status !== undefined && status >= 200 && status < 300;

/** Returns the time in a Date header, which has whole seconds. */
export function dateIn(headers: Exchange['responseHeaders']): Instant | undefined {
  const header = headerIn(headers, 'Date') ?? '';
  const instant = header.endsWith('GMT') ? Date.parse(header) : undefined;
  return Number.isFinite(instant) ? instant : undefined;
}

/** An exchange whose duration was not recorded is taken to have lasted this long at most. */
const LONGEST_CALL = 60 * SECOND;

/** Returns when the service handled a call: no earlier than its duration before the answer's Date. */
export function handledIn({ responseHeaders, durationMs = LONGEST_CALL }: Exchange): Period | undefined {
  const date = dateIn(responseHeaders);
  return date === undefined ? undefined : { earliest: date - Math.ceil(durationMs), latest: date + SECOND - 1 };
}

/** Returns the JSON part of a multipart body. The file is not read, so the rules about it stay undecided. */
export function jsonPartIn(body: Exchange['requestBody'], contentType: string | undefined): unknown {
  const boundary = /boundary="?([^";]+)/i.exec(contentType ?? '')?.[1];
  if (!body || !boundary) return undefined;
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  for (const part of splitMultipart(bytes, boundary.trim(), 2).parts) {
    try {
      const { headers, content } = readPart(part);
      if (/^application\/json/i.test(headers.get('content-type') ?? '')) return jsonIn(content);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return undefined;
}
