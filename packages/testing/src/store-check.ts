import type { Store, StoreTransaction } from '@mwdk/core';

/** One requirement of a Store. Pass an empty store to `run`, which rejects if the store does not meet it. */
export interface StoreCheck {
  name: string;
  run(store: Store): Promise<void>;
}

export const check = (name: string, run: StoreCheck['run']): StoreCheck => ({ name, run });
export const get = (store: Store, id: string) => store.read((reader) => reader.get('things', id));
export const find: (
  store: Store,
  ...query: [string, Parameters<StoreTransaction['find']>[2]?]
) => Promise<unknown[]> = (store, key, options) => store.read((reader) => reader.find('things', key, options));
export const pause = () => new Promise((resume) => setTimeout(resume, 5));
export const times = <T>(count: number, work: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => work(index)));

export const putRanked = (store: Store, ranks: Record<string, number>) =>
  store.transact(async (transaction) => {
    for (const [id, rank] of Object.entries(ranks)) await transaction.put('things', id, id, { keys: ['k'], rank });
  });
