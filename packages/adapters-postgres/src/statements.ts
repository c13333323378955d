// The Store port in SQL. Ids, keys and names are any text, of any length, so they are looked up by their hashes.
import type { StoreReader, StoreTransaction } from '@mwdk/core';
import { storedText } from '@mwdk/core/wire';
import { createHash } from 'node:crypto';
import type { Query } from './pool.ts';

export const hashOf = (...parts: string[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('hex');

/** Escapes text that PostgreSQL cannot store. It is used for the columns `collection` and `id`. */
const readable = (text: string) => JSON.stringify(text).slice(1, -1);
const valueOf = (row: Record<string, unknown>): unknown => JSON.parse(row.value as string);

const HASH = `decode($1, 'hex')`;
const SEQUENCE = 'mwdk_next_';
const SEQUENCES = `pg_class WHERE relkind = 'S' AND relnamespace = $1::text::regnamespace`;

export function readerOn(query: Query, schema: string): StoreReader {
  return {
    async get(collection, id) {
      const [row] = await query(`SELECT value FROM ${schema}.mwdk_record WHERE hash = ${HASH}`, [
        hashOf(collection, id),
      ]);
      return row && valueOf(row);
    },
    async find(collection, key, { offset = 0, limit = Infinity, maxRank = Infinity, reverse } = {}) {
      const order = reverse ? 'rank DESC, place DESC' : 'rank, place';
      const rows = await query(
        `SELECT (SELECT value FROM ${schema}.mwdk_record WHERE hash = page.record) AS value
         FROM (SELECT * FROM ${schema}.mwdk_entry WHERE key = ${HASH} AND rank <= $2::text::float8
               ORDER BY ${order} OFFSET $3 LIMIT $4) page
         ORDER BY ${order}`,
        [hashOf(collection, key), String(maxRank), offset, limit === Infinity ? null : limit],
      );
      return rows.map(valueOf);
    },
    async count(collection, key) {
      const [row] = await query(`SELECT count(*) FROM ${schema}.mwdk_entry WHERE key = ${HASH}`, [
        hashOf(collection, key),
      ]);
      return Number(row?.count);
    },
  };
}

export async function listIdsOn(query: Query, schema: string, collection: string): Promise<string[]> {
  const rows = await query(`SELECT id FROM ${schema}.mwdk_record WHERE collection = $1`, [readable(collection)]);
  return rows.map(({ id }) => JSON.parse(`"${String(id)}"`) as string);
}

/** The locks that a transaction has asked for, by the hashes of their names. */
export type HeldLocks = Map<string, Promise<unknown>>;

/**
 * Returns the statement that removes a transaction's lock rows as it commits. A transaction that is waiting for one of
 * them waits until that commit, and then inserts the row again.
 */
export function unlockStatement(schema: string, held: HeldLocks): string {
  if (held.size === 0) return '';
  const names = `SELECT decode(hex, 'hex') FROM unnest('{${[...held.keys()].join(',')}}'::text[]) hex`;
  return `DELETE FROM ${schema}.mwdk_lock WHERE name = ANY (ARRAY(${names})); `;
}

/** Removes the lock rows that version 0.1 leaves behind. A row that is locked is in use, so it stays. */
export async function purgeOn(query: Query, schema: string): Promise<void> {
  const table = `${schema}.mwdk_lock`;
  await query(`DELETE FROM ${table} WHERE name = ANY (ARRAY(SELECT name FROM ${table} FOR UPDATE SKIP LOCKED))`);
}

export function transactionOn(query: Query, schema: string, held: HeldLocks): StoreTransaction {
  // Locks a row without rewriting it. PostgreSQL limits the number of advisory locks, but not of row locks.
  async function lockRow(hash: string): Promise<void> {
    const statement = `INSERT INTO ${schema}.mwdk_lock VALUES (${HASH})
                       ON CONFLICT (name) DO UPDATE SET name = excluded.name WHERE false`;
    if (!held.has(hash)) held.set(hash, query(statement, [hash]));
    await held.get(hash);
  }

  // This uses a SQL sequence, because a counter in a row would make each transaction wait for the previous one.
  async function nextValue(name: string): Promise<number | undefined> {
    const [row] = await query(`SELECT nextval(oid) FROM ${SEQUENCES} AND relname = $2`, [schema, name]);
    return row && Number(row.nextval);
  }

  return {
    ...readerOn(query, schema),
    lock: (name) => lockRow(hashOf('lock', name)),
    async put(collection, id, value, { keys = [], rank = 0 } = {}) {
      await query(`SELECT ${schema}.mwdk_put(${HASH}, $2, $3, $4, $5, $6::text::float8)`, [
        hashOf(collection, id),
        readable(collection),
        readable(id),
        storedText(value),
        keys.map((key) => hashOf(collection, key)).join(','),
        String(rank),
      ]);
    },
    async delete(collection, id) {
      await query(`DELETE FROM ${schema}.mwdk_record WHERE hash = ${HASH}`, [hashOf(collection, id)]);
    },
    async next(sequence) {
      const hash = hashOf('sequence', sequence);
      const name = SEQUENCE + hash.slice(0, 48);
      let number = await nextValue(name);
      while (number === undefined) {
        await lockRow(hash);
        await query(`CREATE SEQUENCE IF NOT EXISTS ${schema}.${name}`);
        number = await nextValue(name);
      }
      return number;
    },
  };
}

/**
 * Empties the store. The transaction must hold the store's exclusive lock. It uses DELETE, because after TRUNCATE a
 * read that has already begun would see empty tables.
 */
export async function clearOn(query: Query, schema: string): Promise<void> {
  await query(['entry', 'record', 'lock'].map((table) => `DELETE FROM ${schema}.mwdk_${table};`).join(' '));
  const sequences = await query(`SELECT relname FROM ${SEQUENCES} AND starts_with(relname, $2)`, [schema, SEQUENCE]);
  for (const { relname } of sequences) await query(`DROP SEQUENCE ${schema}."${String(relname)}"`);
}
