import { StorageError, type Store } from '@mwdk/core';
import { setTimeout as pause } from 'node:timers/promises';
import { migrate, migrations, versionOf } from './migrations.ts';
import { createPool, inTransaction, type PostgresPool, type Query } from './pool.ts';
import { clearOn, hashOf, readerOn, transactionOn } from './statements.ts';

/** Pass either `url` or `pool`. */
export interface PostgresStoreOptions {
  /**
   * The schema that holds this store, such as `mwdk_mirror`; it is made if it is missing. Stores that name the same
   * schema are one store, and stores in different schemas are independent. `mwdk serve` uses `mwdk_simulator`.
   */
  schema: string;
  /** `postgres://user:password@host:5432/database`. It needs the package `pg`. */
  url?: string;
  /** A `pg.Pool` of your own, which `close()` leaves open. */
  pool?: PostgresPool;
}

const DEADLOCK = '40P01';
const ATTEMPTS = 5;
/** From this attempt on, a transaction takes the exclusive lock, so it cannot deadlock with the store's others. */
const EXCLUSIVE_FROM = 3;
const BACKOFF_MS = 20;

// Forces the use of indexes. A table's statistics may date from when it was empty, and the planner would then scan the
// whole table for each record of a bulk update.
const BY_INDEX = 'SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL jit = off';
const READ = `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${BY_INDEX}`;
// The timeout frees the locks of an instance whose machine has vanished.
const WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '2min'`;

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
 */
export async function openPostgresStore(options: PostgresStoreOptions): Promise<Store> {
  const { schema: name, url, pool: given } = options ?? {};
  if (typeof name !== 'string' || !/^(?!pg_)[a-z_][a-z0-9_]{0,62}$/.test(name)) {
    throw new TypeError(
      "openPostgresStore needs a schema, such as { url, schema: 'mwdk_mirror' }: up to 63 of a-z, 0-9 and _.",
    );
  }
  if ((url === undefined) === (given === undefined)) throw new TypeError('Give openPostgresStore a url or a pool.');
  const own = url === undefined ? undefined : await createPool(url);
  const pool = (own ?? given) as PostgresPool;
  const schema = `"${name}"`;

  // Every transaction first takes the store's one advisory lock: usually shared, but exclusive to clear or migrate.
  const lockId = BigInt(`0x${hashOf('mwdk', name).slice(0, 15)}`);
  const exclusive = `${WRITE}; SELECT pg_advisory_xact_lock(${lockId})`;
  const shared = `${WRITE}; ${SHORT_DEADLOCK_TIMEOUT}; SELECT pg_advisory_xact_lock_shared(${lockId})`;

  async function write<T>(work: (query: Query) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await inTransaction(pool, `${attempt < EXCLUSIVE_FROM ? shared : exclusive}; ${BY_INDEX}`, work);
      } catch (error) {
        if ((error as { code?: unknown } | undefined)?.code !== DEADLOCK || attempt === ATTEMPTS) throw error;
        await pause(Math.random() * BACKOFF_MS * 2 ** attempt);
      }
    }
  }

  const inProgress = new Set<Promise<unknown>>();
  let closed: Promise<void> | undefined;

  function whileOpen<T>(call: () => Promise<T>): Promise<T> {
    if (closed) return Promise.reject(new StorageError(`The store in the schema ${name} is closed.`));
    const result = call().finally(() => inProgress.delete(result));
    inProgress.add(result);
    return result;
  }

  try {
    const version = await inTransaction(pool, 'BEGIN', (query) => versionOf(query, name));
    if (version < migrations.length) await inTransaction(pool, exclusive, (query) => migrate(query, name));
  } catch (cause) {
    await own?.end();
    throw cause instanceof StorageError
      ? cause
      : new StorageError(`Cannot use the database: ${causeOf(cause)}.`, { cause });
  }

  return {
    read: (work) => whileOpen(() => inTransaction(pool, READ, (query) => work(readerOn(query, schema)))),
    transact: (work) => whileOpen(() => write((query) => work(transactionOn(query, schema)))),
    clear: () => whileOpen(() => inTransaction(pool, `${exclusive}; ${BY_INDEX}`, (query) => clearOn(query, schema))),
    close: () => (closed ??= Promise.allSettled(inProgress).then(() => own?.end())),
  };
}
