import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { expect, test } from 'vitest';
import { backend, orderChange, orderState } from './backend.fixtures.ts';

const ORDERS = 'mirror:4:productOrder';
const COUNT = 250;

/** A store with orders as the first release wrote them. Order n has the externalId E-n. */
async function olderStore() {
  const store = createMemoryStore();
  await store.transact(async (transaction) => {
    for (let number = 0; number < COUNT; number++) {
      const image = { id: String(number), state: 'inprogress', externalId: `E-${number}` };
      const versions = [{ image, whole: false, arrival: 1, digest: 'd', states: ['inprogress'] }];
      await transaction.put(
        ORDERS,
        image.id,
        { id: image.id, arrivals: 1, versions },
        { keys: ['all', 'status:inprogress'] },
      );
    }
  });
  return store;
}

/** Records how many resources each transaction writes, and calls `before` with the transaction's number. */
function watched(store, before = (_number) => undefined) {
  const writes = [];
  async function transact(work) {
    await before(writes.length);
    const index = writes.push(0) - 1;
    return store.transact((transaction) =>
      work({
        get: (...args) => transaction.get(...args),
        lock: (name) => transaction.lock(name),
        delete: (...args) => transaction.delete(...args),
        put: (...args) => (writes[index]++, transaction.put(...args)),
      }),
    );
  }
  return {
    writes,
    mirror: createMirror({ operator: '4', store: { ...store, read: (work) => store.read(work), transact } }),
  };
}

const idsOf = async (mirror, filter) => (await mirror.list('productOrder', filter)).map(({ id }) => id);
const foundByExternalId = (mirror) =>
  Promise.all(Array.from({ length: COUNT }, (_, number) => idsOf(mirror, { externalId: `E-${number}` })));
const everyOrder = Array.from({ length: COUNT }, (_, number) => [String(number)]);

test('list finds resources by their present externalId, alone or with a status and a page', async () => {
  const { mirror, post } = backend();
  await post(orderState('inprogress', 0, { externalId: 'A' }));
  await post(orderState('rejected', 0, { id: '2', externalId: 'A' }));
  await post(orderState('inprogress', 0, { id: '3', externalId: 'A' }));
  expect(await idsOf(mirror, { externalId: 'A' })).toEqual(['1', '2', '3']);
  expect(await idsOf(mirror, { externalId: 'A', status: 'inprogress', offset: 1 })).toEqual(['3']);
  await post(orderChange({ externalId: 'B' }, 1));
  expect(await idsOf(mirror, { externalId: 'A', limit: 1 })).toEqual(['2']);
  expect(await idsOf(mirror, { externalId: 'B' })).toEqual(['1']);
});

test('an older store gains the index in small transactions, once, and its resources stay as they are', async () => {
  const store = await olderStore();
  const { mirror, writes } = watched(store);
  const before = await mirror.list('productOrder');
  expect(await foundByExternalId(mirror)).toEqual(everyOrder);
  expect(writes).toEqual([100, 100, 50]);
  expect(await mirror.list('productOrder')).toEqual(before);

  const restarted = watched(store);
  expect(await idsOf(restarted.mirror, { externalId: 'E-7' })).toEqual(['7']);
  expect(restarted.writes).toEqual([]);
});

test('a migration that failed goes on where it stopped', async () => {
  let isDown = true;
  const { mirror, writes } = watched(await olderStore(), (number) => {
    if (number === 1 && isDown) throw new Error('down');
  });
  await expect(idsOf(mirror, { externalId: 'E-7' })).rejects.toThrow('down');
  isDown = false;
  expect(await foundByExternalId(mirror)).toEqual(everyOrder);
  expect(writes).toEqual([100, 100, 50]);
});

test('two instances migrate together, and each resource is written once', async () => {
  const store = await olderStore();
  const instances = [watched(store), watched(store)];
  expect(await Promise.all(instances.map(({ mirror }) => foundByExternalId(mirror)))).toEqual([everyOrder, everyOrder]);
  expect(instances.flatMap(({ writes }) => writes).reduce((sum, each) => sum + each)).toBe(COUNT);
});

test('a migration skips nothing, revives nothing and undoes nothing when resources change meanwhile', async () => {
  const store = await olderStore();
  const { mirror } = watched(store, async (number) => {
    if (number === 0) await store.transact((each) => Promise.all(['0', '200'].map((id) => each.delete(ORDERS, id))));
    if (number === 2) await backend({ store }).post(orderState('completed', 5));
  });
  expect(await foundByExternalId(mirror)).toEqual(everyOrder.with(0, []).with(200, []));
  expect(await mirror.get('productOrder', '1')).toMatchObject({ state: 'completed' });
});
