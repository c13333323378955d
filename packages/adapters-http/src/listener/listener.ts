import type { Clock, EventProblem, Mirror, ProfileName } from '@mwdk/core';
import { mirrorInternalsOf, type InboxRecord } from '@mwdk/core/mirror';
import { profileNamed } from '@mwdk/core/registry';
import { LIMITS, Refusal, refusal } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { emit, problemReporter, type TelemetryOptions } from '../hooks.ts';
import { checkHandlers, eventFor, handlerFor, type Handlers } from './handlers.ts';

/** A problem to investigate. Only `error`, which your own code or the store threw, can hold customer data. */
export interface ListenerProblem {
  type: EventProblem['type'] | 'handlerFailed' | 'refused' | 'notStored';
  message: string;
  eventId?: string;
  error?: unknown;
}

export interface ListenerOptions extends TelemetryOptions {
  mirror: Mirror<ProfileName>;
  /** It must be the mirror's profile, which is the default. */
  profile?: ProfileName;
  /** Called before the body is read. Only `true` lets a request in. Without it, anyone can write to the mirror. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /** Handlers by event type. Each runs after its event is stored, and before the listener answers. */
  on?: Handlers;
  /** Called with each problem. By default a line goes to the console, without the `error`. */
  onProblem?(problem: ListenerProblem): unknown;
  /** Decides when a handler that never returned may be run again. Default: the system clock. */
  clock?: Clock;
}

export interface Listener {
  /** Answers a POST at any path. */
  fetch(request: Request): Promise<Response>;
  /** Runs again each handler that threw or whose process died, the oldest event first. Call it periodically. */
  retry(): Promise<{ handled: number; failed: number }>;
}

/** If a handler has not returned after this time, its process is assumed to have died, and it may be run again. */
const CLAIM_MS = 5 * 60_000;
const RETRY_BATCH = 100;

const answer = (status: number, body: unknown, headers: Record<string, string> = {}) =>
  new Response(JSON.stringify(body), { status, headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers } });

/**
 * Creates the operator's endpoint for all notifications. It acknowledges a notification only after storing it.
 * @example
 * const listener = createListener({
 *   mirror,
 *   authorize: (request) => request.headers.get('x-key') === key,
 *   on: { ProductOrderStateChangeNotification: ({ resource }) => console.log(resource.state) },
 * });
 */
export function createListener(options: ListenerOptions): Listener {
  const { mirror, authorize, on = {}, clock = Date } = options ?? {};
  const internals = mirrorInternalsOf(mirror);
  const { profile } = internals;
  if (options.profile !== undefined && profileNamed(options.profile) !== profile)
    throw new TypeError(`The listener's profile is ${options.profile}, but the mirror's is ${profile.name}.`);
  checkHandlers(on, profile);
  const { errors, acknowledgement } = profile.conventions;

  function refuse({ violations: [first, ...rest] }: Refusal, headers?: Record<string, string>): Response {
    const violations = [errors.restate(first), ...rest.map(errors.restate)] as const;
    return answer(violations[0].status, errors.represent(violations, crypto.randomUUID()), headers);
  }

  const report = problemReporter<ListenerProblem>('listener', options);

  async function handle(record: InboxRecord): Promise<'handled' | 'failed' | 'busy'> {
    const { key, notification } = record;
    const handler = handlerFor(on, record);
    try {
      if (handler && !(await internals.claimEvent(key, clock.now(), clock.now() + CLAIM_MS))) return 'busy';
      await handler?.(await eventFor(mirror, record));
      await internals.releaseEvent(key, { handled: true });
      return 'handled';
    } catch (error) {
      // If the claim cannot be released either, it expires by itself.
      await internals.releaseEvent(key, { handled: false }).catch(() => undefined);
      const message = `Handling a ${notification.eventType} failed. The event is stored, and retry() runs it again.`;
      await report({ type: 'handlerFailed', message, eventId: notification.eventId, error });
      return 'failed';
    }
  }

  async function receive(request: Request): Promise<Response> {
    if (authorize && (await authorize(request)) !== true)
      return refuse(refusal('InvalidCredentials', 'The listener does not know this caller.'));
    if (request.method !== 'POST')
      return refuse(refusal('MethodNotAllowed', 'Send notifications by POST.'), { Allow: 'POST' });
    if (request.bodyUsed) throw new TypeError('The body was read before the listener got it.');
    // The limit is higher than a request's, because a resource grows after it is created.
    const body = parseJson(await readBytes(request, 4 * LIMITS.jsonBytes));
    const { record, repeat } = await internals.receive(body, request.headers.get('etag') ?? undefined);
    const {
      notification: { eventType, eventId },
      kind,
      id,
    } = record;
    emit(options, {
      type: 'event',
      source: 'listener',
      eventType,
      eventId,
      kind,
      id,
      outcome: repeat ? 'repeated' : 'stored',
    });
    if (record.problem && !repeat) await report({ ...record.problem, eventId: record.notification.eventId });
    if (!record.handled) await handle(record);
    return answer(acknowledgement, {});
  }

  return {
    fetch: (request) =>
      receive(request).catch(async (error: unknown) => {
        if (error instanceof Refusal) {
          await report({ type: 'refused', message: error.message });
          return refuse(error);
        }
        const message = 'A notification was not stored: authorize or the store failed, or its body could not be read.';
        await report({ type: 'notStored', message, error });
        return refuse(refusal('InternalError', 'The notification was not stored. Send it again.'));
      }),
    async retry() {
      const counts = { handled: 0, failed: 0, busy: 0 };
      for (;;) {
        // Events that failed or are busy stay in the list, so the next batch starts after them.
        const batch = await internals.unhandledEvents(counts.failed + counts.busy, RETRY_BATCH);
        for (const record of batch) counts[await handle(record)]++;
        if (batch.length < RETRY_BATCH) return { handled: counts.handled, failed: counts.failed };
      }
    },
  };
}
