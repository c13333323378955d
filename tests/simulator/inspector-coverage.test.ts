import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { createInspector } from '@statelyai/inspect';
import { buildDocument, buildServiceTest } from 'mwdk';
import { createHttpSender } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { ACTIVATOR_URL, activatorFor } from '../activator/activator.fixtures.ts';
import { EQUIPMENT, HEADER, lines, run } from '../apis/batch/batch.fixtures.ts';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { underWay } from '../apis/ticket/tickets.fixtures.ts';
import { flat, ONT, orderLine } from '../journey.fixtures.ts';
import { backend } from '../mirror/backend.fixtures.ts';
import { PATIENT } from '../waiting.fixtures.ts';

/** An inspector, and the last state that it has seen of each resource. */
function watcher() {
  const states = new Map();
  const send = ({ sessionId, snapshot }) => snapshot && states.set(sessionId, snapshot.value);
  const kinds = () => [...new Set([...states.keys()].map((id) => id.split(':')[0]))].sort();
  return { inspect: createInspector({ send }), states, kinds };
}

test('every kind of resource shows on the simulator, and every mirrored kind on the mirror', async () => {
  const [provider, operator] = [watcher(), watcher()];
  const { mirror, listener } = backend({ inspect: operator.inspect });
  const activator = activatorFor({ activate() {}, fetch: (url, init) => plain.fetch(url, init) });
  const sender = createHttpSender({
    fetch: (url, init) => (url === ACTIVATOR_URL ? activator : listener).fetch(new Request(url, init)),
    ...PATIENT,
  });
  const plain = createTestKit({ inspect: provider.inspect, sender });
  const client = plain.clientFor('4', { mirror });
  const kit = { ...plain, client, clientFor: () => client };
  await kit.simulator.setEndpoints('4', { notificationUrl: 'http://operator.test/', activatorUrl: ACTIVATOR_URL });

  const [done, dropped] = [await orderLine(kit), await orderLine(kit, { place: flat(2) })];
  await client.orders.cancel(dropped.id, { reason: '3001', description: 'Rezygnacja' });
  await client.serviceTests.create(buildServiceTest({ operator: '4', test: 'TEST_GPON', product: '200000000100' }));
  await client.documents.upload(buildDocument({ operator: '4', type: 'PZO', fileName: 'a.pdf' }), pdf());
  await run(kit, EQUIPMENT, lines(HEADER, `${ONT};serialNumber;SN1`));
  for (const [type, cancel] of [
    ['fault', 'cancelFault'],
    ['technicalAssist', 'cancelAssist'],
  ]) {
    const { id, wait } = await underWay(type, { kit, externalId: type });
    await client.tickets[cancel](id, { description: 'Już działa' });
    await wait('PT1M');
  }
  const repair = await underWay('fault', { kit, externalId: 'repair' });
  await kit.simulator.act({ resource: 'troubleTicket', id: repair.id, type: 'resolve', code: '12004' });
  await kit.simulator.advance({ by: 'P14D' });

  const all = internalsOf(kit.simulator).engine.config.kinds.map(({ name }) => name);
  expect(provider.kinds()).toEqual(all.toSorted());
  // Nothing is notified of the first three, and the mirror holds a ticket's work order as a workOrder.
  const unmirrored = ['productOfferingQualification', 'searchTimeSlot', 'serviceOrder', 'ticketWorkOrder'];
  expect(operator.kinds()).toEqual(all.filter((name) => !unmirrored.includes(name)).sort());
  for (const { states } of [provider, operator])
    expect([done, dropped].map(({ id }) => states.get(`productOrder:${id}`))).toEqual(['completed', 'cancelled']);
});

test('an inspector that throws does not fail a request that has been committed', async () => {
  const fail = () => {
    throw new Error('The viewer has gone.');
  };
  const kit = createTestKit({ inspect: { actor: fail, event: fail, snapshot: fail } });
  const { id } = await orderLine(kit);
  expect((await kit.client.orders.get(id)).state).toBe('acknowledged');
});
