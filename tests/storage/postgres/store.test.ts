import { openPostgresStore } from 'mwdk/postgres';
import { storeConformance } from 'mwdk/testing';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { atOnce } from '../../waiting.fixtures.ts';
import { postgresStore, scratchDatabase, server, sql } from '../stores.fixtures.ts';

const get = (store, id) => store.read((reader) => reader.get('things', id));

describe.runIf(server)('the SQL store on a server', () => {
  for (const { name, run } of storeConformance)
    test(name, async () => run(await postgresStore(await scratchDatabase())));

  test('is made once when many open it at once, and so is a sequence', async () => {
    const url = await scratchDatabase();
    const stores = await atOnce(6, () => postgresStore(url));
    const numbers = await Promise.all(stores.map((store) => store.transact((transaction) => transaction.next('s'))));
    expect(numbers.sort()).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('gets a crowd of transactions out of their deadlocks, and loses no update', async () => {
    const store = await postgresStore(await scratchDatabase());
    const names = ['a', 'b', 'c', 'd'];
    let runs = 0;
    await atOnce(8, (index) =>
      store.transact(async (transaction) => {
        runs++;
        for (const name of [...names.slice(index % 4), ...names.slice(0, index % 4)]) {
          await transaction.lock(name);
          await transaction.put('things', name, ((await transaction.get('things', name)) ?? 0) + 1);
          await pause(30);
        }
      }),
    );
    expect(runs).toBeGreaterThan(8);
    expect(await Promise.all(names.map((name) => get(store, name)))).toEqual([8, 8, 8, 8]);
  });

  test('holds 100,000 locks in one transaction', { timeout: 300_000 }, async () => {
    const store = await postgresStore(await scratchDatabase());
    let waiting;
    await store.transact(async (transaction) => {
      for (let index = 0; index < 100_000; index++) await transaction.lock(`line ${index}`);
      waiting = store.transact((other) => other.lock('line 7').then(() => other.get('things', 'a')));
      await pause(100);
      await transaction.put('things', 'a', 'done');
    });
    expect(await waiting).toBe('done');
  });

  test('fails a transaction whose connection is cut, and goes on with a new one', async () => {
    const url = await scratchDatabase();
    const store = await postgresStore(url);
    await atOnce(3, () => get(store, 'a'));
    const cut = store.transact(async (transaction) => {
      await transaction.put('things', 'a', 1);
      await sql(
        url,
        `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
         WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`,
      );
    });
    await expect(cut).rejects.toThrow(/connection/i);
    expect(await get(store, 'a')).toBeUndefined();
  });

  test('says why it cannot use a database, and keeps the password to itself', async () => {
    const latin = await scratchDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
    await expect(openPostgresStore({ url: latin, schema: 'a' })).rejects.toThrow('LATIN1');
    const wrong = Object.assign(new URL(latin), { password: 'not-the-password' });
    await expect(openPostgresStore({ url: wrong.href, schema: 'a' })).rejects.toThrow(
      /^Cannot use the database: (?!.*not-the-password)/,
    );
  });
});
