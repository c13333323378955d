// The one way that every request of the client takes: check, send, remember, read.
import { validate, type Clock, type Facts, type PolicyOptions } from '@mwdk/core';
import { nameOf, type Operation } from '@mwdk/core/rulebook/operation.ts';
import type { FilePart } from '@mwdk/core/rulebook/situation.ts';
import { isObject } from '@mwdk/core/wire/json.ts';
import { normalise } from '@mwdk/core/wire/spellings.ts';
import { decodeContent, encodeContent } from './content.ts';
import { MwdkError, refusedByService, refusedLocally } from './error.ts';
import { createEtagMemory } from './etags.ts';

export interface ClientOptions {
  /** What stands before each API's path. */
  baseUrl: string;
  /** Your UKE id, sent as TMF_REQUEST_SENDER. */
  operator: string;
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Asked before each request, for a token or the like. */
  headers?(): Record<string, string> | Promise<Record<string, string>>;
  /** Refuse, without sending, what the service surely would. Default true. A violation that is only assumed never blocks. */
  check?: boolean;
  /** With it, the check covers dates too: `Date` in production. Without it they are left to the service. */
  clock?: Clock;
  /** More for the check to go by, such as a fetched catalog. */
  facts?: Facts;
  policy?: PolicyOptions;
}

export interface CallOptions {
  /** Overrides the client's `check`. */
  check?: boolean;
  /** Overrides the ETag that the client remembers. */
  ifMatch?: string;
}

export interface Outgoing {
  params?: Record<string, string>;
  query?: Record<string, string | undefined>;
  headers?: Record<string, string>;
  body?: unknown;
  file?: FilePart;
}

export interface Incoming<Body> {
  body: Body;
  headers: Headers;
  file?: FilePart;
}

export interface Pipeline {
  operator: string;
  /** By the client's clock, or else the system's. */
  now(): number;
  exchange<Body>(operation: Operation, request: Outgoing, options?: CallOptions): Promise<Incoming<Body>>;
  /** `exchange`, for the body alone. */
  send<Body>(operation: Operation, request: Outgoing, options?: CallOptions): Promise<Body>;
}

const variablesOf = (path: string) =>
  [...path.matchAll(/:(\w+)/g)]
    .map(([, name]) => name)
    .sort()
    .join();

/** The path of the operation's first route that takes just these parameters. */
function pathOf(operation: Operation, params: Record<string, string>): string {
  const route = operation.routes.find(({ path }) => variablesOf(path) === Object.keys(params).sort().join());
  if (!route)
    throw new TypeError(`${nameOf(operation)} has no route for ${Object.keys(params).join(', ') || 'no id'}.`);
  return (
    operation.api +
    route.path.replace(/:(\w+)/g, (_, name: string) => {
      // These would not stay one step of the path.
      if (/^\.{0,2}$/.test(params[name] ?? ''))
        throw new TypeError(`${nameOf(operation)} needs an ${name}, but got "${params[name]}".`);
      return encodeURIComponent(params[name] ?? '');
    })
  );
}

export function createPipeline(options: ClientOptions): Pipeline {
  const { operator, clock, facts, policy } = options;
  if (!URL.canParse(options.baseUrl))
    throw new TypeError('createClient needs a baseUrl, such as "http://127.0.0.1:8646".');
  if (typeof operator !== 'string' || operator === '')
    throw new TypeError('createClient needs an operator: your UKE id, as text.');
  const baseUrl = options.baseUrl.replace(/\/+$/, '');
  const etags = createEtagMemory();

  function check(operation: Operation, request: Outgoing): void {
    const known = { query: {}, headers: {}, ...request, sender: operator, now: clock?.now(), facts, policy };
    const [first, ...rest] = validate(nameOf(operation), request.body, known).violations.filter(
      ({ assumed }) => !assumed,
    );
    if (first) throw refusedLocally(nameOf(operation), [first, ...rest]);
  }

  async function transmit(operation: Operation, method: string, path: string, request: Outgoing) {
    const query = new URLSearchParams(
      Object.entries(request.query ?? {}).filter((entry): entry is [string, string] => entry[1] !== undefined),
    );
    const content = encodeContent(operation, request);
    const headers = {
      Accept: 'application/json',
      TMF_REQUEST_SENDER: operator,
      ...content.headers,
      ...(await options.headers?.()),
      ...request.headers,
    };
    const response = await (options.fetch ?? fetch)(baseUrl + path + (query.size > 0 ? `?${query}` : ''), {
      method,
      headers,
      body: content.body,
    });
    const { body: raw, file } = await decodeContent(response, operation, path);
    const body = normalise(raw);
    const etag = response.headers.get('etag');
    const created = method === 'POST' && isObject(body) && body.id !== undefined;
    if (etag !== null && (response.ok || response.status === 412))
      etags.set(created ? `${path}/${encodeURIComponent(String(body.id))}` : path, etag);
    if (!response.ok) throw refusedByService(nameOf(operation), response.status, body);
    if (response.status !== 204 && body === undefined && !file) {
      throw new MwdkError(`got ${response.status} with a body that is not JSON.`, {
        operation: nameOf(operation),
        status: response.status,
      });
    }
    return { body, file, headers: response.headers };
  }

  async function exchange<Body>(
    operation: Operation,
    request: Outgoing,
    call: CallOptions = {},
  ): Promise<Incoming<Body>> {
    const path = pathOf(operation, request.params ?? {});
    if (call.check ?? options.check ?? true) check(operation, request);
    if (operation.method !== 'PATCH' || operation.unconditional)
      return (await transmit(operation, operation.method, path, request)) as Incoming<Body>;

    const read = () => transmit(operation, 'GET', path, {});
    const ifMatch = call.ifMatch ?? etags.get(path) ?? (await read()).headers.get('etag') ?? '';
    const answer = await transmit(operation, 'PATCH', path, {
      ...request,
      headers: { ...request.headers, 'If-Match': ifMatch },
    });
    // A 204 carries no resource.
    return (answer.body === undefined ? await read() : answer) as Incoming<Body>;
  }

  return {
    operator,
    now: () => (clock ?? Date).now(),
    exchange,
    send: async <Body>(operation: Operation, request: Outgoing, call?: CallOptions) =>
      (await exchange<Body>(operation, request, call)).body,
  };
}
