import type { Clock, EventProblem, Mirror, ProfileName } from '@mwdk/core';
import { intakeOf, type InboxRecord } from '@mwdk/core/mirror';
import { profileNamed } from '@mwdk/core/registry';
import { LIMITS, oneLine, Refusal, refusal } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { checkHandlers, eventFor, handlerFor, type Handlers } from './handlers.ts';

/** Something to look into. Only `error`, which is whatever your own code or store threw, can hold customer data. */
export interface ListenerProblem {
  type: EventProblem['type'] | 'handlerFailed' | 'refused' | 'notStored';
  message: string;
  eventId?: string;
  error?: unknown;
}

export interface ListenerOptions {
  mirror: Mirror<ProfileName>;
  /** Default: the mirror's, from which it may not differ. */
  profile?: ProfileName;
  /** Asked before the body is read. Only `true` lets a request in. Without it, anyone can write to the mirror. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /** Handlers by event type. Each runs once its event is stored, and before the answer. */
  on?: Handlers;
  /** Default: a line on the console, without the `error`. */
  onProblem?(problem: ListenerProblem): unknown;
  /** Tells when a handler that never returned may be run again. Default: the system's. */
  clock?: Clock;
}

export interface Listener {
  /** Answers a POST at any path. */
  fetch(request: Request): Promise<Response>;
  /** Runs the handlers that threw, or whose process died, again, oldest first. Call it now and then. */
  retry(): Promise<{ handled: number; failed: number }>;
}

/** A run that has not ended by then is taken for dead. */
const HANDLING_MS = 5 * 60_000;
const RETRY_BATCH = 100;

const warn = ({ type, message, eventId }: ListenerProblem) =>
  console.warn(oneLine(`mwdk listener: ${type}${eventId === undefined ? '' : ` in event ${eventId}`}: ${message}`));

const answer = (status: number, body: unknown, headers: Record<string, string> = {}) =>
  new Response(JSON.stringify(body), { status, headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers } });

/** The operator's one endpoint for all notifications. It acknowledges only once the event is stored. */
export function createListener(options: ListenerOptions): Listener {
  const { mirror, authorize, on = {}, onProblem = warn, clock = Date } = options ?? {};
  const intake = intakeOf(mirror);
  const { profile } = intake;
  if (options.profile !== undefined && profileNamed(options.profile) !== profile)
    throw new TypeError(`The listener's profile is ${options.profile}, but the mirror's is ${profile.name}.`);
  checkHandlers(on, profile);
  const { errors, acknowledgement } = profile.conventions;

  function refuse({ violations: [first, ...rest] }: Refusal, headers?: Record<string, string>): Response {
    const violations = [errors.restate(first), ...rest.map(errors.restate)] as const;
    return answer(violations[0].status, errors.represent(violations, crypto.randomUUID()), headers);
  }

  async function report(problem: ListenerProblem): Promise<void> {
    try {
      await onProblem(problem);
    } catch {
      warn(problem);
    }
  }

  async function handle(record: InboxRecord): Promise<'handled' | 'failed' | 'busy'> {
    const { key, notification } = record;
    const handler = handlerFor(on, record);
    try {
      if (handler && !(await intake.beginHandling(key, clock.now(), clock.now() + HANDLING_MS))) return 'busy';
      await handler?.(await eventFor(mirror, record));
      await intake.endHandling(key, true);
      return 'handled';
    } catch (error) {
      // If this fails too, the run's time runs out instead.
      await intake.endHandling(key, false).catch(() => undefined);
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
    // A resource grows beyond the request that made it.
    const body = parseJson(await readBytes(request, 4 * LIMITS.jsonBytes));
    const { record, repeat } = await intake.receive(body, request.headers.get('etag') ?? undefined);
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
      const tally = { handled: 0, failed: 0, busy: 0 };
      for (;;) {
        const batch = await intake.unhandled(tally.failed + tally.busy, RETRY_BATCH);
        for (const record of batch) tally[await handle(record)]++;
        if (batch.length < RETRY_BATCH) return { handled: tally.handled, failed: tally.failed };
      }
    },
  };
}
