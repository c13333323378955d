import { StorageError, type Store, type StoreTransaction } from '@mwdk/core';
import { setTimeout as pause } from 'node:timers/promises';
import { createConnections } from './connections.ts';
import { migrate, migrations, versionOf } from './migrations.ts';
import { createPool, surviveIdleErrors, type PostgresPool } from './pool.ts';
import {
  clearOn,
  hashOf,
  listIdsOn,
  purgeOn,
  readerOn,
  transactionOn,
  unlockStatement,
  type HeldLocks,
} from './statements.ts';
import { codeOf, inTransaction } from './transaction.ts';

/** The options of `openPostgresStore`. Pass either `url` or `pool`. */
export interface PostgresStoreOptions {
  /**
   * The schema that holds this store, such as `mwdk_mirror`; it is made if it is missing. Stores that name the same
   * schema are one store, and stores in different schemas are independent. `mwdk serve` uses `mwdk_simulator`.
   */
  schema: string;
  /** The URL of the database: `postgres://user:password@host:5432/database`. It needs the package `pg`. */
  url?: string;
  /** A `pg.Pool` of your own, which `close()` leaves open. */
  pool?: PostgresPool;
  /** The longest wait for a connection, a lock or the answer to one statement. Default: 30,000. */
  timeoutMs?: number;
  /** How long `close()` waits for running transactions before it ends them. Default: `timeoutMs`. */
  closeTimeoutMs?: number;
}

const TIMEOUT_MS = 30_000;
/** A read holds no lock that a writer needs, so it may be idle for longer. */
const IDLE_READ_MS = 120_000;
const LONGEST_TIMEOUT_MS = 2_000_000_000;
const DEADLOCK = '40P01';
const ATTEMPTS = 5;
/** From this attempt on, a transaction takes the exclusive lock, so it cannot deadlock with the store's others. */
const EXCLUSIVE_FROM = 3;
const BACKOFF_MS = 20;

// Forces the use of indexes. A table's statistics may date from when it was empty, and the planner would then scan the
// whole table for each record of a bulk update.
const BY_INDEX = 'SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL jit = off';
const READ = `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${BY_INDEX}`;
const WRITE = 'BEGIN ISOLATION LEVEL READ COMMITTED';

// The server ends a wait for a lock a little before the client would, so that it is not mistaken for a silent connection.
const lockTimeout = (timeoutMs: number) => `SET LOCAL lock_timeout = ${Math.ceil(0.9 * timeoutMs)}`;
// This frees the locks of a connection that has gone silent, or whose machine has vanished.
const idleTimeout = (timeoutMs: number) => `SET LOCAL idle_in_transaction_session_timeout = ${Math.ceil(timeoutMs)}`;

// PostgreSQL checks for a deadlock after one second. Only a superuser may shorten that time.
const SHORT_DEADLOCK_TIMEOUT = `SELECT set_config('deadlock_timeout', '100ms', true) WHERE current_setting('is_superuser') = 'on'`;

function causeOf(error: unknown): string {
  // A host name with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return error.errors.map(causeOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/**
 * Opens a store in PostgreSQL, which any number of processes may share. Opening it brings its schema up to date.
 * @throws StorageError if `pg` is missing, the database cannot be used, or the schema is of a newer format.
 * @example
 * const store = await openPostgresStore({ url: 'postgres://mwdk@127.0.0.1/shop', schema: 'mwdk_mirror' });
 */
export async function openPostgresStore(options: PostgresStoreOptions): Promise<Store> {
  const { schema: name, url, pool: given, timeoutMs = TIMEOUT_MS, closeTimeoutMs = timeoutMs } = options ?? {};
  if (typeof name !== 'string' || !/^(?!pg_)[a-z_][a-z0-9_]{0,62}$/.test(name)) {
    throw new TypeError(
      "openPostgresStore needs a schema, such as { url, schema: 'mwdk_mirror' }: up to 63 of a-z, 0-9 and _.",
    );
  }
  if ((url === undefined) === (given === undefined)) throw new TypeError('Give openPostgresStore a url or a pool.');
  for (const [option, value] of Object.entries({ timeoutMs, closeTimeoutMs })) {
    if (typeof value !== 'number' || !(value > 0 && value <= LONGEST_TIMEOUT_MS))
      throw new TypeError(`${option} must be a number of milliseconds above 0 and up to ${LONGEST_TIMEOUT_MS}.`);
  }
  const own = url === undefined ? undefined : await createPool(url, timeoutMs);
  if (given) surviveIdleErrors(given);
  const connections = createConnections((own ?? given) as PostgresPool, timeoutMs);
  const schema = `"${name}"`;

  // Every transaction first takes the store's one advisory lock: usually shared, but exclusive to clear or migrate.
  const lockId = BigInt(`0x${hashOf('mwdk', name).slice(0, 15)}`);
  const writing = `${WRITE}; ${lockTimeout(timeoutMs)}; ${idleTimeout(timeoutMs)}`;
  const exclusive = `${writing}; SELECT pg_advisory_xact_lock(${lockId})`;
  const shared = `${writing}; ${SHORT_DEADLOCK_TIMEOUT}; SELECT pg_advisory_xact_lock_shared(${lockId})`;
  const reading = { begin: `${READ}; ${idleTimeout(Math.max(timeoutMs, IDLE_READ_MS))}`, readOnly: true };

  async function write<T>(work: (transaction: StoreTransaction) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const held: HeldLocks = new Map();
      const begin = `${attempt < EXCLUSIVE_FROM ? shared : exclusive}; ${BY_INDEX}`;
      const frame = { begin, beforeCommit: () => unlockStatement(schema, held) };
      try {
        return await inTransaction(connections, frame, (query) => work(transactionOn(query, schema, held)));
      } catch (error) {
        if (codeOf(error) !== DEADLOCK || attempt === ATTEMPTS) throw error;
        await pause(Math.random() * BACKOFF_MS * 2 ** attempt);
      }
    }
  }

  const inProgress = new Set<Promise<unknown>>();
  let closed: Promise<void> | undefined;
  const closedError = () => new StorageError(`The store in the schema ${name} is closed.`);

  function whileOpen<T>(call: () => Promise<T>): Promise<T> {
    if (closed) return Promise.reject(closedError());
    const result = call().finally(() => inProgress.delete(result));
    inProgress.add(result);
    return result;
  }

  async function close(): Promise<void> {
    const timer = setTimeout(() => connections.cutAll(closedError()), closeTimeoutMs);
    await Promise.allSettled(inProgress);
    clearTimeout(timer);
    await own?.end();
  }

  try {
    const version = await inTransaction(connections, { begin: 'BEGIN', readOnly: true }, (query) =>
      versionOf(query, name),
    );
    if (version < migrations.length)
      await inTransaction(connections, { begin: exclusive }, (query) => migrate(query, name));
  } catch (cause) {
    await own?.end();
    throw cause instanceof StorageError
      ? cause
      : new StorageError(`Cannot use the database: ${causeOf(cause).replace(/\.$/, '')}.`, { cause });
  }

  return {
    read: (work) => whileOpen(() => inTransaction(connections, reading, (query) => work(readerOn(query, schema)))),
    transact: (work) => whileOpen(() => write(work)),
    clear: () =>
      whileOpen(() =>
        inTransaction(connections, { begin: `${exclusive}; ${BY_INDEX}` }, (query) => clearOn(query, schema)),
      ),
    listIds: (collection) =>
      whileOpen(() => inTransaction(connections, reading, (query) => listIdsOn(query, schema, collection))),
    purge: () => whileOpen(() => inTransaction(connections, { begin: shared }, (query) => purgeOn(query, schema))),
    close: () => (closed ??= close()),
  };
}
