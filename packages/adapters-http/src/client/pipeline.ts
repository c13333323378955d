// The one way that every request of the client takes: check, send, remember, read.
import { validate } from '@mwdk/core';
import { profileNamed } from '@mwdk/core/registry';
import { conventionsOf, isConditional, nameOf, type Operation } from '@mwdk/core/rulebook';
import { isObject } from '@mwdk/core/wire';
import { MwdkError, refusedByService, refusedLocally, UnknownOutcomeError } from './error.ts';
import { createEtagMemory } from './etags.ts';
import { createMirroring } from './mirroring.ts';
import { checkConduct, checkOptions, type CallOptions, type ClientOptions } from './options.ts';
import { redactor } from './redaction.ts';
import { createTransport, labelOf, type Answer, type Incoming, type Outgoing, type Trip } from './transport.ts';

export type { CallOptions, ClientOptions };

const CONFLICT_RETRIES = 3;

export interface Pipeline {
  operator: string;
  /** By the client's clock, or else the system's. */
  now(): number;
  /** What follows `baseUrl` in a URL that an answer names. Undefined if it leads elsewhere, where no credentials may go. */
  pathAt(url: string): string | undefined;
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

function pathBelow(baseUrl: string, url: string): string | undefined {
  const base = new URL(baseUrl).href.replace(/\/*$/, '/');
  const target = URL.canParse(url, base) ? new URL(url, base).href : '';
  return target.startsWith(base) ? target.slice(base.length - 1) : undefined;
}

/** A 204 carries no resource. If it cannot be read afterwards, the caller must not take the change for refused. */
const unread = (trip: Trip) => (error: unknown) => {
  const failure = error instanceof MwdkError ? error.failure : undefined;
  const summary = 'got 204 and was carried out, but the resource could not be read afterwards.';
  throw new MwdkError(summary, { operation: labelOf(trip), status: 204, failure });
};

export function createPipeline(options: ClientOptions): Pipeline {
  checkOptions(options);
  const { operator = '', clock, facts, policy } = options;
  const profile = profileNamed(options.profile);
  const etags = createEtagMemory();
  const transport = createTransport(options);
  const watchOver = createMirroring(options);

  function check(operation: Operation, request: Outgoing): void {
    const known = {
      query: {},
      headers: {},
      ...request,
      sender: operator,
      now: clock?.now(),
      facts,
      policy,
      profile: options.profile,
    };
    const [first, ...rest] = validate(nameOf(operation), request.body, known).violations.filter(
      ({ assumed }) => !assumed,
    );
    if (first)
      throw refusedLocally(
        nameOf(operation),
        [first, ...rest],
        redactor(request.body),
        conventionsOf(operation).errors.reasonFor,
      );
  }

  /** Gives a success or a 412, and remembers what it shows. */
  async function transmit(trip: Trip): Promise<Answer> {
    const { method, path } = trip;
    const watch = await watchOver(trip);
    const answer = await transport(trip);
    const { status, body, file, headers, redact } = answer;
    const conflict = status === 412 && 'If-Match' in (trip.request.headers ?? {});
    if (!conflict && (status < 200 || status > 299)) throw refusedByService(labelOf(trip), status, body, redact);
    if (!conflict && status !== 204 && body === undefined && !file) {
      const Failure = method === 'GET' ? MwdkError : UnknownOutcomeError;
      throw new Failure(`got ${status} with a body that is not JSON.`, { operation: labelOf(trip), status });
    }
    const etag = headers.get('etag');
    const created = method === 'POST' && isObject(body) && body.id !== undefined;
    if (etag !== null) etags.set(created ? `${path}/${encodeURIComponent(String(body.id))}` : path, etag);
    await watch.record(answer);
    return answer;
  }

  const reread = (trip: Trip) => transmit({ ...trip, method: 'GET', request: { params: trip.request.params } });

  async function patch(trip: Trip): Promise<Answer> {
    const { path, request, call } = trip;
    const read = () => reread(trip);
    const retry = call.retryOnConflict ?? options.retryOnConflict ?? false;
    const known = call.ifMatch ?? (await watchOver(trip)).etag ?? etags.get(path);
    let ifMatch = known ?? (await read()).headers.get('etag') ?? '';
    let { body } = request;
    for (let retries = 0; ; retries++) {
      const answer = await transmit({
        ...trip,
        request: { ...request, body, headers: { ...request.headers, 'If-Match': ifMatch } },
      });
      if (answer.status !== 412) return answer.body === undefined ? read().catch(unread(trip)) : answer;
      const mayRetry = retry !== false && retries < CONFLICT_RETRIES;
      const current = mayRetry && (answer.body === undefined || !answer.headers.has('etag')) ? await read() : answer;
      if (!mayRetry || (retry !== true && !(await retry(current.body))))
        throw refusedByService(labelOf(trip), 412, current.body, answer.redact);
      ifMatch = current.headers.get('etag') ?? '';
      body = request.rebuild?.(current.body as never) ?? body;
    }
  }

  async function change(trip: Trip): Promise<Answer> {
    if (isConditional(trip.operation)) return patch(trip);
    const answer = await transmit(trip);
    // Nothing else would tell the mirror of this change. If the read fails, the change stands all the same.
    if (options.mirror && answer.body === undefined)
      await reread(trip).catch((error: unknown) => options.onMirrorError?.(error));
    return answer;
  }

  async function exchange<Body>(named: Operation, request: Outgoing, call: CallOptions = {}): Promise<Incoming<Body>> {
    checkConduct(call);
    // A verb names the default profile's operation, which another may serve at another path.
    const operation = profile.operation(nameOf(named)) ?? named;
    const path = request.path ?? pathOf(operation, request.params ?? {});
    const trip = { operation, method: operation.method, path, request, call };
    if (call.check ?? options.check ?? true) check(operation, request);
    const { body, headers, file } = await (operation.method === 'PATCH' ? change(trip) : transmit(trip));
    return { body: body as Body, headers, file };
  }

  return {
    operator,
    now: () => (clock ?? Date).now(),
    pathAt: (url) => pathBelow(options.baseUrl, url),
    exchange,
    send: async <Body>(operation: Operation, request: Outgoing, call?: CallOptions) =>
      (await exchange<Body>(operation, request, call)).body,
  };
}
