import { StorageError, UnknownCommitError } from '@mwdk/core';
import { unlessAborted, type Connections } from './connections.ts';
import type { Query } from './pool.ts';

/** The statements around a transaction's work. */
export interface Frame {
  begin: string;
  /** Returns statements that are sent together with COMMIT, which saves a round trip. */
  beforeCommit?(): string;
  readOnly?: boolean;
}

const LOCK_TIMEOUT = '55P03';
/** The SQLSTATEs with which the server says that it has rolled back. 40003 is "statement completion unknown". */
const ROLLED_BACK = /^(23|25|40(?!003)|42|55)[0-9A-Z]{3}$/;

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/**
 * Runs `work` in a transaction, on one connection.
 * @throws UnknownCommitError if COMMIT was sent, and the server has not said whether it took effect.
 */
export async function inTransaction<T>(
  connections: Connections,
  { begin, beforeCommit, readOnly }: Frame,
  work: (query: Query) => Promise<T>,
): Promise<T> {
  const connection = await connections.borrow();
  let last: Promise<unknown> = Promise.resolve();
  let [over, broken] = [false, false];

  // Statements run one at a time. After one fails, all later ones reject with its error, even if `work` caught it.
  const query: Query = (text, values) => {
    if (over) return Promise.reject(new Error('The transaction is over.'));
    const rows = last.then(() => connection.query(text, values));
    (last = rows).catch(() => undefined);
    return rows;
  };

  async function commit(): Promise<void> {
    // After a failed statement, PostgreSQL would turn COMMIT into a rollback and report it as a success.
    await last;
    connection.lost.throwIfAborted();
    await connection.query(`${beforeCommit?.() ?? ''}COMMIT`).catch((cause: unknown) => {
      if (readOnly || ROLLED_BACK.test(codeOf(cause))) throw cause;
      const message = 'The database did not confirm the commit, so the change may or may not be stored.';
      throw new UnknownCommitError(message, { cause });
    });
  }

  try {
    await query(begin);
    const result = await unlessAborted(connection.lost, work(query));
    over = true;
    await commit();
    return result;
  } catch (error) {
    over = true;
    const cause = await last.then(
      () => error,
      (failure: unknown) => failure,
    );
    await connection.query('ROLLBACK').catch(() => (broken = true));
    if (codeOf(cause) !== LOCK_TIMEOUT) throw cause;
    throw new StorageError('Another transaction held a lock for too long, so this one was rolled back.', { cause });
  } finally {
    connection.release(broken);
  }
}
