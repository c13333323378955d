// Carries the simulator's notifications inside one process with no socket and no timer.
import { createHttpSender } from '@mwdk/adapters-http';
import { networkError } from '@mwdk/adapters-http/server/in-process.ts';
import type { Sender } from '@mwdk/core';

/** Anything that answers a request, such as a listener or a whole app. */
export interface Receiver {
  fetch(request: Request): Response | Promise<Response>;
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
