// The steps of every request of the client: validate it, send it, store the ETag, and update the mirror.
import { profileNamed } from '@mwdk/core/registry';
import { isConditional, nameOf, variablesOf, type Operation } from '@mwdk/core/rulebook';
import { isObject } from '@mwdk/core/wire';
import { requireSuccess } from './answers.ts';
import { createEtagMemory } from './etags.ts';
import { createMirrorWait, reportFailedRead } from './mirror-wait.ts';
import { createMirroring } from './mirroring.ts';
import { baseUrlOf, checkRequestOptions, checkOptions, type CallOptions, type ClientOptions } from './options.ts';
import { readOf, sendPatch } from './patching.ts';
import { createPrecheck } from './precheck.ts';
import { startCall } from './telemetry.ts';
import {
  createTransport,
  operationNameOf,
  type ServiceResponse,
  type ResponseParts,
  type RequestParts,
  type PreparedRequest,
} from './transport.ts';

export interface Pipeline {
  operator: string;
  /** Returns the time of the client's clock, or of the system if the client has none. */
  now(): number;
  /** Returns how often a call has gone on without the mirror, because its store failed or did not answer. */
  mirrorFailures(): number;
  /** Returns the part of a URL after `baseUrl`, or undefined for any other URL, which must not receive the credentials. */
  pathAt(url: string): string | undefined;
  exchange<Body>(operation: Operation, request: RequestParts, options?: CallOptions): Promise<ResponseParts<Body>>;
  /** Like `exchange`, but returns only the body. */
  send<Body>(operation: Operation, request: RequestParts, options?: CallOptions): Promise<Body>;
}

/** Sends a write that has the option `once`. `check` validates the request, and `send` sends it. */
export type SendOnce = (
  pipeline: Pipeline,
  options: ClientOptions,
  prepared: PreparedRequest,
  steps: { check(): void; send(): Promise<ResponseParts<unknown>> },
) => Promise<ResponseParts<unknown>>;

/** An empty id, `.` or `..` would make the URL point to another resource. */
export const fitsInPath = (id: string): boolean => !/^\.{0,2}$/.test(id);

/** Returns the path of the operation's first route that has exactly these parameters. */
function pathOf(operation: Operation, params: Record<string, string>): string {
  const names = Object.keys(params).sort().join();
  const route = operation.routes.find((each) => variablesOf(each).sort().join() === names);
  if (!route)
    throw new TypeError(`${nameOf(operation)} has no route for ${Object.keys(params).join(', ') || 'no id'}.`);
  return (
    operation.api +
    route.path.replace(/:(\w+)/g, (_, name: string) => {
      if (!fitsInPath(params[name] ?? ''))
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

/** Returns the request that names the resource, if a write's response has no body, or is a 202 with only the id and the state. */
function resourceLeftOut(prepared: PreparedRequest, { status, body }: ServiceResponse): PreparedRequest | undefined {
  if (prepared.method === 'PATCH') return body === undefined ? prepared : undefined;
  if (status !== 202 || !isObject(body) || body.id === undefined || body.href !== undefined) return undefined;
  const id = String(body.id);
  return { ...prepared, path: `${prepared.path}/${encodeURIComponent(id)}`, request: { params: { id } } };
}

export function createPipeline(options: ClientOptions, sendOnce: SendOnce): Pipeline {
  checkOptions(options);
  const { operator = '', clock } = options;
  const profile = profileNamed(options.profile);
  const precheck = createPrecheck(options);
  const baseUrl = baseUrlOf(options);
  const etags = createEtagMemory();
  const transport = createTransport(options);
  const recorderFor = createMirroring(options);
  let mirrorFailures = 0;

  function check({ operation, request, call }: PreparedRequest): void {
    if (!(call.check ?? options.check ?? true)) return;
    const report = startCall(options, nameOf(operation));
    try {
      precheck(operation, request);
    } catch (error) {
      report.failed(error);
      throw error;
    }
  }

  async function answerTo(prepared: PreparedRequest): Promise<ServiceResponse> {
    const report = startCall(options, operationNameOf(prepared));
    try {
      const answer = await transport(prepared);
      const isConflict = answer.status === 412 && 'If-Match' in (prepared.request.headers ?? {});
      if (!isConflict) requireSuccess(prepared, answer);
      report.answered(answer.status);
      return answer;
    } catch (error) {
      report.failed(error);
      throw error;
    }
  }

  /** Returns a successful response or a 412, and throws for any other. It stores the ETag and updates the mirror. */
  async function transmit(prepared: PreparedRequest): Promise<ServiceResponse> {
    const { method, path } = prepared;
    const recorder = await recorderFor(prepared);
    const answer = await answerTo(prepared);
    const { body, headers } = answer;
    const etag = headers.get('etag');
    const created = method === 'POST' && isObject(body) && body.id !== undefined;
    if (etag !== null) etags.set(created ? `${path}/${encodeURIComponent(String(body.id))}` : path, etag);
    await recorder.record(answer);
    return answer;
  }

  async function change(prepared: PreparedRequest): Promise<ServiceResponse> {
    if (isConditional(prepared.operation)) {
      const etag = prepared.call.ifMatch ?? (await recorderFor(prepared)).etag ?? etags.get(prepared.path);
      return sendPatch(transmit, options, prepared, etag);
    }
    const answer = await transmit(prepared);
    // The mirror needs a read if the response lacks the resource. If that read fails, the call still succeeds.
    const unread = options.mirror && resourceLeftOut(prepared, answer);
    if (unread) await transmit(readOf(unread)).catch((error: unknown) => reportFailedRead(options, error));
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
    const { method } = operation;
    const waitForMirror = createMirrorWait(options, call, () => mirrorFailures++);
    const prepared = { operation, method, path, request, call, waitForMirror };
    const steps = {
      check: () => check(prepared),
      send: () => (method === 'GET' ? transmit(prepared) : change(prepared)),
    };
    const isOnce = call.once && method !== 'GET';
    if (!isOnce) steps.check();
    const { body, headers, file } = await (isOnce ? sendOnce(pipeline, options, prepared, steps) : steps.send());
    if (!request.impliedFields || !isObject(body)) return { body: body as Body, headers, file };
    const href = `${baseUrl}${path}/${encodeURIComponent(String(body.id))}`;
    return { body: { ...request.impliedFields, href, ...body } as Body, headers, file };
  }

  const pipeline: Pipeline = {
    operator,
    now: () => (clock ?? Date).now(),
    mirrorFailures: () => mirrorFailures,
    pathAt: (url) => pathBelow(baseUrl, url),
    exchange,
    send: async <Body>(operation: Operation, request: RequestParts, call?: CallOptions) =>
      (await exchange<Body>(operation, request, call)).body,
  };
  return pipeline;
}
