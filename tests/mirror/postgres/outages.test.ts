// What a client sees when a database's connection really breaks or goes silent.
import { buildBooking, createMirror } from 'mwdk';
import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { silenced } from '../../console.fixtures.ts';
import { flat } from '../../journey.fixtures.ts';
import { relayTo } from '../../storage/relay.fixtures.ts';
import { scratchDatabase, server } from '../../storage/stores.fixtures.ts';

const slot = { startDateTime: '2026-12-28T10:00:00+01:00', endDateTime: '2026-12-28T12:00:00+01:00' };
const booking = buildBooking({ operator: '4', place: flat(), slot, externalId: 'E' });

async function relayedStore() {
  const relay = await relayTo(await scratchDatabase());
  // The store's own time limit is longer than the test's, so it cannot be what ends a wait.
  const store = await openPostgresStore({ url: relay.url, schema: 'mwdk', timeoutMs: 600_000, closeTimeoutMs: 50 });
  onTestFinished(() => store.close());
  return { relay, store };
}

describe.runIf(server)('a booking', () => {
  test("has an unknown outcome if the simulator's connection breaks at its COMMIT", async () => {
    silenced('error');
    const { relay, store } = await relayedStore();
    const transact = (work) =>
      store.transact((transaction) =>
        work({
          ...transaction,
          put(collection, ...record) {
            if (collection.endsWith('appointment')) relay.loseCommitAnswer('cut');
            return transaction.put(collection, ...record);
          },
        }),
      );
    const { appointments } = createTestKit({ store: { ...store, transact } }).client;
    await expect(appointments.book(booking)).rejects.toMatchObject({ name: 'UnknownOutcomeError', status: 502 });
    expect((await appointments.list()).items).toMatchObject([{ externalId: 'E' }]);
  });

  test("is returned while the mirror's database is silent, and with once is not sent", async () => {
    const { relay, store } = await relayedStore();
    const kit = createTestKit();
    await kit.client.appointments.list();
    const onMirrorError = vi.fn();
    const mirror = createMirror({ store, operator: '4' });
    const { appointments } = kit.clientFor('4', { mirror, onMirrorError, timeoutMs: 2000 });
    relay.silence({ newOnes: true });
    await expect(appointments.book(booking, { once: true })).rejects.toMatchObject({ failure: 'MIRROR' });
    expect(await appointments.book(booking)).toMatchObject({ status: 'confirmed' });
    expect(onMirrorError.mock.calls).toMatchObject([[{ name: 'TimeoutError' }], [{ name: 'TimeoutError' }]]);
    expect((await kit.client.appointments.list()).items).toHaveLength(1);
  });
});
