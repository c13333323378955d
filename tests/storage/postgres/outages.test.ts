import { StorageError, UnknownCommitError } from 'mwdk';
import { openPostgresStore } from 'mwdk/postgres';
import pg from 'pg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { atOnce } from '../../waiting.fixtures.ts';
import { relayTo } from '../relay.fixtures.ts';
import { serve } from '../serve.fixtures.ts';
import { postgresStore, scratchDatabase, server, sql } from '../stores.fixtures.ts';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const failureOf = (call) => call.then(() => 'it succeeded').catch((error) => error);
const get = (store) => store.read((reader) => reader.get('things', 'a'));
const add = (store, meanwhile = (): unknown => undefined) =>
  store.transact(async (transaction) => {
    await transaction.lock('a');
    await transaction.put('things', 'a', ((await transaction.get('things', 'a')) ?? 0) + 1);
    await meanwhile();
  });

describe.runIf(server).each(['a url', "the user's pool"])('a store on %s', (kind) => {
  async function relayed(options = {}) {
    const url = await scratchDatabase();
    const direct = await postgresStore(url);
    const relay = await relayTo(url);
    const pool = kind === 'a url' ? undefined : new pg.Pool({ connectionString: relay.url });
    const source = pool ? { pool } : { url: relay.url };
    const store = await openPostgresStore({ ...source, schema: 'mwdk_simulator', timeoutMs: 2000, ...options });
    onTestFinished(() => store.close());
    return { direct, relay, pool, store };
  }

  test('drops a whole pool of silent connections, and goes on with new ones', async () => {
    const { store, relay } = await relayed();
    await atOnce(10, () => get(store));
    relay.silence();
    for (const error of await atOnce(4, () => failureOf(add(store)))) {
      expect(error).toBeInstanceOf(StorageError);
      expect(error.message).toMatch('did not answer within 2000 ms');
    }
    // The six idle connections are silent too.
    await atOnce(10, () => add(store));
    expect(await get(store)).toBe(10);
  });

  test('has the locks of a silent connection freed', async () => {
    const { store, relay, direct } = await relayed();
    expect(await failureOf(add(store, relay.silence))).toBeInstanceOf(UnknownCommitError);
    await add(direct);
    expect(await get(store)).toBe(1);
  });

  test.each(['cut', 'silent'])('says that the outcome is unknown when the connection is %s at COMMIT', async (how) => {
    const { store, relay, direct } = await relayed();
    relay.loseCommitAnswer(how);
    expect(await failureOf(add(store))).toBeInstanceOf(UnknownCommitError);
    expect(await get(direct)).toBe(1);
  });

  test('knows that nothing is stored when the connection breaks before COMMIT, even if the work hangs', async () => {
    const { store, relay } = await relayed();
    expect(await failureOf(add(store, () => new Promise(relay.cut)))).toBeInstanceOf(StorageError);
    expect(await get(store)).toBeUndefined();
  });

  test('bounds the wait for a lock, and for a new connection', async () => {
    const { store, relay, direct } = await relayed();
    await add(direct, () => expect(add(store)).rejects.toThrow(/held a lock for too long|did not answer/));
    relay.silence({ newOnes: true });
    await expect(get(store)).rejects.toThrow(StorageError);
    await expect(get(store)).rejects.toThrow(/No connection|timeout/);
  });

  test('closes while calls wait on silent connections', async () => {
    const { store, relay } = await relayed({ timeoutMs: 600_000, closeTimeoutMs: 50 });
    relay.silence({ newOnes: true });
    const calls = atOnce(12, () => failureOf(add(store)));
    await store.close();
    for (const error of await calls) expect(error.message).toMatch('is closed');
  });

  // Vitest fails the run if the pool's `error` event has no listener.
  test('outlives the loss of its idle connections', async () => {
    const { store, relay, pool } = await relayed();
    await atOnce(3, () => add(store));
    relay.cut();
    if (pool) await until(() => expect(pool.totalCount).toBe(0));
    await until(async () => expect(await get(store)).toBe(3));
  });
});

describe.runIf(server)('lock rows', () => {
  const rowsIn = async (url) => (await sql(url, 'SELECT FROM mwdk_simulator.mwdk_lock')).length;

  test('do not outlast their transaction, and those of version 0.1 go with a purge', async () => {
    const url = await scratchDatabase();
    const store = await postgresStore(url);
    await atOnce(20, (index) => store.transact((work) => work.lock(`${index % 7}`).then(() => work.next('s'))));
    expect(await rowsIn(url)).toBe(0);
    await sql(url, 'INSERT INTO mwdk_simulator.mwdk_lock SELECT sha256(n::text::bytea) FROM generate_series(1, 9) n');
    await store.purge();
    expect(await rowsIn(url)).toBe(0);
  });
});

test.runIf(server)('mwdk serve ends on SIGTERM while its database is silent', { timeout: 90_000 }, async () => {
  const relay = await relayTo(await scratchDatabase());
  const { fetch, stop } = await serve(['--database', relay.url]);
  relay.silence({ newOnes: true });
  await atOnce(12, () => failureOf(fetch('/_sim/clock', { signal: AbortSignal.timeout(500) })));
  expect(await stop('SIGTERM')).toMatchObject({ code: 0, err: expect.stringContaining('still under way') });
});
