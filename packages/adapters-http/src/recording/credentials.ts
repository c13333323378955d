// Keeps credentials out of a recording. Where a credential can have any name, only what the APIs use is kept.
import { profiles } from '@mwdk/core/registry';
import { isObject, parseExactJson } from '@mwdk/core/wire';
import type { HarHeader } from './har.ts';

const REDACTED = 'redacted';

const KEPT_HEADERS = new Set([
  ...['accept', 'allow', 'content-disposition', 'content-type', 'date', 'etag', 'if-match', 'location', 'retry-after'],
  ...['tmf_request_sender', 'x_client_assent', 'x-result-count', 'x-total-count'],
]);

const SECRET_NAME =
  /token|secret|passw|passphrase|credential|authorization|(api|access|private|subscription)[-_]?key|cookie|assertion|pwd|has[lł]o|jwt|bearer|session/i;
const isSecretParameter = (name: string) =>
  SECRET_NAME.test(name) || /^(key|code|sig|pass|auth|sid)$|signature/i.test(name);

let apiSegments: Set<string> | undefined;

/** Whether a path segment names an API, its version or a resource, and so is where a base path ends. */
function isApiSegment(segment: string): boolean {
  apiSegments ??= new Set(
    Object.values(profiles)
      .flatMap(({ operations }) => operations.flatMap(({ api, routes }) => [api, ...routes.map(({ path }) => path)]))
      .flatMap((path) => path.toLowerCase().split('/'))
      .filter((each) => !/^(v\d+)?$/.test(each))
      .concat('productorderingmanagement', '_sim'),
  );
  return apiSegments.has(segment.toLowerCase());
}

/** A webhook's secret is often a segment of its path, so the segments of a base path are replaced. */
function withoutBasePath(path: string): string {
  const segments = path.split('/');
  const start = segments.findIndex(isApiSegment);
  return segments.map((each, index) => (each === '' || (start >= 0 && index >= start) ? each : '-')).join('/');
}

/** Returns the URL of a request without its user info, its base path, and the query values that may be secret. */
export function cleanRequestUrl(given: string, method: string): URL {
  const url = new URL(given, 'http://localhost');
  // Only the APIs' own GET operations take a query.
  const takesQuery = method === 'GET' && url.pathname.split('/').some(isApiSegment);
  const query = [...url.searchParams].filter(([name]) => takesQuery || name === 'fields');
  const clean = new URL(`${url.protocol}//${url.host}${withoutBasePath(url.pathname)}`);
  for (const [name, value] of query) clean.searchParams.append(name, isSecretParameter(name) ? REDACTED : value);
  return clean;
}

/** Cleans the URLs in any text. User info leaves a placeholder, because a rule may refuse a URL for having it. */
const cleanUrlsIn = (text: string) =>
  text
    .replace(/:\/\/[^\s/?#]*@/g, `://${REDACTED}@`)
    .replace(/([?&])([\w.-]+)=[^\s&#]*/g, (all, mark: string, name: string) =>
      isSecretParameter(name) ? `${mark}${name}=${REDACTED}` : all,
    );

/** A hub's callback is a webhook, so any part of its path or query may be a secret. */
const cleanCallback = (url: string) => cleanUrlsIn(url).replace(/^(\w+:\/\/[^/?#]*)[/?#].+/s, '$1/-');

export const cleanHeaders = (headers: Headers): HarHeader[] =>
  [...headers].filter(([name]) => KEPT_HEADERS.has(name)).map(([name, value]) => ({ name, value: cleanUrlsIn(value) }));

function cleanValue(value: unknown, name = ''): unknown {
  if (value !== null && value !== undefined && SECRET_NAME.test(name)) return REDACTED;
  if (typeof value === 'string') return name === 'callback' ? cleanCallback(value) : cleanUrlsIn(value);
  if (Array.isArray(value)) return value.map((each) => cleanValue(each));
  if (!isObject(value)) return value;
  // A characteristic holds its name beside its value.
  const nameOf = (key: string) => (key === 'value' && typeof value.name === 'string' ? value.name : key);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, cleanValue(each, nameOf(key))]));
}

/** Whether a text may hold a credential. An escape could hide one from this test, so it counts too. */
const mayHoldCredential = (text: string): boolean =>
  SECRET_NAME.test(text) || /callback|\\[u/]/.test(text) || cleanUrlsIn(text) !== text;

/** Returns a JSON text without its credentials, or undefined if it may hold some and cannot be parsed. */
export function cleanJson(text: string): string | undefined {
  if (!mayHoldCredential(text)) return text;
  try {
    const value: unknown = parseExactJson(text);
    const clean = JSON.stringify(cleanValue(value));
    return clean === JSON.stringify(value) ? text : clean;
  } catch {
    return undefined;
  }
}

const MIN_SECRET_LENGTH = 8;

/** Removes a request's credentials from an error answer, since a gateway may quote the one that it refuses. */
export function withoutEchoes(text: string, url: string, headers: Headers): string {
  const { searchParams, password } = new URL(url, 'http://localhost');
  return [...headers, ...searchParams]
    .filter(([name]) => isSecretParameter(name) || name === 'x-key')
    .flatMap(([, value]) => value.split(/[\s;=]+/))
    .concat(password)
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
    .reduce((left, secret) => left.replaceAll(secret, REDACTED), text);
}
