import type { Store, StoreReader, StoreTransaction } from '@mwdk/core';
import { Tables, type Row } from './tables.ts';

const SEQUENCES = '#sequence';

/** A store in this process's memory. Transactions and reads take turns, which holds every lock at once. */
export function createMemoryStore(): Store {
  const tables = new Tables();
  let puts = 0;
  let last: Promise<unknown> = Promise.resolve();

  function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  }

  const valueOf = (row: Row | undefined): unknown => row && JSON.parse(row.json);
  const reader: StoreReader = {
    get: async (collection, id) => valueOf(tables.get(collection, id)),
    find: async (collection, key, options) => tables.find(collection, key, options).map(valueOf),
    count: async (collection, key) => tables.count(collection, key),
  };

  async function transact<T>(work: (transaction: StoreTransaction) => Promise<T>): Promise<T> {
    const undo: [string, string, Row | undefined][] = [];
    const set = (collection: string, id: string, row: Row | undefined) => {
      undo.push([collection, id, tables.get(collection, id)]);
      tables.set(collection, id, row);
    };
    const put: StoreTransaction['put'] = async (collection, id, value, { keys = [], rank = 0 } = {}) => {
      const order = tables.get(collection, id)?.order ?? ++puts;
      set(collection, id, { id, json: JSON.stringify(value), keys: [...new Set(keys)], rank, order });
    };
    try {
      return await work({
        ...reader,
        put,
        lock: async () => undefined,
        delete: async (collection, id) => set(collection, id, undefined),
        async next(sequence) {
          const number = Number(valueOf(tables.get(SEQUENCES, sequence)) ?? 0) + 1;
          await put(SEQUENCES, sequence, number);
          return number;
        },
      });
    } catch (error) {
      for (const [collection, id, row] of undo.reverse()) tables.set(collection, id, row);
      throw error;
    }
  }

  return {
    read: (work) => inTurn(() => work(reader)),
    transact: (work) => inTurn(() => transact(work)),
    clear: () => inTurn(() => tables.clear()),
    close: () => inTurn(() => undefined),
  };
}
