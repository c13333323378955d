// The steps of one request: authenticate, check the shape, load and lock, apply the rules, run, commit.
import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import { headerIn, type Envelope, type FilePart } from '../../base/rulebook/context.ts';
import { conventionsOf, isConditional, nameOf, type Operation } from '../../base/rulebook/operation.ts';
import { shapeViolations } from '../../base/rulebook/shape-check.ts';
import { Refusal, refusal, type Violation, type WireFault } from '../../base/wire/error.ts';
import { etagOf, matchesEtag } from '../../base/wire/etag.ts';
import { asStored } from '../../base/wire/unmet-demands.ts';
import { noOperation, restateForProfile } from '../../registry/profile/wording.ts';
import { queryViolations, selectedFields } from '../../registry/query-check.ts';
import { CustomRuleError } from '../../registry/rulebook/custom-rule.ts';
import { catchUp } from '../clock/timers.ts';
import { findViolations } from '../engine/decide.ts';
import type { Engine } from '../engine/engine.ts';
import type { Call, Handler, Reply } from '../engine/service.ts';
import type { Work } from '../engine/work.ts';
import { faultsIn, matches, fireFaults, type FaultTarget } from '../faults/faults.ts';
import { forcedViolation } from '../faults/forced-errors.ts';
import { asksFor, HAL, requireJsonAccepted } from './accept.ts';
import { authenticate } from './admission.ts';
import { runFiltered } from './identifier-filters.ts';
import { inOwnWords, ownReasonOf } from './own-wording.ts';
import { pageOf, present } from './presentation.ts';

/** A request for `simulator.handle`, with its body already parsed. */
export interface ApiRequest extends Omit<Envelope, 'current'> {
  /** The method and the resource, such as `POST productOrder`. */
  operation: string;
  body?: unknown;
  /** Replaces `body` and `file`. It is called after authentication, so a server need not read an unknown caller's body. */
  read?(): Promise<{ body?: unknown; file?: FilePart }>;
}

/** The answer that `simulator.handle` returns. */
export interface ApiAnswer {
  status: number;
  headers: Record<string, string>;
  /** The resource, a list, or an ErrorRepresentation. */
  body?: unknown;
  file?: FilePart;
  /** The reasons for a refusal, as `validate` would return them. */
  violations?: readonly Violation[];
  /** Why a request that was accepted has a negative result, such as `unqualified`. It is for logs, and is not sent. */
  explanation?: string;
  /** Set by a fault. The server should wait `latencyMs`, and with `drop` close the connection instead of answering. */
  network?: { latencyMs: number; drop: boolean };
}

/** What is collected while a request is handled, and is still needed if it is refused. */
type RequestState = Pick<ApiRequest, 'body'> & Pick<ApiAnswer, 'network'> & { now?: Instant };

/** Simulated time, so that a mirror or an audit can compare the time of an answer with a notification's eventTime. */
const dateHeader = (now: Instant) => ({ Date: new Date(now).toUTCString() });

export function refuseIfAny([first, ...rest]: readonly Violation[]): void {
  if (first) throw new Refusal([first, ...rest]);
}

/** Returns all that a 202 promises: the id and the state, which a ticket calls its status. */
const receiptOf = (body: unknown) =>
  Object.fromEntries(Object.entries(body ?? {}).filter(([name]) => ['id', 'state', 'status'].includes(name)));

async function serve(work: Work, operation: Operation, handler: Handler, call: Call): Promise<Reply> {
  const ifMatch = headerIn(call.headers, 'If-Match');
  const target = (await handler.target?.(work, call)) as Resource | undefined;
  if (target && isConditional(operation)) {
    if (ifMatch === undefined) throw refusal('MissingHeader', 'Send the ETag of the resource in If-Match.', 'If-Match');
    const etag = etagOf(target.body);
    if (!matchesEtag(ifMatch, etag)) return { status: 412, body: target.body, etag };
  }
  refuseIfAny(await findViolations(work, operation, 'bindings', { ...call, current: target?.body }));
  const body = asStored(operation.request, call.body);
  return runFiltered(operation, { ...call, body }, (asked) => handler.run(work, asked, target));
}

export function createRequestHandler(engine: Engine) {
  const { config } = engine;
  const { profile } = config;
  const handlers = engine.services.flatMap((service) => service.handlers);
  // Handlers are matched by name, because a profile may have its own version of an operation.
  const handlerOf = ({ method, resource }: Operation) =>
    handlers.find(({ operation }) => operation.resource === resource && operation.method === method);
  const operations = profile.operations.filter(handlerOf);
  let refusals = 0;

  async function applyFaults(operation: Operation, target: FaultTarget, state: RequestState): Promise<void> {
    const { error, latency, drop } = await engine.write((work) => fireFaults(work, target));
    const latencyMs = latency && 'ms' in latency.fault ? latency.draw(latency.fault.ms) : 0;
    if (latency || drop) state.network = { latencyMs, drop: drop !== undefined };
    if (error && 'code' in error.fault) throw new Refusal([forcedViolation(operation, error.fault)]);
  }

  async function answer(
    operation: Operation,
    handler: Handler,
    request: ApiRequest,
    state: RequestState,
  ): Promise<ApiAnswer> {
    const conventions = conventionsOf(operation);
    const { headers = {}, params = {}, query = {} } = request;
    const { now, faults } = await engine.read(async (work) => ({ now: work.now, faults: await faultsIn(work) }));
    state.now = now;
    const sender = authenticate(request, config, now, conventions);
    if (conventions.checksAccept) requireJsonAccepted(headerIn(headers, 'Accept'));
    const { body, file } = (await request.read?.()) ?? request;
    state.body = body;
    refuseIfAny(queryViolations(operation, query));
    const reads = operation.method === 'GET';
    const selection = reads && !operation.ownFields ? selectedFields(query) : undefined;
    const page = pageOf(reads ? query : {}, config.policy.provider.pageSize);
    refuseIfAny(shapeViolations(operation, body));
    if (operation.multipart && !file) throw refusal('MissingBody', 'Send the file as a second part, beside the JSON.');
    const target = { operator: sender, operation: nameOf(operation) };
    if (faults.some((fault) => matches(fault, target))) await applyFaults(operation, target, state);

    await catchUp(engine);
    const call: Call = { sender, headers, params, query, page, body, file };
    const wantsHal = asksFor(headerIn(headers, 'Accept'), HAL);
    const { reply, links, at } = await engine[reads ? 'read' : 'write'](async (work) => {
      const served = await serve(work, operation, handler, call);
      // The guards behind the links may read other resources, so they run inside the transaction.
      return { reply: served, links: wantsHal ? await served.links?.() : undefined, at: work.now };
    });
    const status = reply.status ?? operation.status;
    const shown = config.strict && status === 202 ? { ...reply, body: receiptOf(reply.body) } : reply;
    const etag = reply.etag ?? (conventions.ifMatch && reply.body !== undefined ? etagOf(reply.body) : undefined);
    return {
      status,
      headers: {
        ...dateHeader(at),
        ...(etag !== undefined && { ETag: etag }),
        ...(reply.location !== undefined && { Location: reply.location }),
        ...(reply.total !== undefined && { 'X-Total-Count': String(reply.total) }),
        ...(links && { 'Content-Type': `${HAL}; charset=UTF-8` }),
      },
      body: present(shown, reply.selected ? undefined : selection, links),
      ...(reply.explanation !== undefined && { explanation: reply.explanation }),
      ...(reply.file && { file: reply.file }),
    };
  }

  function refuse(refused: Refusal, operation?: Operation, sent?: unknown): ApiAnswer {
    const { ownCodes } = operation ?? {};
    const { errors } = operation ? conventionsOf(operation) : profile.conventions;
    const [first = refused.violations[0], ...rest] = restateForProfile(profile, operation, refused.violations, sent);
    const recoded = (each: Violation) => ({
      ...inOwnWords(operation, each),
      code: ownCodes?.[each.rule as WireFault] ?? each.code,
    });
    const violations = [recoded(first), ...rest.map(recoded)] as const;
    const error = errors.represent(violations, config.ids.format('request', ++refusals));
    const body = {
      ...error,
      reason: ownReasonOf(operation, first) ?? errors.reasonFor(first.status, first.code),
    };
    return { status: violations[0].status, headers: {}, body, violations };
  }

  return {
    operations,
    refuse,
    async handle(request: ApiRequest): Promise<ApiAnswer> {
      const named = profile.operation(request.operation);
      const operation = named && config.addCustomRules(named);
      const handler = operation && handlerOf(operation);
      if (!handler) throw noOperation(profile, request.operation, operations);
      const state: RequestState = { body: request.body };
      const given = await answer(operation, handler, request, state).catch((error: unknown) => {
        if (error instanceof Refusal)
          return {
            ...refuse(error, operation, state.body),
            headers: state.now === undefined ? {} : dateHeader(state.now),
          };
        if (error instanceof CustomRuleError) return refuse(refusal('InternalError', error.message), operation);
        throw error;
      });
      return state.network ? { ...given, network: state.network } : given;
    },
  };
}
