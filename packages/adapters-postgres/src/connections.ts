// Borrows connections from a pool, and bounds every wait for them. pg has no timeout for a query unless it is asked.
import { StorageError } from '@mwdk/core';
import type { PostgresPool, Query } from './pool.ts';

type Client = Awaited<ReturnType<PostgresPool['connect']>>;

export interface Connection {
  query: Query;
  /** Aborts when the connection breaks, goes silent or is cut. No statement is sent after that. */
  lost: AbortSignal;
  /** Returns the connection to the pool. One that is lost or `broken` is closed instead. */
  release(broken: boolean): void;
}

/** Rejects when the signal aborts, even if `work` never settles. */
export function unlessAborted<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export function createConnections(pool: PostgresPool, timeoutMs: number) {
  const borrowed = new Set<AbortController>();
  // Connections usually go silent together. So after one has, the idle ones are replaced, and not tried one by one.
  let silences = 0;
  const silencesAtRelease = new WeakMap<Client, number>();
  let cut: Error | undefined;

  async function bounded<T>(controller: AbortController, work: Promise<T>, onTimeout: () => Error): Promise<T> {
    let settled = false;
    // If this process was busy, the answer may be waiting in the socket. setImmediate lets it be read first.
    const timer = setTimeout(() => setImmediate(() => settled || controller.abort(onTimeout())), timeoutMs);
    try {
      return await unlessAborted(controller.signal, work);
    } finally {
      settled = true;
      clearTimeout(timer);
    }
  }

  async function freshClient(): Promise<Client> {
    for (;;) {
      const client = await pool.connect();
      if ((silencesAtRelease.get(client) ?? silences) === silences) return client;
      silencesAtRelease.delete(client);
      client.release(true);
    }
  }

  const noConnection = () => new StorageError(`No connection to the database was ready within ${timeoutMs} ms.`);
  function noAnswer(): Error {
    silences++;
    return new StorageError(`The database did not answer within ${timeoutMs} ms, so the connection was dropped.`);
  }

  async function borrow(): Promise<Connection> {
    if (cut) throw cut;
    const controller = new AbortController();
    const lost = controller.signal;
    borrowed.add(controller);
    const connecting = freshClient();
    const client = await bounded(controller, connecting, noConnection).catch((error: unknown) => {
      borrowed.delete(controller);
      connecting.then((late) => late.release()).catch(() => undefined);
      throw error;
    });
    const onError = (cause?: Error) =>
      controller.abort(new StorageError(`The connection to the database broke: ${cause?.message}.`, { cause }));
    client.on?.('error', onError);

    return {
      lost,
      async query(text, values) {
        lost.throwIfAborted();
        return (await bounded(controller, client.query(text, values), noAnswer)).rows;
      },
      release(broken) {
        borrowed.delete(controller);
        // The listener stays on a connection that is being closed, because it may still emit an error.
        if (broken || lost.aborted) return client.release(true);
        silencesAtRelease.set(client, silences);
        client.release(false);
        client.off?.('error', onError);
      },
    };
  }

  /** Ends every wait, now and later, with this error. */
  function cutAll(reason: Error): void {
    cut = reason;
    for (const controller of borrowed) controller.abort(reason);
  }

  return { borrow, cutAll };
}

export type Connections = ReturnType<typeof createConnections>;
