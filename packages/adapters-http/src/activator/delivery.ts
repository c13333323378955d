// Posts the result of a service order until a 2xx comes, or its time is up.
import { resultOf, type StoredOrder } from '@mwdk/core/activator';
import { SECOND } from '@mwdk/core/calendar';
import { SENDER_HEADER, splitCredentials } from '@mwdk/core/wire';
import { headersOf, retryAfterMsOf } from '../client/transport.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { BLOCKED_PORT, causeCodeOf, describeBlockedPort, pause, within } from '../content/network.ts';
import { emit } from '../hooks.ts';
import { reporterOf, type ActivatorOptions } from './options.ts';

const POST_TIMEOUT_MS = 10 * SECOND;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 10 * SECOND];

interface Attempt {
  outcome: 'ok' | 'refused' | 'failed';
  status?: number;
  /** Why no answer came. */
  failure?: string;
  retryAfterMs?: number;
  /** What the user's `headers` function threw. */
  error?: unknown;
}

const HEADERS_FAILED = 'HEADERS';

const describe = ({ status, failure }: Attempt) =>
  failure === HEADERS_FAILED
    ? 'The result was not sent (the function headers failed)'
    : `The result got ${status ?? `no answer (${failure})`}`;

function post(options: ActivatorOptions, order: StoredOrder, stop: AbortSignal): Promise<Attempt> {
  const { operator, resultUrl, fetch: send = fetch } = options;
  const { url, headers: credentials } = splitCredentials(resultUrl);
  return within(POST_TIMEOUT_MS, stop, async (signal): Promise<Attempt> => {
    const basics = { 'Content-Type': withCharset(JSON_TYPE), [SENDER_HEADER]: operator };
    let headers: Headers;
    try {
      headers = new Headers(headersOf(basics, credentials, await options.headers?.()));
    } catch (error) {
      return { outcome: 'failed', failure: HEADERS_FAILED, error };
    }
    const body = JSON.stringify(resultOf(order));
    const response = await send(url, { method: 'POST', headers, body, redirect: 'manual', signal });
    await response.body?.cancel().catch(() => undefined);
    const { ok, status } = response;
    if (ok) return { outcome: 'ok', status };
    const outcome = status >= 400 && status < 500 ? 'refused' : 'failed';
    return { outcome, status, retryAfterMs: retryAfterMsOf(response.headers) };
  }).catch((error: unknown) => (stop.throwIfAborted(), { outcome: 'failed', failure: causeCodeOf(error) }));
}

export async function deliver(options: ActivatorOptions, order: StoredOrder, deadline: number, stop: AbortSignal) {
  const { clock = Date } = options;
  const { externalId } = order.request;
  const report = reporterOf(options);
  for (let wait = FIRST_PAUSE_MS; ; wait = Math.min(2 * wait, LONGEST_PAUSE_MS)) {
    const startedAt = performance.now();
    const { retryAfterMs = 0, error, ...attempt } = await post(options, order, stop);
    const durationMs = Math.round(performance.now() - startedAt);
    emit(options, { type: 'call', source: 'activator', operation: 'POST notification', ...attempt, durationMs });
    if (attempt.outcome === 'ok') return;
    if (attempt.failure === BLOCKED_PORT) {
      const message = `The result cannot be posted: ${describeBlockedPort(options.resultUrl)}`;
      return report({ type: 'resultAbandoned', externalId, message });
    }
    const failed = describe(attempt);
    const details = { externalId, ...(error !== undefined && { error }) };
    if (clock.now() >= deadline)
      return report({ type: 'resultAbandoned', ...details, message: `${failed}, and its time is up.` });
    if (wait === FIRST_PAUSE_MS)
      await report({ type: 'resultNotTaken', ...details, message: `${failed}, and is posted again.` });
    // A late result is worthless, so `Retry-After` is obeyed only while there is time left for another post.
    await pause(Math.max(wait, Math.min(retryAfterMs, deadline - clock.now() - POST_TIMEOUT_MS)), stop);
  }
}
