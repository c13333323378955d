// What the samples hold: every kind of resource, made through the public API, and a mirror that has followed it.
import { buildAssist, buildFault, buildServiceTest, createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { uploadDocument } from '../../documents.fixtures.ts';
import { customer, flat, orderLine } from '../../journey.fixtures.ts';

const operator = '4';
const [LINK, BROADBAND, OTHER_BROADBAND] = ['200000000100', '200000000101', '200000000201'];

/** Gives the order that it leaves open. */
export async function fill(store, mirrorStore) {
  const mirror = createMirror({ store: mirrorStore, operator });
  const plain = createTestKit({ store });
  const kit = { ...plain, clientFor: (id) => plain.clientFor(id, { mirror }) };
  const { simulator } = kit;
  const { orders, tickets, serviceTests, batches } = kit.clientFor(operator);

  const [open, dropped] = [await orderLine(kit), await orderLine(kit, { place: flat(2) })];
  const ticket = { operator, description: 'Nie działa', customer };
  const fault = await tickets.open(
    buildFault({ ...ticket, products: [BROADBAND], symptoms: ['11004'], externalId: 'FAULT-1' }),
  );
  const assist = await tickets.open(
    buildAssist({
      ...ticket,
      products: [OTHER_BROADBAND],
      slot: { startDateTime: '2026-12-29T10:00:00+01:00', endDateTime: '2026-12-29T12:00:00+01:00' },
      technician: { name: 'Technik Testowy', number: '+48500000001' },
    }),
  );
  await serviceTests.create(buildServiceTest({ operator, test: 'TEST_GPON', product: LINK, linkId: LINK }));
  await batches.create('subjectPriorityLinks', `linkId\n${LINK}\n`, { at: await simulator.now() });
  const document = await uploadDocument(kit);

  await orders.cancel(dropped.id, { reason: '3001' });
  await tickets.cancelFault(fault.id, { description: 'Już działa' });
  await tickets.cancelAssist(assist.id, { description: 'Już działa' });
  await simulator.advance({ by: 'PT1M' });

  const listener = createListener({ mirror });
  for (const { body, etag } of await simulator.notifications(operator)) {
    const request = { method: 'POST', headers: { ETag: etag }, body: JSON.stringify(body) };
    const answer = await listener.fetch(new Request('http://operator.test/', request));
    if (!answer.ok) throw new Error(`The listener refused ${body.eventType}: ${await answer.text()}`);
  }
  return { order: open.id, completes: open.visit.validFor.endDateTime, document: document.id };
}
