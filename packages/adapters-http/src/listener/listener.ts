import type { ProfileName } from '@mwdk/core';
import { LIMITS, Refusal, refusal } from '@mwdk/core/wire';
import type { Client } from '../client/client.ts';
import { BodyConsumedError, readJson } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { createContext, type ListenerOptions } from './context.ts';
import { checkReconciling, reconcile, type ReconcileOptions, type ReconcileReport } from './reconcile.ts';
import { retryEvents, runHandler } from './runs.ts';
import { checkUpkeep, upkeep, type UpkeepOptions, type UpkeepReport } from './upkeep.ts';

export type { ListenerOptions, ListenerProblem } from './context.ts';

/** The operator's endpoint for notifications. */
export interface Listener {
  /** Answers a notification that is posted to any path. */
  fetch(request: Request): Promise<Response>;
  /**
   * Runs again each handler that threw or whose process died, the oldest event first. Unlike `upkeep`, it does not wait
   * for the pause between attempts to end.
   */
  retry(): Promise<{ handled: number; failed: number }>;
}

/** What `createListener` returns: a listener that can also repair its mirror. */
export interface MaintainedListener extends Listener {
  /**
   * Reads the open resources again from the service, and runs the handler of each missed notification once.
   * @param client A client with this listener's mirror.
   * @example
   * const { recovered, remaining } = await listener.reconcile(client, { maxRequests: 100 });
   */
  reconcile(client: Client<ProfileName>, options?: ReconcileOptions): Promise<ReconcileReport>;
  /**
   * Settles unknown writes, reconciles, warns of deadlines, retries handlers and prunes. A step that fails is reported,
   * and does not make the call reject. A call made while another runs returns that one's report.
   * @example
   * setInterval(async () => console.log((await listener.upkeep(client)).ok), 5 * 60_000);
   */
  upkeep(client: Client<ProfileName>, options?: UpkeepOptions): Promise<UpkeepReport>;
  /** Gives up on an event's handler. Returns false if no unhandled event has this `eventId`. */
  dismiss(eventId: string): Promise<boolean>;
}

/** Refusals by `authorize` are reported no more often, because anyone can cause them. */
const REFUSAL_REPORT_MS = 60_000;

const answer = (status: number, body: unknown, headers: Record<string, string> = {}) =>
  new Response(JSON.stringify(body), { status, headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers } });

/**
 * Creates the operator's endpoint for all notifications. It acknowledges a notification only after storing it.
 * @example
 * const listener = createListener({
 *   mirror,
 *   authorize: (request) => request.headers.get('x-key') === 'your secret',
 *   on: { ProductOrderStateChangeNotification: ({ resource }) => console.log(resource.state) },
 * });
 */
export function createListener(options: ListenerOptions): MaintainedListener {
  const context = createContext(options);
  const { internals, clock, bounded, report } = context;
  const { authorize } = options;
  const { errors, acknowledgement } = internals.profile.conventions;
  const unauthorized = { sinceUpkeep: 0, sinceReport: 0, reportedAt: -Infinity };
  let runningUpkeep: Promise<UpkeepReport> | undefined;

  function refuse({ violations: [first, ...rest] }: Refusal, headers?: Record<string, string>): Response {
    const violations = [errors.restate(first), ...rest.map(errors.restate)] as const;
    return answer(violations[0].status, errors.represent(violations, crypto.randomUUID()), headers);
  }

  async function refuseCaller(): Promise<Response> {
    unauthorized.sinceUpkeep++;
    const count = ++unauthorized.sinceReport;
    if (Math.abs(clock.now() - unauthorized.reportedAt) >= REFUSAL_REPORT_MS) {
      Object.assign(unauthorized, { sinceReport: 0, reportedAt: clock.now() });
      const message = `authorize refused ${count === 1 ? 'a request' : `${count} requests`}. If the caller was the network owner, notifications are being lost.`;
      await report({ type: 'unauthorized', message });
    }
    return refuse(refusal('InvalidCredentials', 'The listener does not know this caller.'));
  }

  async function receive(request: Request): Promise<Response> {
    if (authorize && (await bounded(async () => authorize(request))) !== true) return refuseCaller();
    if (request.method !== 'POST')
      return refuse(refusal('MethodNotAllowed', 'Send notifications by POST.'), { Allow: 'POST' });
    // The limit is higher than a request's, because a resource grows after it is created.
    const body = await bounded(() => readJson(request, 4 * LIMITS.jsonBytes));
    const etag = request.headers.get('etag') ?? undefined;
    const { record, repeat } = await bounded(() => internals.receive(body, etag, context.reception()));
    context.emitEvent(record, { outcome: repeat ? 'repeated' : 'stored' });
    if (record.problem && !repeat) await report({ ...record.problem, eventId: record.notification.eventId });
    if (!record.handled) await runHandler(context, record);
    return answer(acknowledgement, {});
  }

  return {
    fetch: (request) =>
      receive(request).catch(async (error: unknown) => {
        if (error instanceof Refusal) {
          await report({ type: 'refused', message: error.message });
          return refuse(error);
        }
        const message =
          error instanceof BodyConsumedError
            ? `A notification is not stored. ${error.message}`
            : 'A notification may not be stored: authorize, the store or the reading of its body failed, or took too long.';
        await report({ type: 'notStored', message, error });
        return refuse(refusal('InternalError', 'The notification may not be stored. Send it again.'));
      }),
    retry: () => retryEvents(context),
    async reconcile(client, settings = {}) {
      checkReconciling(context, client, settings);
      return (await reconcile(context, client, settings)).report;
    },
    async upkeep(client, settings = {}) {
      checkUpkeep(context, client, settings);
      return (runningUpkeep ??= upkeep(context, client, settings)
        .then((figures) => {
          const { sinceUpkeep } = unauthorized;
          unauthorized.sinceUpkeep = 0;
          return { ...figures, unauthorized: sinceUpkeep };
        })
        .finally(() => (runningUpkeep = undefined)));
    },
    async dismiss(eventId) {
      if (typeof eventId !== 'string') throw new TypeError('dismiss needs an eventId, as text.');
      return bounded(() => internals.completeEvent(eventId, { dismissed: true }));
    },
  };
}
