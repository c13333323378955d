import { StorageError } from '@mwdk/core';

/** The part of `pg.Pool` that the store uses. */
export interface PostgresPool {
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

const CONNECT_TIMEOUT_MS = 30_000;
const ignore = () => undefined;

/** Creates a pool. `pg` is loaded only here, because it is an optional peer dependency. */
export async function createPool(url: string): Promise<PostgresPool & { end(): Promise<void> }> {
  // The URL may hold a password, so no message repeats it.
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new StorageError('A database URL has the form postgres://user:password@host:5432/database.');
  const { default: pg } = await import('pg').catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new StorageError('PostgreSQL needs the package pg, which is not installed. Run: npm install pg', { cause });
  });
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // The pool discards an idle connection that breaks. Without a listener, that error would end the process.
  return pool.on('error', ignore);
}

/** Runs `work` between `begin` and COMMIT, on one connection. */
export async function inTransaction<T>(
  pool: PostgresPool,
  begin: string,
  work: (query: Query) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  // If the connection breaks between two statements, the next one fails, so the event itself can be ignored.
  client.on?.('error', ignore);
  let last: Promise<unknown> = Promise.resolve();
  let [over, broken] = [false, false];

  // Statements run one at a time. After one fails, all later ones reject with its error, even if `work` caught it.
  // That includes COMMIT, which PostgreSQL would otherwise turn into a rollback and report as a success.
  const query: Query = (text, values) => {
    if (over) return Promise.reject(new Error('The transaction is over.'));
    const rows = last.then(async () => (await client.query(text, values)).rows);
    (last = rows).catch(ignore);
    return rows;
  };

  try {
    await query(begin);
    const result = await work(query);
    const committed = query('COMMIT');
    over = true;
    await committed;
    return result;
  } catch (error) {
    over = true;
    const first = await last.then(
      () => error,
      (failure: unknown) => failure,
    );
    await client.query('ROLLBACK').catch(() => (broken = true));
    throw first;
  } finally {
    client.release(broken);
    if (!broken) client.off?.('error', ignore);
  }
}
