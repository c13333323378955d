// Years on a line, with the simulator and the mirror both in SQL, and a listener that fails every other time.
import { buildServiceTest } from 'mwdk';
import { createHttpSender } from 'mwdk/http';
import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit } from 'mwdk/testing';
import { expect, onTestFinished, test } from 'vitest';
import { announce, ticketRequest } from '../apis/ticket/tickets.fixtures.ts';
import { LINK, ONT, SECOND_LINK } from '../journey.fixtures.ts';
import { backend } from '../mirror/backend.fixtures.ts';
import { PATIENT } from '../waiting.fixtures.ts';
import { pglitePool } from './pglite.fixtures.ts';

test('the mirror ends equal to the service', { timeout: 120_000 }, async () => {
  const pool = await pglitePool();
  onTestFinished(() => pool.end());
  const { listener, mirror, problems } = backend({ store: await openPostgresStore({ pool, schema: 'mirror' }) });
  let posts = 0;
  const fetch = (url, init) =>
    posts++ % 2 ? listener.fetch(new Request(url, init)) : new Response(null, { status: 500 });
  const kit = createTestKit({
    store: await openPostgresStore({ pool, schema: 'simulator' }),
    sender: createHttpSender({ fetch, ...PATIENT }),
  });
  const { simulator, client: plain } = kit;
  await simulator.setEndpoints('4', { notificationUrl: 'http://operator.test/' });
  const client = kit.clientFor('4', { mirror });

  const fault = await client.tickets.open(ticketRequest('fault'));
  await client.tickets.open(ticketRequest('financialComplaint'));
  await client.serviceTests.create(buildServiceTest({ operator: '4', test: 'TEST_GPON', product: LINK }));
  await client.batches.create('subjectEquipmentData', [
    { productId: ONT, charName: 'serialNumber', newCharValue: 'Ż1' },
  ]);
  await client.batches.create('subjectPriorityLinks', [{ linkId: LINK }, { linkId: SECOND_LINK }]);
  await simulator.advance({ by: 'PT1M' });
  await simulator.act({ resource: 'troubleTicket', id: fault.id, type: 'resolve', code: '12009' });
  await client.tickets.refuseRepair(fault.id, { note: 'Nadal nie działa' });
  await announce(kit, 'openMassFault');
  await client.tickets.cancelFault(fault.id, { description: 'Już działa' });
  await simulator.advance({ by: 'P30D' });

  const served = {
    troubleTicket: [plain.tickets, ['cancelled', 'closed', 'closed']],
    cancelFaultTicketTask: [plain.cancelFaultTasks, ['done']],
    serviceTest: [plain.serviceTests, ['completed']],
    updateTableTask: [plain.batches, ['done', 'rejected']],
    product: [plain.products, ['active', 'active', 'active', 'active', 'terminated', 'terminated']],
  };
  for (const [kind, [verbs, states]] of Object.entries(served)) {
    const held = await mirror.list(kind);
    expect(held.map(({ status, state }) => status ?? state).sort()).toEqual(states);
    for (const resource of held) expect(resource).toEqual(await verbs.get(resource.id));
  }
  expect(problems.filter(({ type }) => type !== 'skippedTransition')).toEqual([]);
});
