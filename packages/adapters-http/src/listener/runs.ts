// Runs the handlers of stored events. A claim in the store keeps two instances from running one at the same time.
import { MINUTE } from '@mwdk/core/calendar';
import type { InboxRecord } from '@mwdk/core/mirror';
import { within } from '../content/network.ts';
import type { ListenerContext } from './context.ts';
import { eventFor, handlerFor } from './handlers.ts';

/** If a handler has not returned after this time, its process is assumed to have died, and it may be run again. */
const CLAIM_MS = 5 * MINUTE;
const PAUSE = { firstMs: 30_000, longestMs: 60 * MINUTE };
const RETRY_BATCH = 100;

/** `skipped`: another run has the event, its pause is not over, or this listener has no handler for it. */
type RunOutcome = 'handled' | 'failed' | 'skipped';

function textOf(error: unknown): string {
  try {
    return String(error).slice(0, 500);
  } catch {
    return 'The handler threw something that cannot be shown as text.';
  }
}

/** Runs an event's handler once. It never rejects. With `backoff`, an event whose pause is not over is skipped. */
export async function runHandler(
  context: ListenerContext,
  record: InboxRecord,
  { backoff = false } = {},
): Promise<RunOutcome> {
  const { internals, clock, bounded, handlerTimeoutMs } = context;
  const { key, notification } = record;
  const handler = handlerFor(context.on, notification.eventType);
  // The event stays unhandled, for a listener that has the handler.
  if (!handler) return 'skipped';
  const started = performance.now();
  let attempt: number | undefined;
  /** The handler's promise. It is cleared if the handler ends in time. */
  let running: Promise<unknown> | undefined;
  const ended = (outcome: 'handled' | 'failed') =>
    context.emitEvent(record, { outcome, attempt, durationMs: performance.now() - started });
  const complete = () => bounded(() => internals.completeEvent(key));

  async function recordFailure(error: unknown, stillRunning = false): Promise<void> {
    if (attempt === undefined) return;
    const pauseMs = Math.min(PAUSE.firstMs * 2 ** (attempt - 1), PAUSE.longestMs);
    const failure = { attempt, error: textOf(error), retryAt: clock.now() + pauseMs, stillRunning };
    // If this fails too, the claim expires by itself.
    await bounded(() => internals.failEvent(key, failure)).catch(() => undefined);
  }

  try {
    const now = clock.now();
    const until = now + Math.max(CLAIM_MS, handlerTimeoutMs + MINUTE);
    attempt = await bounded(() => internals.claimEvent(key, { now, until, backoff }));
    if (attempt === undefined) return 'skipped';
    const event = await bounded(() => eventFor(context.mirror, record));
    await within(handlerTimeoutMs, undefined, async (signal) => {
      running = (async () => handler({ ...event, signal }))();
      await running.finally(() => {
        if (!signal.aborted) running = undefined;
      });
    });
    await complete();
    ended('handled');
    return 'handled';
  } catch (error) {
    // A handler that is out of time keeps its claim until it ends, so that two runs of it never overlap.
    await recordFailure(error, running !== undefined);
    running?.then(complete, () => recordFailure(error)).catch(() => undefined);
    ended('failed');
    const how = running ? `took longer than ${handlerTimeoutMs} ms` : 'failed';
    const message = `Handling a ${notification.eventType} ${how}. The event is stored, and upkeep() or retry() runs it again.`;
    await context.report({ type: 'handlerFailed', message, eventId: notification.eventId, error });
    return 'failed';
  }
}

/** Runs the handlers of the unhandled events, the oldest first. */
export async function retryEvents(
  context: ListenerContext,
  { backoff = false, signal }: { backoff?: boolean; signal?: AbortSignal } = {},
) {
  const counts = { handled: 0, failed: 0, skipped: 0 };
  for (;;) {
    // Events that failed or were skipped stay in the list, so the next batch starts after them.
    const batch = await context.bounded(() =>
      context.internals.unhandledEvents(counts.failed + counts.skipped, RETRY_BATCH),
    );
    for (const record of batch) {
      signal?.throwIfAborted();
      const isPaused = backoff && (record.retryAt ?? 0) > context.clock.now();
      counts[isPaused ? 'skipped' : await runHandler(context, record, { backoff })]++;
    }
    if (batch.length < RETRY_BATCH) return { handled: counts.handled, failed: counts.failed };
  }
}
