// What the samples hold: every kind of resource, made through the public API, and a mirror and an activator that have followed it.
import { buildAssist, buildFault, buildServiceTest, createMirror } from 'mwdk';
import { createActivator, createHttpSender, createListener } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import assert from 'node:assert/strict';
import { uploadDocument } from '../../apis/document/documents.fixtures.ts';
import { call, customer, flat, orderLine } from '../../journey.fixtures.ts';

const operator = '4';
const YEAR_MS = 365 * 86_400_000;
const [LINK, BROADBAND, OTHER_BROADBAND] = ['200000000100', '200000000101', '200000000201'];

/** Gives the order that it leaves open. */
export async function fill(store, mirrorStore) {
  const mirror = createMirror({ store: mirrorStore, operator });
  const activator = createActivator({
    store: mirrorStore,
    operator,
    resultUrl: 'http://127.0.0.1:8646/notification',
    authorize: () => true,
    activate: () => undefined,
    fetch: (url, init) => plain.fetch(url, init),
  });
  let serviceOrder;
  const sender = createHttpSender({
    fetch(url, init) {
      serviceOrder = init.body;
      return activator.fetch(new Request(url, init));
    },
  });
  const plain = createTestKit({ store, sender });
  const kit = { ...plain, clientFor: (id) => plain.clientFor(id, { mirror }) };
  const { simulator } = kit;
  const { orders, tickets, serviceTests, batches } = kit.clientFor(operator);

  const [open, dropped] = [await orderLine(kit), await orderLine(kit, { place: flat(2) })];
  const ticket = { operator, description: 'Nie działa', customer };
  const fault = await tickets.open(
    buildFault({ ...ticket, products: [BROADBAND], symptoms: ['11004'], externalId: 'FAULT-1' }),
    { once: true },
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

  // A repair that swaps the CPE calls the activator.
  const repair = await tickets.open(buildFault({ ...ticket, products: [BROADBAND], symptoms: ['11004'] }));
  await simulator.advance({ by: 'PT1M' });
  await simulator.setEndpoints(operator, { activatorUrl: 'http://operator.test/serviceOrder' });
  await simulator.act({ resource: 'troubleTicket', id: repair.id, type: 'resolve', code: '12004' });
  await simulator.setEndpoints(operator, { activatorUrl: null });
  await activator.close();

  // This ticket is erased below, which leaves the hash of its externalId.
  const erased = buildFault({ ...ticket, products: [OTHER_BROADBAND], symptoms: ['11004'], externalId: 'FAULT-2' });
  const { id: erasedId } = await tickets.open(erased, { once: true });
  const waiting = await orderLine(kit, { place: flat(3) });
  await simulator.act({ resource: 'productOrder', id: waiting.id, type: 'verify' });
  await simulator.act({ resource: 'productOrder', id: waiting.id, type: 'technicalFailure', code: '2003' });

  // Two handlers fail, and the cancelled order's notifications are lost and then recovered.
  const now = Date.parse(await simulator.now());
  const fail = () => Promise.reject(new Error('The CRM is down.'));
  const listener = createListener({
    mirror,
    clock: { now: () => now },
    on: { TroubleTicketResolvedNotification: fail, ServiceTestChangeStateNotification: fail },
    onProblem: () => undefined,
  });
  for (const { body, etag, resourceId } of await simulator.notifications(operator)) {
    if (resourceId === dropped.id) continue;
    const request = { method: 'POST', headers: { ETag: etag }, body: JSON.stringify(body) };
    const answer = await listener.fetch(new Request('http://operator.test/', request));
    if (!answer.ok) throw new Error(`The listener refused ${body.eventType}: ${await answer.text()}`);
  }
  for (const { kind, notification } of await mirror.events({ only: 'unhandled' }))
    if (kind === 'serviceTest') await listener.dismiss(notification.eventId);
  // The service does not know this order, so reconciling notes that it is gone.
  const stray = { ...(await orders.get(open.id)), id: '1', externalId: 'ORDER-GONE' };
  const notification = {
    eventId: 'stray',
    eventTime: await simulator.now(),
    eventType: 'ProductOrderStateChangeNotification',
    event: { productOrder: stray },
  };
  await listener.fetch(new Request('http://operator.test/', { method: 'POST', body: JSON.stringify(notification) }));
  await listener.upkeep(kit.clientFor(operator), { warnBeforeMs: YEAR_MS });
  await mirror.forget('document', document.id);
  await mirror.forget('troubleTicket', erasedId);

  // An order's answer is lost, which leaves an intent with an unknown outcome.
  const unanswered = { ...dropped.request, externalId: 'ORDER-UNANSWERED' };
  await simulator.faults.add({ type: 'drop', operation: 'POST productOrder' });
  await assert.rejects(orders.create(unanswered, { once: true }), { name: 'UnknownOutcomeError' });

  // The simulator stores a warning, a fault that is still active, and the number from which unique ids count.
  const withoutConsent = 'productSpecification.id=DATA2&characteristic.name=remoteId&characteristic.value=REMOTE-4-2';
  await call(kit, 'GET', `/productInventoryManagement/v2/product?${withoutConsent}`);
  await simulator.faults.add({ type: 'lose', operator: '7', times: 'always' });
  const ids = { origin: () => 5000, format: (kind, number) => `${kind}-${number}` };
  await createTestKit({ store, ids }).client.serviceTests.create(
    buildServiceTest({ operator, test: 'TEST_GPON', product: LINK, linkId: LINK }),
  );
  return {
    erased,
    waitingOrder: waiting.id,
    unanswered,
    recoveredOrder: dropped.id,
    order: open.id,
    completes: open.visit.validFor.endDateTime,
    document: document.id,
    serviceOrder,
  };
}
