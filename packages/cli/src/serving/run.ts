import { getRequestListener } from '@hono/node-server';
import type { Simulator } from '@mwdk/core';
import { catchUp, internalsOf } from '@mwdk/core/simulator';
import type { Server } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

const TICK_MS = 250;
const MOST_SETTLING = 100;
const GRACE_MS = 10_000;
const POLL_MS = 20;

/** Stops something, and gives what it still has under way. */
type Stop = () => ReadonlySet<unknown>;

function track(underWay: Set<unknown>, work: Promise<unknown>): void {
  underWay.add(work);
  void work.finally(() => underWay.delete(work));
}

export function answerRequests(server: Server, fetch: Parameters<typeof getRequestListener>[0]): Stop {
  const listener = getRequestListener(fetch, { overrideGlobalObjects: true });
  const underWay = new Set<unknown>();
  server.on('request', (request, response) => track(underWay, listener(request, response)));
  return () => {
    track(underWay, new Promise((closed) => server.close(closed)));
    return underWay;
  };
}

/** Does what the clock makes due while nobody calls. */
export function keepTime(simulator: Simulator, onError: (error: unknown) => void): Stop {
  const { engine } = internalsOf(simulator);
  const underWay = new Set<unknown>();
  let catchingUp = false;
  let lastFailure: string | undefined;

  async function tick(): Promise<void> {
    try {
      catchingUp = true;
      await catchUp(engine).finally(() => (catchingUp = false));
      // This waits for posts on their way, and one slow listener must not hold up the next tick.
      if (underWay.size <= MOST_SETTLING) await simulator.settle();
      lastFailure = undefined;
    } catch (error) {
      // A database that is down is reported once, not four times a second.
      if (String(error) !== lastFailure) onError(error);
      lastFailure = String(error);
    }
  }

  const ticker = setInterval(() => catchingUp || track(underWay, tick()), TICK_MS);
  return () => (clearInterval(ticker), underWay);
}

/** Resolves on the first SIGINT or SIGTERM. A second one ends the process at once. */
export const stopSignal = () =>
  new Promise<void>((resolve) => {
    const heard = () => (process.off('SIGINT', heard).off('SIGTERM', heard), resolve());
    process.on('SIGINT', heard).on('SIGTERM', heard);
  });

/** Takes nothing new, and lets what is under way finish, for a bounded time. Says whether all of it did. */
export async function drain(server: Server, stops: readonly Stop[]): Promise<boolean> {
  const underWay = stops.map((stop) => stop());
  const isBusy = () => underWay.some(({ size }) => size > 0);
  for (const end = performance.now() + GRACE_MS; isBusy() && performance.now() < end; await pause(POLL_MS))
    server.closeIdleConnections();
  const finished = !isBusy();
  server.closeAllConnections();
  return finished;
}
