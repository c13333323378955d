// Two backends, each with its own connections, on one database.
import { buildBooking, buildSlotSearch, createMirror } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { flat } from '../../journey.fixtures.ts';
import { postgresStore, scratchDatabase, server } from '../../storage/stores.fixtures.ts';
import { atOnce } from '../../waiting.fixtures.ts';

test.skipIf(!server)(
  'instances that migrate the index and book at once, with lost answers, book each visit once',
  async () => {
    const url = await scratchDatabase();
    const stores = await atOnce(2, () => postgresStore(url, 'mwdk_mirror'));
    await stores[0].transact(async (transaction) => {
      for (let number = 0; number < 250; number++) {
        const image = { id: `old-${number}`, status: 'confirmed', externalId: `OLD-${number}` };
        const record = { id: image.id, arrivals: 1, versions: [{ image, whole: false, arrival: 1, digest: 'd' }] };
        await transaction.put('mirror:4:appointment', image.id, record, { keys: ['all', 'status:confirmed'] });
      }
    });
    const kit = createTestKit();
    const mirrors = stores.map((store) => createMirror({ store, operator: '4' }));
    const clients = mirrors.map((mirror) => kit.clientFor('4', { mirror }));
    const where = (number) => ({ operator: '4', place: flat(number + 1) });
    const slots = await kit.client.appointments.searchSlots(
      buildSlotSearch({ ...where(0), from: await kit.simulator.now() }),
    );
    await kit.simulator.faults.add({ type: 'drop', operation: 'POST appointment', times: 3 });

    const ids = await atOnce(6, (number) => {
      const booking = buildBooking({ ...where(number), slot: slots[number], externalId: `E-${number}` });
      const book = (index) => clients[index % 2].appointments.book(booking, { once: true });
      return atOnce(6, async (index) => (await book(index).catch(() => book(index))).id);
    });

    const { items } = await kit.client.appointments.list();
    expect(items).toHaveLength(6);
    expect(ids).toEqual(
      ids.map((_, number) => Array(6).fill(items.find((each) => each.externalId === `E-${number}`).id)),
    );
    expect(await mirrors[0].intents()).toEqual([]);
    expect(
      await atOnce(
        250,
        async (number) => (await mirrors[1].list('appointment', { externalId: `OLD-${number}` })).length,
      ),
    ).toEqual(Array(250).fill(1));
  },
);
