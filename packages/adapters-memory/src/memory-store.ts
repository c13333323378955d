import type { Store, StoreReader, StoreTransaction } from '@mwdk/core';
import { storedText } from '@mwdk/core/wire';
import { Tables, type Row, type Write } from './tables.ts';

// Each of the caller's collections is kept under a prefix, so none can be taken for the sequences.
const SEQUENCES = 'sequences';
const tableOf = (collection: string) => `/${collection}`;

/** Makes the tables outlast the process. Calls come one at a time, and one that rejects has changed nothing. */
export interface Journal {
  /** The tables hold these writes already. */
  append(writes: readonly Write[]): Promise<void>;
  clear(): Promise<void>;
  close(): Promise<void>;
}

/** A store in this process's memory. Transactions and reads take turns, which holds every lock at once. */
export const createMemoryStore = (): Store => storeOver(new Tables());

export function storeOver(tables: Tables, journal?: Journal): Store {
  let last: Promise<unknown> = Promise.resolve();

  function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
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
    read: (work) => inTurn(() => work(reader)),
    transact: (work) => inTurn(() => transact(work)),
    clear: () =>
      inTurn(async () => {
        await journal?.clear();
        tables.clear();
      }),
    close: () => inTurn(() => journal?.close()),
  };
}
