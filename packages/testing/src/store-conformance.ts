import { assert, check, find, get, putRanked, type StoreCheck } from './store-check.ts';
import { raceChecks } from './store-races.ts';

export type { StoreCheck };

/**
 * Lists the checks that every `Store` must pass. They work with any test runner.
 * @example
 * import { test } from 'vitest';
 * for (const { name, run } of storeConformance) test(name, () => run(createMemoryStore()));
 */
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
      'a ',
      '',
      'a,b',
      '%',
      'żółć\n',
      'x'.repeat(5000),
      `${'x'.repeat(5000)}y`,
    ];
    for (const id of ids) assert.equal(await get(store, id), undefined);
    for (const [index, id] of ids.entries())
      await store.transact((transaction) => transaction.put('things', id, index, { keys: [id] }));
    for (const [index, id] of ids.entries())
      assert.deepEqual([await get(store, id), await find(store, id)], [index, [index]]);
    assert.equal(await store.read((reader) => reader.get('others', 'a')), undefined);
    if (store.listIds)
      assert.deepEqual([(await store.listIds('things')).sort(), await store.listIds('others')], [ids.sort(), []]);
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
  check('takes any text as the name of a collection, a lock or a sequence', async (store) => {
    const names = ['', 'a', 'A', 'a:b', '"; --', '\u0000', '\ud800', '\ud801', '#sequence', 'x'.repeat(5000)];
    await store.transact(async (transaction) => {
      for (const name of names) {
        await transaction.lock(name);
        assert.equal(await transaction.next(name), 1);
      }
      for (const name of names) await transaction.put(name, 'a', name, { keys: ['k'] });
      for (const name of names) assert.deepEqual(await transaction.find(name, 'k'), [name]);
      assert.equal(await transaction.next('a'), 2);
      await transaction.put('a', 'b:c', 1);
      assert.equal(await transaction.get('a:b', 'c'), undefined);
    });
  }),
  check('keeps null, false, 0 and empty text, and refuses what is not JSON', async (store) => {
    for (const value of [null, false, 0, '']) {
      await store.transact((transaction) => transaction.put('things', 'a', value, { keys: ['k'] }));
      assert.deepEqual([await get(store, 'a'), await find(store, 'k')], [value, [value]]);
    }
    await assert.rejects(store.transact((transaction) => transaction.put('things', 'a', undefined)));
    assert.equal(await get(store, 'a'), '');
  }),
  check('takes any number as a rank, and counts a record that was deleted as new', async (store) => {
    await putRanked(store, { a: 0.5, b: 0.5, c: Infinity, d: 0.25, e: -Infinity });
    await store.transact((transaction) => transaction.delete('things', 'a'));
    await putRanked(store, { a: 0.5 });
    assert.deepEqual(await find(store, 'k'), ['e', 'd', 'b', 'a', 'c']);
    assert.deepEqual(await find(store, 'k', { maxRank: 0.5, reverse: true, limit: 2 }), ['a', 'b']);
  }),
  check('clears records and sequences', async (store) => {
    await putRanked(store, { a: 1 });
    await store.transact((transaction) => transaction.next('s'));
    await store.clear();
    assert.deepEqual([await get(store, 'a'), await find(store, 'k')], [undefined, []]);
    assert.equal(await store.transact((transaction) => transaction.next('s')), 1);
  }),
  check('changes no record, order or sequence when it is purged', async (store) => {
    await putRanked(store, { b: 1, gone: 1, a: 1 });
    const first = await store.transact(async (transaction) => {
      await transaction.delete('things', 'gone');
      return transaction.next('s');
    });
    await store.purge?.();
    await putRanked(store, { c: 1 });
    assert.deepEqual(await find(store, 'k'), ['b', 'a', 'c']);
    assert.ok((await store.transact((transaction) => transaction.next('s'))) > first);
  }),
  ...raceChecks,
];
