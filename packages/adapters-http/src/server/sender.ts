import type { Sender } from '@mwdk/core';
import { LIMITS } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { causeCodeOf, checkMilliseconds, within } from '../content/network.ts';

export interface HttpSenderOptions {
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** A post fails if it has no answer within this many milliseconds. Default 5000. */
  timeoutMs?: number;
  /** How long a control call waits for one notification before it continues without that operator. Default 2000. */
  patienceMs?: number;
  /** How long a control call waits for an activation's result after the 202. Default 5000. */
  resultPatienceMs?: number;
}

/**
 * Creates the sender with which a simulator posts to operators' URLs. It follows no redirect.
 *
 * @example
 * const simulator = createSimulator({ store, clock, sender: createHttpSender({ timeoutMs: 10_000 }) });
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
  return {
    post: ({ url, headers, body }) =>
      within(timeoutMs, undefined, async (signal) => {
        const response = await send(url, {
          method: 'POST',
          headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers },
          body: JSON.stringify(body),
          redirect: 'manual',
          signal,
        });
        const answer = readBytes(response, LIMITS.jsonBytes).then(parseJson);
        return { status: response.status, body: await answer.catch(() => undefined) };
      }).catch((error: unknown) => {
        const code = causeCodeOf(error);
        throw new Error(code === 'TIMEOUT' ? `No answer within ${timeoutMs} ms.` : `No answer: ${code}.`);
      }),
    // The wait ends before the timeout, so that a listener that never answers is always marked as slow.
    time: { ...time, patienceMs: Math.min(patienceMs, timeoutMs * 0.9) },
    activationTime: { ...time, patienceMs: resultPatienceMs },
  };
}
