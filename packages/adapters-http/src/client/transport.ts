// Sends one request with a time limit and retries, and chooses the error to throw when no answer comes.
import { conventionsOf, type FilePart, type Operation } from '@mwdk/core/rulebook';
import { normalise, splitCredentials } from '@mwdk/core/wire';
import { BLOCKED_PORT, causeCodeOf, describeBlockedPort, pause, within } from '../content/network.ts';
import { decodeContent, encodeContent } from './content.ts';
import { ConnectionError, UnknownOutcomeError } from './error.ts';
import type { MirrorWait } from './mirror-wait.ts';
import { baseUrlOf, timeoutOf, type CallOptions, type ClientOptions } from './options.ts';
import { redactor, type Redact } from './redaction.ts';

export interface RequestParts {
  params?: Record<string, string>;
  query?: Record<string, string | undefined>;
  /** Replaces the operation's path, to follow a URL that the service returned. See `pathAt`. */
  path?: string;
  headers?: Record<string, string>;
  body?: unknown;
  file?: FilePart;
  /** The fields of the call's result that a 202 may leave out. They are added to the answer, and so is an `href`. */
  impliedFields?: object;
  /** For a POST whose answer need not name a new resource: it may lack the id, or be left out altogether. */
  answer?: 'withoutId' | 'optional';
  /** For a PATCH that is built from the resource: builds it again when a 412 is retried. */
  rebuild?(current: never): unknown;
}

export interface ResponseParts<Body> {
  body: Body;
  headers: Headers;
  file?: FilePart;
}

export interface PreparedRequest {
  operation: Operation;
  /** The operation's method, or GET when the client reads the resource before or after a PATCH. */
  method: string;
  path: string;
  request: RequestParts;
  call: CallOptions;
  waitForMirror: MirrorWait;
}

export interface ServiceResponse extends ResponseParts<unknown> {
  status: number;
  redact: Redact;
}

/** Returns a successful response or a 412, and throws for any other. */
export type Transmit = (prepared: PreparedRequest) => Promise<ServiceResponse>;

export const operationNameOf = ({ method, operation }: PreparedRequest): string => `${method} ${operation.resource}`;

/** With these error codes, the connection was never made, so nothing was sent. */
const NOT_CONNECTED =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|ERR_TLS_CERT_ALTNAME_INVALID|CERT_\w+|UNABLE_TO_\w+|\w*SELF_SIGNED_CERT\w*)$/;
const TRANSIENT_STATUSES = new Set([429, 502, 503, 504]);
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;

/** `Retry-After` holds either seconds or a date. */
export function retryAfterMsOf(headers: Headers): number | undefined {
  const header = headers.get('retry-after') ?? '';
  const asked = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(asked) ? undefined : Math.max(0, asked);
}

/** Returns the pause in milliseconds, or undefined if `Retry-After` asks for too long a wait. */
function pauseBefore(retry: number, firstPauseMs: number, answer: ServiceResponse | undefined): number | undefined {
  const asked = (answer && retryAfterMsOf(answer.headers)) ?? 0;
  const jittered = Math.random() * Math.min(firstPauseMs * 2 ** retry, LONGEST_PAUSE_MS);
  return asked > LONGEST_PAUSE_MS ? undefined : asked + jittered;
}

/** Merges sets of headers. A later one replaces an earlier one of the same name, in any letter case. */
export function headersOf(...layers: (Record<string, string> | undefined)[]): Record<string, string> {
  const byName = new Map<string, [string, string]>();
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    // The error that `fetch` throws would quote the value, which may be a token.
    if (/[^\t\x20-\x7e\x80-\xff]/.test(String(value).trim()))
      throw new TypeError(`The value of the header ${name} holds a character that HTTP does not allow.`);
    byName.set(name.toLowerCase(), [name, value]);
  }
  return Object.fromEntries(byName.values());
}

/** Guideline 120 wants RFC 3986, and shows a slash unescaped in a query. A form's encoding would differ in both. */
function queryStringOf(query: RequestParts['query'] = {}): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length === 0 ? '' : `?${new URLSearchParams(given)}`.replaceAll('+', '%20').replaceAll('%2F', '/');
}

/** Returns the forms in which a gateway's error may quote Basic credentials. */
function secretsIn({ Authorization: basic }: Record<string, string>): Record<string, string> {
  if (!basic) return {};
  const bytes = Uint8Array.from(atob(basic.slice('Basic '.length)), (byte) => byte.charCodeAt(0));
  const [user = '', ...password] = new TextDecoder().decode(bytes).split(':');
  return { basic, password: password.join(':') || user };
}

export function createTransport(options: ClientOptions): (prepared: PreparedRequest) => Promise<ServiceResponse> {
  const baseUrl = baseUrlOf(options);
  const credentials = splitCredentials(options.baseUrl).headers;
  const secrets = secretsIn(credentials);

  async function attempt(prepared: PreparedRequest): Promise<ServiceResponse> {
    const { operation, method, path, request, call } = prepared;
    const timeoutMs = timeoutOf(options, call);
    const content = encodeContent(operation, request);
    const own = options.headers && (await within(timeoutMs, call.signal, async () => options.headers?.()));
    const { senderHeader } = conventionsOf(operation);
    const basics = { Accept: 'application/json', ...(senderHeader && { [senderHeader]: options.operator ?? '' }) };
    const headers = headersOf(basics, content.headers, credentials, own, request.headers);
    call.signal?.throwIfAborted();
    try {
      return await within(timeoutMs, call.signal, async (signal) => {
        // A redirect would take the headers elsewhere, and turn a POST into a GET.
        const init = { method, headers, body: content.body, signal, redirect: 'manual' } as const;
        const response = await (options.fetch ?? fetch)(baseUrl + path + queryStringOf(request.query), init);
        const { body, file } = await decodeContent(response, operation, path);
        const { status } = response;
        const redact = redactor(request.body, { ...secrets, ...own });
        return { status, headers: response.headers, body: normalise(body), file, redact };
      });
    } catch (error) {
      if (method === 'GET') call.signal?.throwIfAborted();
      const failure = call.signal?.aborted ? 'ABORTED' : causeCodeOf(error);
      const fields = { operation: operationNameOf(prepared), status: 0, failure };
      if (failure === BLOCKED_PORT) throw new ConnectionError(`failed: ${describeBlockedPort(baseUrl)}`, fields);
      const what = `got no answer (${failure === 'TIMEOUT' ? `none within ${timeoutMs} ms` : failure}).`;
      const Failure = method === 'GET' || NOT_CONNECTED.test(failure) ? ConnectionError : UnknownOutcomeError;
      throw new Failure(what, fields);
    }
  }

  return async (prepared) => {
    const { method, call } = prepared;
    const retries = method === 'GET' ? (call.retries ?? options.retries ?? 2) : 0;
    for (let retry = 0; retry < retries; retry++) {
      const answer = await attempt(prepared).catch((error: unknown) => {
        if (error instanceof ConnectionError && error.failure !== BLOCKED_PORT) return undefined;
        throw error;
      });
      const wait = pauseBefore(retry, call.retryPauseMs ?? options.retryPauseMs ?? FIRST_PAUSE_MS, answer);
      if (answer && (!TRANSIENT_STATUSES.has(answer.status) || wait === undefined)) return answer;
      if (wait) await pause(wait, call.signal);
    }
    return attempt(prepared);
  };
}
