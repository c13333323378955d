import { getRequestListener } from '@hono/node-server';
import type { Simulator } from '@mwdk/core';
import { catchUp, internalsOf } from '@mwdk/core/simulator';
import type { Server } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

const TICK_MS = 250;
const MOST_SETTLING = 100;
const GRACE_MS = 10_000;
const POLL_MS = 20;

/** Stops accepting new work, and returns the set of work that is still running. */
type Stop = () => ReadonlySet<unknown>;

function track(running: Set<unknown>, work: Promise<unknown>): void {
  running.add(work);
  void work.finally(() => running.delete(work));
}

export function answerRequests(server: Server, fetch: Parameters<typeof getRequestListener>[0]): Stop {
  const listener = getRequestListener(fetch, { overrideGlobalObjects: true });
  const running = new Set<unknown>();
  server.on('request', (request, response) => track(running, listener(request, response)));
  return () => {
    track(running, new Promise((closed) => server.close(closed)));
    return running;
  };
}

/** Fires due timers in the background, even when no request arrives. */
export function keepTime(simulator: Simulator, onError: (error: unknown) => void): Stop {
  const { engine } = internalsOf(simulator);
  const running = new Set<unknown>();
  let catchingUp = false;
  let lastFailure: string | undefined;

  async function tick(): Promise<void> {
    try {
      catchingUp = true;
      await catchUp(engine).finally(() => (catchingUp = false));
      // `settle` waits for notifications in flight, so it runs after the flag is cleared: a slow listener must not delay ticks.
      if (running.size <= MOST_SETTLING) await simulator.settle();
      lastFailure = undefined;
    } catch (error) {
      // A database that is down is reported once, not four times a second.
      if (String(error) !== lastFailure) onError(error);
      lastFailure = String(error);
    }
  }

  const ticker = setInterval(() => catchingUp || track(running, tick()), TICK_MS);
  return () => (clearInterval(ticker), running);
}

/** Resolves on the first SIGINT or SIGTERM. A second one ends the process at once. */
export const stopSignal = () =>
  new Promise<void>((resolve) => {
    const onSignal = () => (process.off('SIGINT', onSignal).off('SIGTERM', onSignal), resolve());
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });

/** Shuts down gracefully: waits a limited time for running work, and returns whether all of it finished. */
export async function drain(server: Server, stops: readonly Stop[]): Promise<boolean> {
  const running = stops.map((stop) => stop());
  const isBusy = () => running.some(({ size }) => size > 0);
  for (const end = performance.now() + GRACE_MS; isBusy() && performance.now() < end; await pause(POLL_MS))
    server.closeIdleConnections();
  const finished = !isBusy();
  server.closeAllConnections();
  return finished;
}
