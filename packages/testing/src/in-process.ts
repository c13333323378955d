// Both directions of the network, with no socket and no timer.
import { createHttpSender } from '@mwdk/adapters-http';
import type { Sender } from '@mwdk/core';
import type { Hono } from 'hono';

/** Whatever answers a request: a listener, or a whole app. */
export interface Receiver {
  fetch(request: Request): Response | Promise<Response>;
}

const networkError = (code: string) => new TypeError('fetch failed', { cause: { code } });

/** Fails as the global `fetch` does, when its signal aborts or the server hangs up. */
export const fetchFrom = (app: Hono, baseUrl: string) => async (url: string, init?: RequestInit) => {
  let dropped = false;
  const socket = { remoteAddress: '127.0.0.1', destroy: () => (dropped = true) };
  init?.signal?.throwIfAborted();
  const response = await app.fetch(new Request(new URL(url, baseUrl), init), { incoming: { socket } });
  init?.signal?.throwIfAborted();
  if (dropped) throw networkError('ECONNRESET');
  return response;
};

/**
 * Posts to `receiver` what is for the host of `url`, and leaves the rest to `other`. It has no network time, so a control
 * call waits for each handler however slow the machine is. Only an activation's result, which may never come, has a limit.
 */
export function senderTo(receiver: Receiver, url: string, other: Sender | undefined): Sender {
  const { origin } = new URL(url);
  const { post } = createHttpSender({
    timeoutMs: 2 ** 31 - 1,
    fetch: (target, init) =>
      new URL(target).origin === origin
        ? receiver.fetch(new Request(target, init))
        : Promise.reject(networkError('ECONNREFUSED')),
  });
  const { activationTime } = other?.activationTime ? other : createHttpSender();
  return {
    activationTime,
    post: (message) => (other && new URL(message.url).origin !== origin ? other.post(message) : post(message)),
  };
}
