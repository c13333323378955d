import type { Sender } from '@mwdk/core';
import { LIMITS } from '@mwdk/core/wire';
import { parseJson, readBytes } from '../content/body.ts';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';
import { causeCodeOf, checkMilliseconds, within } from '../content/network.ts';

export interface HttpSenderOptions {
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** A post with no answer by then has failed. Default 5000. */
  timeoutMs?: number;
  /** How long a control call waits for one post before it goes on without that operator. Default 2000. */
  patienceMs?: number;
  /** How long a control call waits for an activation's result, from the 202 on. Default 5000. */
  resultPatienceMs?: number;
}

/** Lets a simulator post to operators' URLs. It follows no redirect. */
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
    // A post that times out must first have counted as overdue.
    time: { ...time, patienceMs: Math.min(patienceMs, timeoutMs * 0.9) },
    activationTime: { ...time, patienceMs: resultPatienceMs },
  };
}
