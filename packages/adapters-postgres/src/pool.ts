import { StorageError } from '@mwdk/core';
import type { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

/** The part of `pg.Pool` that the store uses. */
export interface PostgresPool {
  /** Takes a connection from the pool. */
  connect(): Promise<{
    /** Without `values`, the text may hold several statements. */
    query(text: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
    /** With `true`, the connection is closed instead of being reused. */
    release(destroy?: boolean): void;
    on?(event: 'error', listener: () => void): unknown;
    off?(event: 'error', listener: () => void): unknown;
  }>;
}

export type Query = (text: string, values?: unknown[]) => Promise<Record<string, unknown>[]>;

/** How long `end()` waits for the connections to close before it destroys their sockets. */
const CLOSE_WAIT_MS = 200;
const ignore = () => undefined;

/** Creates a pool. `pg` is loaded only here, because it is an optional peer dependency. */
export async function createPool(url: string, timeoutMs: number): Promise<PostgresPool & { end(): Promise<void> }> {
  // The URL may hold a password, so no message repeats it.
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new StorageError('A database URL has the form postgres://user:password@host:5432/database.');
  const { default: pg } = await import('pg').catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new StorageError('PostgreSQL needs the package pg, which is not installed. Run: npm install pg', { cause });
  });
  const sockets = new Set<Socket>();
  const pool = new pg.Pool({
    connectionString: url,
    // The store's own timeout comes first. This one frees the pool's place of a connection that never opens.
    connectionTimeoutMillis: timeoutMs + CLOSE_WAIT_MS,
    stream() {
      const socket = new Socket().once('close', () => sockets.delete(socket));
      sockets.add(socket);
      return socket;
    },
  });
  // pg waits for the server to close its side too. A silent server never does, and the socket would stay open.
  pool.on('connect', ({ connection: { stream } }) => stream.once('finish', () => stream.destroy()));
  surviveIdleErrors(pool);
  return {
    connect: () => pool.connect(),
    async end() {
      await Promise.race([pool.end(), pause(CLOSE_WAIT_MS, undefined, { ref: false })]);
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** A pool discards an idle connection that breaks, and emits `error`. Without a listener, that ends the process. */
export function surviveIdleErrors(pool: PostgresPool): void {
  const emitter = pool as Partial<Pick<EventEmitter, 'on' | 'listeners'>>;
  if (!emitter.listeners?.('error').includes(ignore)) emitter.on?.('error', ignore);
}
