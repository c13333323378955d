import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit, storeConformance } from 'mwdk/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { orderLine } from '../journey.fixtures.ts';
import { pglitePool } from './pglite.fixtures.ts';
import { uniqueName } from './stores.fixtures.ts';

let pool;
beforeAll(async () => void (pool = await pglitePool()));
afterAll(() => pool.end());

const open = (schema = uniqueName()) => openPostgresStore({ pool, schema });

describe('the SQL store on PGlite', () => {
  for (const { name, run } of storeConformance) test(name, async () => run(await open()));

  test("keeps a mirror's data out of the way of a simulator and its reset", async () => {
    const [mirror, store] = [await open('mwdk_mirror'), await open('mwdk_simulator')];
    const kit = createTestKit({ store });
    const { id } = await orderLine(kit);
    await mirror.transact(async (transaction) => {
      expect(await transaction.get('productOrder', id)).toBeUndefined();
      await transaction.put('productOrder', id, await transaction.next('productOrder'));
    });
    expect(await kit.client.orders.get(id)).toMatchObject({ state: 'acknowledged' });
    await kit.simulator.reset();
    expect(await mirror.read((reader) => reader.get('productOrder', id))).toBe(1);
    expect(await mirror.transact((transaction) => transaction.next('productOrder'))).toBe(2);
  });

  test('refuses a newer format, and leaves it as it is', async () => {
    await (await open('newer')).transact((transaction) => transaction.put('things', 'a', 1));
    await pool.query('INSERT INTO newer.mwdk_version VALUES (99)');
    await expect(open('newer')).rejects.toThrow(/format 99.*Upgrade/);
    expect((await pool.query('SELECT value FROM newer.mwdk_record')).rows).toEqual([{ value: '1' }]);
  });

  test('does not call a transaction committed when one of its statements failed', async () => {
    const store = await open();
    const careless = store.transact(async (transaction) => {
      await transaction.put('things', 'a', 1);
      await transaction.find('things', 'k', { offset: -1 }).catch(() => undefined);
    });
    await expect(careless).rejects.toThrow('OFFSET');
  });

  test('gives up on a deadlock that keeps coming back', async () => {
    let runs = 0;
    const deadlock = Object.assign(new Error('deadlock detected'), { code: '40P01' });
    await expect((await open()).transact(() => (runs++, Promise.reject(deadlock)))).rejects.toBe(deadlock);
    expect(runs).toBe(5);
  });

  test('finishes what is under way when it is closed, and takes no more', async () => {
    const store = await open('closing');
    const write = store.transact((transaction) => transaction.put('things', 'a', 1));
    await store.close();
    expect((await pool.query('SELECT value FROM closing.mwdk_record')).rows).toEqual([{ value: '1' }]);
    await write;
    await expect(store.clear()).rejects.toThrow('closed');
  });

  test.each([
    [{ url: 'postgres://' }, 'needs a schema'],
    [{ url: 'postgres://', schema: 'a"b' }, 'needs a schema'],
    [{ schema: 'a' }, 'a url or a pool'],
    [{ url: 'user:secret', schema: 'a' }, /^A database URL has the form(?!.*secret)/],
  ])('refuses the options %j', (options, cause) => expect(openPostgresStore(options)).rejects.toThrow(cause));
});
