import { assert, check, find, get, pause, putRanked, times, type StoreCheck } from './store-check.ts';

/** What a Store must do when transactions run concurrently. */
export const raceChecks: readonly StoreCheck[] = [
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
  check('indexes a record as the last of several writers put it', async (store) => {
    await times(8, (index) =>
      store.transact((transaction) => transaction.put('things', 'a', index, { keys: ['k', `k${index}`], rank: index })),
    );
    const last = await get(store, 'a');
    assert.deepEqual(await find(store, 'k'), [last]);
    assert.deepEqual((await times(8, (index) => find(store, `k${index}`))).flat(), [last]);
  }),
  check('shows one read all of a commit or none of it', async (store) => {
    await putRanked(store, { a: 1 });
    let written: Promise<unknown> = Promise.resolve();
    const seen = await store.read(async (reader) => {
      const before = await reader.count('things', 'k');
      written = putRanked(store, { b: 2, c: 3 });
      await pause().then(pause).then(pause);
      return [before, (await reader.find('things', 'k')).length];
    });
    await written;
    assert.deepEqual(seen, [1, 1]);
  }),
  check('clears before a transaction or after it, never in the middle', async (store) => {
    let cleared: Promise<void> = Promise.resolve();
    await putRanked(store, { a: 1 });
    await store.transact(async (transaction) => {
      cleared = store.clear();
      await pause();
      assert.equal(await transaction.get('things', 'a'), 'a');
      await transaction.put('things', 'b', 'b', { keys: ['k'] });
    });
    await cleared;
    assert.deepEqual(await find(store, 'k'), []);
  }),
];
