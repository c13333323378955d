import type { Sender } from '@mwdk/core';
import { isObject, LIMITS, splitCredentials } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { BLOCKED_PORT, causeCodeOf, checkMilliseconds, describeBlockedPort, within } from '../content/network.ts';

/** The options of `createHttpSender`. */
export interface HttpSenderOptions {
  /** Sends each post. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** A post fails if it has no answer within this many milliseconds. Default 5000. */
  timeoutMs?: number;
  /** How long a control call waits for one notification before it continues without that operator. Default 2000. */
  patienceMs?: number;
  /** How long a control call waits for an activation's result after the 202. Default 5000. */
  resultPatienceMs?: number;
}

/** The status alone says whether a notification was delivered, so the answer's body gets only this long. */
const BODY_WAIT_MS = 250;

/**
 * Creates the sender with which a simulator posts to operators' URLs. It follows no redirect, and sends a
 * URL's user and password as Basic credentials.
 * @example
 * const sender = createHttpSender({ timeoutMs: 10_000 });
 * const simulator = createSimulator({ store: createMemoryStore(), clock: Date, sender });
 */
export function createHttpSender(options: HttpSenderOptions = {}): Sender {
  const { fetch: send = fetch, timeoutMs = 5000, patienceMs = 2000, resultPatienceMs = 5000 } = options;
  checkMilliseconds({ timeoutMs, patienceMs, resultPatienceMs });
  const time = {
    now: () => Date.now(),
    after(milliseconds: number, callback: () => void) {
      const timer = setTimeout(callback, milliseconds);
      return () => clearTimeout(timer);
    },
    leaseMs: 2 * timeoutMs,
  };

  const post: Sender['post'] = async ({ url: given, headers, body }) => {
    const { url, headers: credentials } = splitCredentials(given);
    const hangUp = new AbortController();
    let answered: { status: number; cancelWait(): void } | undefined;
    try {
      return await within(timeoutMs, hangUp.signal, async (signal) => {
        const response = await send(url, {
          method: 'POST',
          headers: { 'Content-Type': withCharset(JSON_TYPE), ...credentials, ...headers },
          body: JSON.stringify(body),
          redirect: 'manual',
          signal,
        });
        const { status } = response;
        // The answer to a service order is judged by its body too, so only a notification can do without it.
        if (isObject(body) && 'eventType' in body)
          answered = { status, cancelWait: time.after(BODY_WAIT_MS, () => hangUp.abort()) };
        const answer = readBytes(response, LIMITS.jsonBytes).then(parseJson);
        return { status, body: await answer.catch(() => undefined) };
      });
    } catch (error) {
      if (answered) return { status: answered.status };
      throw failureOf(causeCodeOf(error), url);
    } finally {
      answered?.cancelWait();
    }
  };

  function failureOf(code: string, url: string): Error {
    if (code === BLOCKED_PORT) return new Error(describeBlockedPort(url));
    return new Error(code === 'TIMEOUT' ? `No answer within ${timeoutMs} ms.` : `No answer: ${code}.`);
  }

  return {
    post,
    // The wait ends before the timeout, so that a listener that never answers is always marked as slow.
    time: { ...time, patienceMs: Math.min(patienceMs, timeoutMs * 0.9) },
    activationTime: { ...time, patienceMs: resultPatienceMs },
  };
}
