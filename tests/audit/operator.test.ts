// Each faulty backend gets its own finding, and a correct one gets none.
import { buildDocument, buildNewLineOrder, buildQualification } from 'mwdk';
import { expect, test } from 'vitest';
import { bitstream, cpe, ont } from '../apis/ordering/orders.fixtures.ts';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { ACTIVATOR } from '../fuzz/stage.fixtures.ts';
import { bookVisit, call, customer, flat, orderLine } from '../journey.fixtures.ts';
import { act, audit, createRecordedStage, keysOf, openFault, orderIn, wait } from './recording.fixtures.ts';

const ORDERS = '/productOrderManagement/v2/productOrder';

const answerTo = ({ externalId, orderItem }, state) => ({
  id: 'SO-1',
  externalId,
  state,
  orderItem: orderItem.map(({ id, serviceSpecification, service }) => ({
    id,
    state,
    serviceSpecification,
    service: { id: 'S-1', externalId: service.externalId, serviceState: 'active' },
  })),
});

const acknowledging = (change = {}) => ({
  answer: ({ url, body }) =>
    url.startsWith(ACTIVATOR) ? { status: 202, body: { ...answerTo(body, 'acknowledged'), ...change } } : undefined,
});

/** Has a device installed, and returns a function that reports its activation. */
async function install(stage) {
  const { client, simulator } = stage;
  await simulator.setEndpoints('4', { activatorUrl: ACTIVATOR });
  const { id: documentId } = await client.documents.upload(
    buildDocument({ operator: '4', type: 'PZO', fileName: 'a.pdf' }),
    pdf(),
  );
  await wait(stage, 'PT1M');
  const wanted = { operator: '4', place: flat(), activation: '2027-01-15', products: [bitstream(), ont, cpe] };
  const qualification = await client.qualifications.create(buildQualification(wanted));
  const order = {
    externalId: 'A',
    customer,
    qualification,
    appointmentId: (await bookVisit(stage)).id,
    documentIds: [documentId],
  };
  await act(stage, 'productOrder', (await client.orders.create(buildNewLineOrder(order))).id, 'verify', 'complete');
  const [{ body }] = stage.all('serviceOrder');
  return (change = {}) =>
    call(stage, 'POST', '/notification', {
      eventId: 'E-1',
      eventType: 'serviceOrderStateChangeNotification',
      event: { serviceOrder: { ...answerTo(body.request, 'completed'), ...change } },
    });
}

test('a correct backend gets no finding', async () => {
  const stage = await createRecordedStage(acknowledging());
  await (
    await install(stage)
  )();
  await stage.client.orders.abandon(await orderIn(stage, 'verify', 'technicalFailure'));
  await stage.client.orders.refuseEstimate(await orderIn(stage, 'requestEstimate'));
  const fault = await openFault(stage);
  await act(stage, 'troubleTicket', fault, 'resolve');
  await stage.client.tickets.confirmRepair(fault);
  // An order that was rejected may be placed again.
  const { id, request } = await orderLine(stage, { place: flat(20) });
  await stage.control('events', { resource: 'productOrder', id, type: 'reject', code: '1016' });
  await wait(stage, 'PT1M');
  await stage.client.orders.create(request);
  await wait(stage, 'P60D');
  expect(audit(stage.exchanges)).toMatchObject({ findings: [], skipped: { incomplete: 0, failed: 0 } });
});

const requestOf = async (stage) => ({ ...(await orderLine(stage)).request, externalId: 'SECOND' });

const backends = [
  ['duplicateOrder:externalId', async (stage) => stage.client.orders.create((await orderLine(stage)).request)],
  [
    'foreseeableRefusal:MissingField',
    async (stage) => call(stage, 'POST', ORDERS, { ...(await requestOf(stage)), category: undefined }),
  ],
  [
    'foreseeableRefusal:UnsupportedMediaType',
    async (stage) => call(stage, 'POST', ORDERS, await requestOf(stage), { 'Content-Type': 'application/json' }),
  ],
  [
    'warning:ProviderField',
    async (stage) => call(stage, 'POST', ORDERS, { ...(await requestOf(stage)), state: 'acknowledged' }),
  ],
  [
    'missedDecision:productOrder pending.rtn',
    (stage) => orderIn(stage, 'verify', 'technicalFailure').then(() => wait(stage, 'P30D')),
  ],
  [
    'missedDecision:productOrder pending.estimate',
    (stage) => orderIn(stage, 'requestEstimate').then(() => wait(stage, 'P30D')),
  ],
  [
    'missedDecision:troubleTicket resolved',
    async (stage) => act(stage, 'troubleTicket', await openFault(stage), 'resolve').then(() => wait(stage, 'P30D')),
  ],
  ['unacknowledgedNotification:500', (stage) => orderIn(stage, 'verify'), { answer: () => ({ status: 500 }) }],
  ['lateActivation:result', (stage) => install(stage).then(() => wait(stage, 'PT1H')), acknowledging()],
  ['lateActivation:503', install, { answer: ({ url }) => (url.startsWith(ACTIVATOR) ? { status: 503 } : undefined) }],
  [
    'malformedActivation:AcknowledgementComplete id',
    async (stage) => (await install(stage))(),
    acknowledging({ id: undefined }),
  ],
  ['malformedActivation:AcknowledgementAgrees externalId', install, acknowledging({ externalId: 'OTHER' })],
  [
    'malformedActivation:ResultMatchesOrder id',
    async (stage) => (await install(stage))({ id: 'SO-2' }),
    acknowledging(),
  ],
  [
    'malformedActivation:MissingField event.serviceOrder.id',
    async (stage) => (await install(stage))({ id: undefined }),
    acknowledging(),
  ],
];

test.each(backends)('%s', async (key, run, options = {}) => {
  const stage = await createRecordedStage(options);
  await run(stage);
  expect(keysOf(audit(stage.exchanges))).toEqual([`operator:${key}`]);
});

test('a result that comes late is found without the notifications, and one that was not recorded is not', async () => {
  const stage = await createRecordedStage(acknowledging());
  const report = await install(stage);
  await wait(stage, 'PT11M');
  await report();
  expect(audit(stage.exchanges).findings).toMatchObject([{ kind: 'lateActivation', count: 1 }]);
  const calls = stage.exchanges.filter(({ url }) => !url.includes('operator.test'));
  expect(keysOf(audit(calls))).toEqual(['operator:lateActivation:result']);
  expect(keysOf(audit(calls.slice(0, -1)))).toEqual([]);
});

test('ids that repeat after a reset are other resources', async () => {
  const stage = await createRecordedStage();
  const first = await orderIn(stage, 'verify', 'complete');
  await stage.control('reset', {});
  await wait(stage, 'P1D');
  const { id } = await orderLine(stage);
  await act(stage, 'productOrder', id, 'verify', 'fail');
  expect(id).toBe(first);
  expect(keysOf(audit(stage.exchanges))).toEqual([]);
  expect(keysOf(audit(stage.exchanges.filter(({ url }) => !url.includes('/_sim/'))))).toEqual([]);
});
