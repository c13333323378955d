// The steps of every request of the client: validate it, send it, store the ETag, and update the mirror.
import { profileNamed } from '@mwdk/core/registry';
import { isConditional, nameOf, type Operation } from '@mwdk/core/rulebook';
import { isObject } from '@mwdk/core/wire';
import { MwdkError, refusedByService, UnknownOutcomeError } from './error.ts';
import { createEtagMemory } from './etags.ts';
import { createMirroring } from './mirroring.ts';
import { checkRequestOptions, checkOptions, type CallOptions, type ClientOptions } from './options.ts';
import { createPrecheck } from './precheck.ts';
import {
  createTransport,
  operationNameOf,
  type ServiceResponse,
  type ResponseParts,
  type RequestParts,
  type PreparedRequest,
} from './transport.ts';

const CONFLICT_RETRIES = 3;

export interface Pipeline {
  operator: string;
  /** Returns the time of the client's clock, or of the system if the client has none. */
  now(): number;
  /** Returns the part of a URL after `baseUrl`, or undefined for any other URL, which must not receive the credentials. */
  pathAt(url: string): string | undefined;
  exchange<Body>(operation: Operation, request: RequestParts, options?: CallOptions): Promise<ResponseParts<Body>>;
  /** Like `exchange`, but returns only the body. */
  send<Body>(operation: Operation, request: RequestParts, options?: CallOptions): Promise<Body>;
}

const variablesOf = (path: string) =>
  [...path.matchAll(/:(\w+)/g)]
    .map(([, name]) => name)
    .sort()
    .join();

/** Returns the path of the operation's first route that has exactly these parameters. */
function pathOf(operation: Operation, params: Record<string, string>): string {
  const route = operation.routes.find(({ path }) => variablesOf(path) === Object.keys(params).sort().join());
  if (!route)
    throw new TypeError(`${nameOf(operation)} has no route for ${Object.keys(params).join(', ') || 'no id'}.`);
  return (
    operation.api +
    route.path.replace(/:(\w+)/g, (_, name: string) => {
      // An empty id, `.` or `..` would make the URL point to another resource.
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
const rereadFailed = (prepared: PreparedRequest) => (error: unknown) => {
  const failure = error instanceof MwdkError ? error.failure : undefined;
  const summary = 'got 204 and was carried out, but the resource could not be read afterwards.';
  throw new MwdkError(summary, { operation: operationNameOf(prepared), status: 204, failure });
};

/** Returns the request that names the resource, if a write's response has no body, or is a 202 with only the id and the state. */
function resourceLeftOut(prepared: PreparedRequest, { status, body }: ServiceResponse): PreparedRequest | undefined {
  if (prepared.method === 'PATCH') return body === undefined ? prepared : undefined;
  if (status !== 202 || !isObject(body) || body.id === undefined || body.href !== undefined) return undefined;
  const id = String(body.id);
  return { ...prepared, path: `${prepared.path}/${encodeURIComponent(id)}`, request: { params: { id } } };
}

export function createPipeline(options: ClientOptions): Pipeline {
  checkOptions(options);
  const { operator = '', clock } = options;
  const profile = profileNamed(options.profile);
  const check = createPrecheck(options);
  const etags = createEtagMemory();
  const transport = createTransport(options);
  const recorderFor = createMirroring(options);

  /** Returns a successful response or a 412, and throws for any other. It stores the ETag and updates the mirror. */
  async function transmit(prepared: PreparedRequest): Promise<ServiceResponse> {
    const { method, path } = prepared;
    const recorder = await recorderFor(prepared);
    const answer = await transport(prepared);
    const { status, body, file, headers, redact } = answer;
    const conflict = status === 412 && 'If-Match' in (prepared.request.headers ?? {});
    if (!conflict && (status < 200 || status > 299))
      throw refusedByService(operationNameOf(prepared), status, body, redact);
    if (!conflict && status !== 204 && body === undefined && !file) {
      const Failure = method === 'GET' ? MwdkError : UnknownOutcomeError;
      throw new Failure(`got ${status} with a body that is not JSON.`, {
        operation: operationNameOf(prepared),
        status,
      });
    }
    const etag = headers.get('etag');
    const created = method === 'POST' && isObject(body) && body.id !== undefined;
    if (etag !== null) etags.set(created ? `${path}/${encodeURIComponent(String(body.id))}` : path, etag);
    await recorder.record(answer);
    return answer;
  }

  const reread = (prepared: PreparedRequest) =>
    transmit({ ...prepared, method: 'GET', request: { params: prepared.request.params } });

  async function patch(prepared: PreparedRequest): Promise<ServiceResponse> {
    const { path, request, call } = prepared;
    const read = () => reread(prepared);
    const retry = call.retryOnConflict ?? options.retryOnConflict ?? false;
    const known = call.ifMatch ?? (await recorderFor(prepared)).etag ?? etags.get(path);
    let ifMatch = known ?? (await read()).headers.get('etag') ?? '';
    let { body } = request;
    for (let retries = 0; ; retries++) {
      const answer = await transmit({
        ...prepared,
        request: { ...request, body, headers: { ...request.headers, 'If-Match': ifMatch } },
      });
      if (answer.status !== 412) return answer.body === undefined ? read().catch(rereadFailed(prepared)) : answer;
      const mayRetry = retry !== false && retries < CONFLICT_RETRIES;
      const current = mayRetry && (answer.body === undefined || !answer.headers.has('etag')) ? await read() : answer;
      if (!mayRetry || (retry !== true && !(await retry(current.body))))
        throw refusedByService(operationNameOf(prepared), 412, current.body, answer.redact);
      ifMatch = current.headers.get('etag') ?? '';
      body = request.rebuild?.(current.body as never) ?? body;
    }
  }

  async function change(prepared: PreparedRequest): Promise<ServiceResponse> {
    if (isConditional(prepared.operation)) return patch(prepared);
    const answer = await transmit(prepared);
    // The mirror needs a read if the response lacks the resource. If that read fails, the call still succeeds.
    const unread = options.mirror && resourceLeftOut(prepared, answer);
    if (unread) await reread(unread).catch((error: unknown) => options.onMirrorError?.(error));
    return answer;
  }

  async function exchange<Body>(
    named: Operation,
    request: RequestParts,
    call: CallOptions = {},
  ): Promise<ResponseParts<Body>> {
    checkRequestOptions(call);
    // The methods name the operations of the default profile. Another profile may serve them at other paths.
    const operation = profile.operation(nameOf(named)) ?? named;
    const path = request.path ?? pathOf(operation, request.params ?? {});
    const prepared = { operation, method: operation.method, path, request, call };
    if (call.check ?? options.check ?? true) check(operation, request);
    const { body, headers, file } = await (operation.method === 'GET' ? transmit(prepared) : change(prepared));
    if (!request.impliedFields || !isObject(body)) return { body: body as Body, headers, file };
    const href = `${options.baseUrl.replace(/\/*$/, '')}${path}/${encodeURIComponent(String(body.id))}`;
    return { body: { ...request.impliedFields, href, ...body } as Body, headers, file };
  }

  return {
    operator,
    now: () => (clock ?? Date).now(),
    pathAt: (url) => pathBelow(options.baseUrl, url),
    exchange,
    send: async <Body>(operation: Operation, request: RequestParts, call?: CallOptions) =>
      (await exchange<Body>(operation, request, call)).body,
  };
}
