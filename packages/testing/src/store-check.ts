import type { Store, StoreTransaction } from '@mwdk/core';

/** One requirement of a `Store`. */
export interface StoreCheck {
  /** The requirement in words, for the title of a test. */
  name: string;
  /** Checks an empty store, and rejects if the store does not meet the requirement. */
  run(store: Store): Promise<void>;
}

// Node's assertions are loaded on first use, because an import would keep `mwdk/testing` out of a browser.
const strict = () => process.getBuiltinModule('node:assert/strict');
type Comparison = (actual: unknown, expected: unknown, message?: string) => void;
export const assert: Record<'equal' | 'deepEqual', Comparison> & {
  ok(value: unknown, message?: string): void;
  rejects(promise: Promise<unknown>, isExpected?: (error: unknown) => boolean): Promise<void>;
} = {
  equal: (...args) => strict().equal(...args),
  deepEqual: (...args) => strict().deepEqual(...args),
  ok: (value, message = 'A condition of the check is false.') => strict().ok(value, message),
  rejects: (promise, isExpected = () => true) => strict().rejects(promise, isExpected),
};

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
