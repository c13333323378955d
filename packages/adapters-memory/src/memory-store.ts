import type { Store, StoreReader, StoreTransaction } from '@mwdk/core';
import { storedText } from '@mwdk/core/wire';
import { Tables, type Row, type Write } from './tables.ts';

// The caller's collections get a prefix, so that none of them can clash with the table of sequences.
const SEQUENCES = 'sequences';
const tableOf = (collection: string) => `/${collection}`;

/** Saves the tables to disk. Calls come one at a time, and one that rejects with a StorageError has changed nothing. */
export interface Journal {
  /** Saves one transaction's writes, which have already been applied to the tables. */
  append(writes: readonly Write[]): Promise<void>;
  clear(): Promise<void>;
  /** Leaves on the disk only what the tables hold. */
  purge(): Promise<void>;
  close(): Promise<void>;
}

/**
 * Creates a store in this process's memory. It runs one transaction or read at a time, so it needs no locks.
 * @example
 * const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
 */
export const createMemoryStore = (): Store => createStoreOn(new Tables());

export function createStoreOn(tables: Tables, journal?: Journal): Store {
  let last: Promise<unknown> = Promise.resolve();

  function enqueue<T>(work: () => T | Promise<T>): Promise<T> {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  }

  const valueOf = (row: Row | undefined): unknown => row && JSON.parse(row.json);
  const reader: StoreReader = {
    get: async (collection, id) => valueOf(tables.get(tableOf(collection), id)),
    find: async (collection, key, options) => tables.find(tableOf(collection), key, options).map(valueOf),
    count: async (collection, key) => tables.count(tableOf(collection), key),
  };

  async function transact<T>(work: (transaction: StoreTransaction) => Promise<T>): Promise<T> {
    const undo: Write[] = [];
    const writes: Write[] = [];
    const set = (collection: string, id: string, row: Row | undefined) => {
      undo.push([collection, id, tables.get(collection, id)]);
      if (journal) writes.push([collection, id, row]);
      tables.set(collection, id, row);
    };
    const put: StoreTransaction['put'] = async (collection, id, value, { keys = [], rank = 0 } = {}) => {
      const order = tables.get(collection, id)?.order ?? tables.lastOrder + 1;
      set(collection, id, { id, json: storedText(value), keys: [...new Set(keys)], rank, order });
    };
    try {
      const result = await work({
        ...reader,
        put: (collection, ...record) => put(tableOf(collection), ...record),
        lock: async () => undefined,
        delete: async (collection, id) => set(tableOf(collection), id, undefined),
        async next(sequence) {
          const number = Number(valueOf(tables.get(SEQUENCES, sequence)) ?? 0) + 1;
          await put(SEQUENCES, sequence, number);
          return number;
        },
      });
      if (writes.length > 0) await journal?.append(writes);
      return result;
    } catch (error) {
      for (const [collection, id, row] of undo.reverse()) tables.set(collection, id, row);
      throw error;
    }
  }

  return {
    read: (work) => enqueue(() => work(reader)),
    transact: (work) => enqueue(() => transact(work)),
    clear: () =>
      enqueue(async () => {
        await journal?.clear();
        tables.clear();
      }),
    listIds: (collection) => enqueue(() => tables.ids(tableOf(collection))),
    purge: () => enqueue(() => journal?.purge()),
    close: () => enqueue(() => journal?.close()),
  };
}
