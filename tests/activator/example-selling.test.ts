// The example backend's steps, each cut short at one unlucky point. postgres/backend.test.ts meets these only by chance.
import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test, vi } from 'vitest';
import { createSales } from '../../examples/operator-backend/sales.ts';
import { createSelling } from '../../examples/operator-backend/selling.ts';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { customer, flat } from '../journey.fixtures.ts';

/** A backend that gets no notifications. */
function backend() {
  const kit = createTestKit({ now: '2026-12-22T09:00:00+01:00', strict: true });
  const [store, sales] = [createMemoryStore(), createSales(createMemoryStore())];
  const mirror = createMirror({ store, operator: '4' });
  const client = kit.clientFor('4', { mirror, onMirrorError: () => undefined });
  const listener = createListener({ mirror, clock: kit.clock, on: {}, onProblem: () => undefined });
  return { kit, store, sales, mirror, client, listener, selling: createSelling(client, mirror, sales, kit.clock) };
}

test('a sale is ordered although the mirror missed the upload and all its notifications', async () => {
  const { kit, store, sales, mirror, client, listener, selling } = backend();
  const draft = { customer, modelCode: 'CPESTANDARD', pdfBase64: Buffer.from(pdf()).toString('base64') };
  await sales.add({ id: 'SALE-1', place: flat(), draft });
  async function work() {
    for (const sale of await sales.list('drafts')) await selling.order(sale);
    await kit.simulator.advance({ to: new Date(kit.clock.now() + 600_000).toISOString() });
    await listener.upkeep(client);
  }

  const outage = vi.spyOn(store, 'transact').mockRejectedValue(new Error('The database is down.'));
  await work();
  outage.mockRestore();
  await listener.upkeep(client);
  expect(await mirror.list('document')).toEqual([]);

  await work();
  await work();
  const { orders, documents } = await kit.simulator.facts();
  expect(orders).toMatchObject([{ externalId: 'SALE-1', state: 'inprogress' }]);
  expect(documents).toHaveLength(1);
});

test('an order is resumed although the visit that an earlier attempt booked is over', async () => {
  const { kit, client, selling } = backend();
  const { id } = await kit.given.order('pending.rtn');
  await kit.simulator.faults.add({ operation: 'PATCH productOrder', status: 500, code: 1 });
  await expect(selling.resume(id)).rejects.toMatchObject({ status: 500 });
  const missed = (await kit.simulator.facts()).appointments.find(({ status }) => status === 'confirmed');
  await kit.simulator.advance({ to: missed.validFor.endDateTime });

  await selling.resume(id);
  const { state, orderItem } = await client.orders.get(id);
  const visit = await client.appointments.get(orderItem[0].appointment.id);
  expect([state, visit.externalId]).toEqual(['inprogress', `after ${missed.id}`]);
});
