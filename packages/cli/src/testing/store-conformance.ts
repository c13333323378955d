import type { Store, StoreTransaction } from '@mwdk/core';
import assert from 'node:assert/strict';

/** One demand on a Store. Give `run` an empty store; it rejects if the store falls short. */
export interface StoreCheck {
  name: string;
  run(store: Store): Promise<void>;
}

const check = (name: string, run: StoreCheck['run']): StoreCheck => ({ name, run });
const get = (store: Store, id: string) => store.read((reader) => reader.get('things', id));
const find: (store: Store, ...query: [string, Parameters<StoreTransaction['find']>[2]?]) => Promise<unknown[]> = (
  store,
  key,
  options,
) => store.read((reader) => reader.find('things', key, options));
const pause = () => new Promise((resume) => setTimeout(resume, 5));
const times = <T>(count: number, work: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => work(index)));

const putRanked = (store: Store, ranks: Record<string, number>) =>
  store.transact(async (transaction) => {
    for (const [id, rank] of Object.entries(ranks)) await transaction.put('things', id, id, { keys: ['k'], rank });
  });

/** What every Store must do, for any test runner: `for (const { name, run } of storeConformance) test(name, …)`. */
export const storeConformance: readonly StoreCheck[] = [
  check('gives back any JSON as it was written, key order included', async (store) => {
    const text = '{"z":1,"a":[null,1.5,true],"__proto__":{"x":"żółć \\u0000 \\ud800 \' \\\\"},"big":1798000000000}';
    await store.transact((transaction) => transaction.put('things', 'a', JSON.parse(text)));
    assert.equal(JSON.stringify(await get(store, 'a')), text);
  }),
  check('takes any text as an id or a key, and keeps collections apart', async (store) => {
    const ids = [
      '__proto__',
      'constructor',
      "'; DROP TABLE x; --",
      'a\u0000b',
      'a\\u0000b',
      '\ud800',
      '\ud801',
      'A',
      'a',
      'x'.repeat(5000),
    ];
    for (const id of ids) assert.equal(await get(store, id), undefined);
    for (const [index, id] of ids.entries())
      await store.transact((transaction) => transaction.put('things', id, index, { keys: [id] }));
    for (const [index, id] of ids.entries())
      assert.deepEqual([await get(store, id), await find(store, id)], [index, [index]]);
    assert.equal(await store.read((reader) => reader.get('others', 'a')), undefined);
  }),
  check('shares no object with its caller', async (store) => {
    const value = { list: [1] };
    await store.transact((transaction) => transaction.put('things', 'a', value));
    value.list.push(2);
    ((await get(store, 'a')) as typeof value).list.push(3);
    assert.deepEqual(await get(store, 'a'), { list: [1] });
  }),
  check('orders by rank, then by first put', async (store) => {
    await putRanked(store, { c: 2, b: 1, a: 2, d: -1, e: 1_798_000_000_000 });
    await putRanked(store, { c: 2 });
    assert.deepEqual(await find(store, 'k'), ['d', 'b', 'c', 'a', 'e']);
    await putRanked(store, { d: 3 });
    assert.deepEqual(await find(store, 'k'), ['b', 'c', 'a', 'd', 'e']);
  }),
  check('pages, bounds, reverses and counts', async (store) => {
    await putRanked(store, { a: 1, b: 2, c: 3, d: 4 });
    assert.deepEqual(await find(store, 'k', { offset: 1, limit: 2 }), ['b', 'c']);
    assert.deepEqual(await find(store, 'k', { maxRank: 2 }), ['a', 'b']);
    assert.deepEqual(await find(store, 'k', { maxRank: 3, reverse: true, offset: 1, limit: 5 }), ['b', 'a']);
    assert.deepEqual([await find(store, 'k', { offset: 9 }), await find(store, 'k', { limit: 0 })], [[], []]);
    assert.deepEqual(
      await store.read(async (reader) => [await reader.count('things', 'k'), await reader.count('things', 'x')]),
      [4, 0],
    );
  }),
  check('replaces and removes index entries with their record', async (store) => {
    await store.transact((transaction) => transaction.put('things', 'a', 1, { keys: ['old', 'both', 'both'] }));
    await store.transact((transaction) => transaction.put('things', 'a', 2, { keys: ['new', 'both'] }));
    assert.deepEqual([await find(store, 'old'), await find(store, 'new'), await find(store, 'both')], [[], [2], [2]]);
    await store.transact(async (transaction) => {
      await transaction.delete('things', 'a');
      await transaction.delete('things', 'never there');
    });
    assert.deepEqual([await get(store, 'a'), await find(store, 'both')], [undefined, []]);
  }),
  check('shows a transaction its own writes, and stores none of them if it fails', async (store) => {
    await putRanked(store, { a: 1, b: 2 });
    const failure = new Error('on purpose');
    const failing = store.transact(async (transaction) => {
      await transaction.put('things', 'a', 'changed', { keys: ['k'], rank: 9 });
      await transaction.delete('things', 'b');
      await transaction.put('things', 'c', 'c', { keys: ['k'] });
      assert.deepEqual(await transaction.find('things', 'k'), ['c', 'changed']);
      throw failure;
    });
    await assert.rejects(failing, (error) => error === failure);
    assert.deepEqual(await find(store, 'k'), ['a', 'b']);
  }),
  check('shows nobody a write that is not committed', async (store) => {
    let seen: Promise<unknown> = Promise.resolve('not read');
    const failing = store.transact(async (transaction) => {
      await transaction.put('things', 'a', 1);
      seen = get(store, 'a');
      await pause();
      throw new Error('on purpose');
    });
    await assert.rejects(failing);
    assert.equal(await seen, undefined);
  }),
  check('loses no update made under a lock', async (store) => {
    await times(12, () =>
      store.transact(async (transaction) => {
        await transaction.lock('counter');
        const count = Number((await transaction.get('things', 'counter')) ?? 0);
        await pause();
        await transaction.put('things', 'counter', count + 1);
      }),
    );
    assert.equal(await get(store, 'counter'), 12);
  }),
  check('lets three of twelve into a slot that takes three', async (store) => {
    await times(12, (index) =>
      store.transact(async (transaction) => {
        await transaction.lock('slot');
        const taken = await transaction.count('things', 'slot');
        await pause();
        if (taken < 3) await transaction.put('things', String(index), index, { keys: ['slot'] });
      }),
    );
    assert.equal((await find(store, 'slot')).length, 3);
  }),
  check('finishes transactions that take locks in opposite orders, or twice', async (store) => {
    const take = (first: string, second: string) =>
      store.transact(async (transaction) => {
        await transaction.lock(first);
        await pause();
        await transaction.lock(second);
        await transaction.lock(first);
        await transaction.put('things', first, first, { keys: ['k'] });
      });
    await Promise.all([take('a', 'b'), take('b', 'a')]);
    assert.deepEqual((await find(store, 'k')).sort(), ['a', 'b']);
  }),
  check('gives no number of a sequence twice', async (store) => {
    assert.equal(await store.transact((transaction) => transaction.next('s')), 1);
    const numbers = await times(12, () => store.transact((transaction) => transaction.next('s')));
    assert.equal(new Set([1, ...numbers]).size, 13);
    assert.equal(await store.transact((transaction) => transaction.next('other')), 1);
  }),
  check('clears records and sequences', async (store) => {
    await putRanked(store, { a: 1 });
    await store.transact((transaction) => transaction.next('s'));
    await store.clear();
    assert.deepEqual([await get(store, 'a'), await find(store, 'k')], [undefined, []]);
    assert.equal(await store.transact((transaction) => transaction.next('s')), 1);
  }),
];
