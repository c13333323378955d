// Carries requests to the simulator, and notifications from it, inside one process with no socket and no timer.
import { createHttpSender } from '@mwdk/adapters-http';
import type { Sender } from '@mwdk/core';
import { Hono } from 'hono';

/** Anything that answers a request, such as a listener or a whole app. */
export interface Receiver {
  fetch(request: Request): Response | Promise<Response>;
}

const networkError = (code: string) => new TypeError('fetch failed', { cause: { code } });

/** Returns a `fetch` that calls the app directly. Like the global one, it rejects on an abort or a dropped connection. */
export function fetchFrom(app: Hono, baseUrl: string) {
  // The base URL may have a path, as a gateway's does. A path without that prefix is served too.
  const prefix = new URL(baseUrl).pathname.replace(/\/$/, '');
  const served = prefix === '' ? app : new Hono().route(prefix, app).route('/', app);
  return async (input: string | URL | Request, init?: RequestInit): Promise<Response> => {
    let dropped = false;
    const socket = { remoteAddress: '127.0.0.1', destroy: () => (dropped = true) };
    const request = new Request(typeof input === 'object' && 'url' in input ? input : new URL(input, baseUrl), init);
    request.signal.throwIfAborted();
    const response = await served.fetch(request, { incoming: { socket } });
    request.signal.throwIfAborted();
    if (dropped) throw networkError('ECONNRESET');
    return response;
  };
}

/**
 * Returns a sender that passes messages for the origin of `url` to `receiver`, and all others to `other`.
 * Posts have no timeout, so `advance` and `act` wait for each handler even on a slow machine. Only the wait for an
 * activation's result has a time limit, because that result may never come.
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
