// The call option `once`: a write is stored as an intent before it is sent, and its externalId is never sent blindly again.
import { asId, kindReturnedBy, mirrorInternalsOf, type IntentLookup, type IntentRecord } from '@mwdk/core/mirror';
import { nameOf, returnsList, type Operation } from '@mwdk/core/rulebook';
import { contentDigest, isObject } from '@mwdk/core/wire';
import { pause } from '../content/network.ts';
import { ConnectionError, ExternalIdInUseError, MwdkError, UnknownOutcomeError } from './error.ts';
import { timeoutOf, type CallOptions, type ClientOptions } from './options.ts';
import type { Pipeline, SendOnce } from './pipeline.ts';
import { listing } from './reading.ts';
import type { PreparedRequest, ResponseParts } from './transport.ts';

/** The operations that take `once`, by the kind of resource that they create. */
const KINDS = ['productOrder', 'appointment', 'troubleTicket'];

/** Assumed: this long after a call's time limit, its request has either been carried out and is listed, or never will be. */
const GRACE_MS = 5 * 60_000;
const FIRST_POLL_MS = 10;
const LONGEST_POLL_MS = 500;
const DIGEST_LENGTH = 8;

/** Returns the operation that reads resources of an intent's kind. */
export function readerOf(options: ClientOptions, { kind }: Pick<IntentRecord, 'kind'>): Operation {
  const reader = options.mirror && mirrorInternalsOf(options.mirror).profile.operation(`GET ${kind}`);
  if (!reader) throw new TypeError(`The client cannot read a ${kind}.`);
  return reader;
}

export const hasList = ({ routes }: Operation): boolean => routes.some(returnsList);

/** Tells whether the call that stored an intent may still be waiting for its answer. */
export const isUnderWay = (intent: IntentRecord, now: number): boolean =>
  intent.id === undefined && !intent.unanswered && now < intent.answerBy;

/** Looks for an intent's resource in the service's list. `absent` is sure: the request can no longer be on its way. */
export async function searchList(
  pipeline: Pipeline,
  reader: Operation,
  { externalId, sentAt, answerBy }: IntentRecord,
  call: CallOptions,
): Promise<{ id: string } | 'absent' | 'unknown'> {
  if (!hasList(reader)) return 'unknown';
  // Before its request leaves, a call may wait as long for the mirror, and for `headers`, as it then waits for the answer.
  const isOver = pipeline.now() > sentAt + 3 * (answerBy - sentAt) + GRACE_MS;
  let [isEmpty, showsExternalIds] = [true, false];
  // Each item is compared, because the service may ignore the filter.
  for await (const item of listing<{ id: unknown; externalId?: unknown }>(pipeline, reader, { externalId }, call)) {
    if (String(item.externalId) === externalId) return { id: String(item.id) };
    isEmpty = false;
    showsExternalIds ||= item.externalId !== undefined;
  }
  // If the list leaves that field out, any of its items may be the resource.
  return isOver && (isEmpty || showsExternalIds) ? 'absent' : 'unknown';
}

/** Returns the mirror's intents and this request's key in them. @throws TypeError if the request cannot be sent once. */
function intentsFor({ mirror }: ClientOptions, { operation, request }: PreparedRequest) {
  if (operation.method !== 'POST' || !KINDS.includes(operation.resource))
    throw new TypeError(`once is for orders.create, appointments.book and tickets.open, not for ${nameOf(operation)}.`);
  const internals = mirror && mirrorInternalsOf(mirror);
  const kind = internals && kindReturnedBy(operation, internals.profile);
  if (!internals || !kind) throw new TypeError('once needs a client with a mirror, whose store keeps the intent.');
  const externalId = isObject(request.body) ? request.body.externalId : undefined;
  if (typeof externalId !== 'string' || asId(externalId) === undefined)
    throw new TypeError('once needs an externalId in the request: 1 to 200 printable characters that name this write.');
  return { intents: internals.intents, key: { kind: kind.name, externalId } };
}

/**
 * Sends a request unless its externalId has been sent before, and otherwise returns the resource that the first one created.
 * The request is checked only if it is to be sent, because a repeated one may be out of date by then.
 */
export const sendOnce: SendOnce = async (pipeline, options, prepared, steps) => {
  const { intents, key } = intentsFor(options, prepared);
  const { call, waitForMirror } = prepared;
  const operation = nameOf(prepared.operation);
  const reader = readerOf(options, key);
  const timeoutMs = timeoutOf(options, call);
  const readOptions = { ...call, once: undefined };
  const digest = contentDigest(prepared.request.body).slice(0, DIGEST_LENGTH);
  const subject = `the externalId ${JSON.stringify(key.externalId)}`;

  /** Runs a step without which the request must not be sent. */
  async function required<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    call.signal?.throwIfAborted();
    const done = await waitForMirror(async (signal) => ({ result: await work(signal) }));
    if (done) return done.result;
    call.signal?.throwIfAborted();
    const summary = "was not sent, because the mirror's store failed or did not answer. Call again with once.";
    throw new ConnectionError(summary, { operation, status: 0, failure: 'MIRROR' });
  }

  /** Stores this call's intent and returns it, or returns undefined if another call was faster. */
  async function begin(): Promise<IntentRecord | undefined> {
    const sentAt = pipeline.now();
    const intent = { ...key, attempt: crypto.randomUUID(), digest, sentAt, answerBy: sentAt + timeoutMs };
    call.signal?.throwIfAborted();
    const beginning = intents.begin(intent);
    try {
      return (await required(() => beginning)) ? intent : undefined;
    } catch (error) {
      // The intent may have been stored all the same, or may yet be. Nothing was sent, so it must not block the next call.
      await waitForMirror(() => beginning.catch(() => undefined).then(() => intents.withdraw(intent)));
      throw error;
    }
  }

  async function send(intent: IntentRecord): Promise<ResponseParts<unknown>> {
    try {
      const answer = await steps.send();
      await waitForMirror(() => intents.complete(key, String((answer.body as { id: unknown }).id)));
      return answer;
    } catch (error) {
      const isUnknown = error instanceof UnknownOutcomeError;
      await waitForMirror(() => (isUnknown ? intents.markUnanswered(intent) : intents.withdraw(intent)));
      throw error;
    }
  }

  async function firstResult(id: string, { intent, body }: IntentLookup): Promise<ResponseParts<unknown>> {
    if (intent?.digest !== digest) {
      const how = intent ? 'by another request' : 'without once';
      const summary = `was not sent, because ${key.kind} ${id} was created with ${subject} ${how}. A new one needs a new externalId.`;
      throw new ExternalIdInUseError(summary, { operation, status: 0 }, id);
    }
    const stored = { body, headers: new Headers() };
    if (body?.href !== undefined) return stored;
    // The mirror has nothing, or only a bare 202.
    return pipeline.exchange(reader, { params: { id } }, readOptions).catch((error: unknown) => {
      if (body) return stored;
      const { failure } = error instanceof MwdkError ? error : { failure: undefined };
      const summary = `was not sent, because it has created ${key.kind} ${id} already, which could not be read.`;
      throw new UnknownOutcomeError(summary, { operation, status: 0, failure }, 'Call again with once.');
    });
  }

  function stillUnknown({ sentAt }: IntentRecord): UnknownOutcomeError {
    const summary = `was not sent again: the outcome of the request with ${subject} of ${new Date(sentAt).toISOString()} is still unknown.`;
    const advice = 'Call again later. If it stays unknown, see mirror.intents().';
    return new UnknownOutcomeError(summary, { operation, status: 0, failure: 'UNSETTLED' }, advice);
  }

  for (let waitedMs = 0; ;) {
    const found = await required((signal) => intents.find(key, signal));
    const { intent, id } = found;
    if (id !== undefined) return firstResult(id, found);
    if (found.erased) {
      const summary = `was not sent, because the ${key.kind} with ${subject} has been erased. A new one needs a new externalId.`;
      throw new MwdkError(summary, { operation, status: 0, failure: 'ERASED' });
    }
    if (!intent) {
      steps.check();
      const own = await begin();
      if (own) return send(own);
    } else if (isUnderWay(intent, pipeline.now()) && waitedMs < timeoutMs) {
      const pauseMs = Math.min(FIRST_POLL_MS + waitedMs, LONGEST_POLL_MS, timeoutMs - waitedMs);
      await pause(pauseMs, call.signal);
      waitedMs += pauseMs;
    } else {
      const listed = await searchList(pipeline, reader, intent, readOptions).catch((error: unknown) => {
        if (error instanceof MwdkError) return 'unknown' as const;
        throw error;
      });
      if (listed === 'unknown') throw stillUnknown(intent);
      await required(() => (listed === 'absent' ? intents.withdraw(intent) : intents.complete(key, listed.id)));
    }
  }
};
