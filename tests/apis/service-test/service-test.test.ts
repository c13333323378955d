import { buildFault, buildServiceTest } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { BROADBAND, call, customer, heard, LINK, SECOND_LINK } from '../../journey.fixtures.ts';
import { announce, underWay } from '../ticket/tickets.fixtures.ts';

const PATH = '/serviceTestManagement/v2/serviceTest';
const request = (name = 'TEST_GPON', product = LINK) =>
  buildServiceTest({ operator: '4', test: name, product, linkId: LINK });
const valuesOf = ({ testMeasure }) =>
  Object.fromEntries(testMeasure.map(({ metricName, value }) => [metricName, value]));

async function measure({ client, simulator }, ...wanted) {
  const { id } = await client.serviceTests.create(request(...wanted));
  await simulator.advance({ by: 'PT1M' });
  return valuesOf(await client.serviceTests.get(id));
}

test('1: a request gets 201 and a test in progress, with no measures yet', async () => {
  const kit = createTestKit();
  const { status, body } = await call(kit, 'POST', PATH, { ...request(), state: 'completed', testMeasure: [] });
  expect(status).toBe(201);
  expect(body).toEqual({
    ...request(),
    id: expect.any(String),
    href: `http://127.0.0.1:8646${PATH}/${body.id}`,
    state: 'inprogress',
    startDateTime: '2026-12-22T09:00:00+01:00',
  });
  await expect(kit.clientFor('7').serviceTests.get(body.id)).rejects.toMatchObject({ status: 404 });
});

test.each([
  ['a scheduled test', { ...request(), mode: 'PROACTIVE' }, 400, 24],
  ['no product', { ...request(), relatedProduct: undefined }, 400, 23],
  ['a long name', { ...request(), name: 'n'.repeat(51) }, 400, 24],
  ["another operator's link", request('TEST_GPON', '200000000300'), 404, 60],
  ['TEST_GPON on broadband', request('TEST_GPON', BROADBAND), 422, 2],
  ['GET_TRAFFIC on a link', request('GET_TRAFFIC', LINK), 422, 2],
])('1a: %s is refused, and no test is made', async (_, body, status, code) => {
  const kit = createTestKit();
  expect(await call(kit, 'POST', PATH, body)).toMatchObject({ status, body: { code } });
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await heard(kit)).toEqual([]);
});

test('1a: the measuring platform can be made to refuse', async () => {
  const kit = createTestKit();
  await kit.simulator.faults.add({ operation: 'POST serviceTest', status: 422, code: 1 });
  expect(await call(kit, 'POST', PATH, request())).toMatchObject({
    status: 422,
    body: { code: 1, reason: 'Błąd funkcjonalny', message: 'Błąd platformy pomiarowej' },
  });
});

test('2: the test completes, and the notification carries all of it', async () => {
  const kit = createTestKit();
  expect(await measure(kit)).toMatchObject({
    TEST_GPON: '0',
    PORT_FTTH: '0',
    'PORT_FTTH_RESULT.Flagi.PPOntPresence': 'True',
  });
  const [{ body, resourceId }, ...more] = await kit.simulator.notifications('4');
  expect([body.eventType, more]).toEqual(['ServiceTestChangeStateNotification', []]);
  expect(body.event).toEqual({ serviceTest: await kit.client.serviceTests.get(resourceId) });
  expect(body.event.serviceTest).toMatchObject({ state: 'completed', endDateTime: '2026-12-22T09:00:30+01:00' });
  expect(body.event.serviceTest.testMeasure).toHaveLength(21);
});

test('2a: the test fails with ERR-00001', async () => {
  const kit = createTestKit();
  const { id } = await kit.client.serviceTests.create(request());
  const failed = await kit.simulator.act({ resource: 'serviceTest', id, type: 'fail' });
  expect(failed.additionalState).toEqual({
    '@type': 'Failed',
    '@baseType': 'AdditionalState',
    code: 'ERR-00001',
    description: 'Błąd platformy pomiarowej',
  });
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await heard(kit)).toEqual([['ServiceTestChangeStateNotification', 'failed']]);
  expect(failed.testMeasure).toBeUndefined();
});

test('a line measures badly from its fault to its repair, and its neighbour does not', async () => {
  const kit = createTestKit();
  const { id } = await kit.client.tickets.open(
    buildFault({ operator: '4', products: [BROADBAND], description: 'Brak sygnału', symptoms: ['11004'], customer }),
  );
  expect(await measure(kit)).toMatchObject({
    TEST_GPON: '1',
    PORT_FTTH: '0',
    'PORT_FTTH_RESULT.Flagi.PPOntPresence': 'False',
  });
  expect(await measure(kit, 'GET_TRAFFIC', BROADBAND)).toMatchObject({ GET_TRAFFIC: '1' });
  expect(await measure(kit, 'TEST_COMPLEX')).toMatchObject({ TEST_COMPLEX: '1', CHECK_IMPACT: '0' });
  expect(await measure(kit, 'TEST_GPON', SECOND_LINK)).toMatchObject({ TEST_GPON: '0' });
  await kit.simulator.advance({ to: (await kit.client.tickets.get(id)).expectedResolutionDate });
  expect(await measure(kit)).toMatchObject({ TEST_GPON: '0' });
});

test('the back office can dictate measures', async () => {
  const { client, simulator } = createTestKit();
  const { id } = await client.serviceTests.create(request('CHECK_IMPACT'));
  const done = await simulator.act({
    resource: 'serviceTest',
    id,
    type: 'complete',
    measures: { CHECK_IMPACT: '7', RX: '-31' },
  });
  expect(valuesOf(done)).toEqual({ CHECK_IMPACT: '7', RX: '-31' });
});

test("a mass fault of the provider's takes the port down", async () => {
  const kit = createTestKit();
  expect(await measure(kit, 'CHECK_IMPACT')).toEqual({ CHECK_IMPACT: '0' });
  await announce(kit, 'openMassFault');
  expect(await measure(kit, 'CHECK_IMPACT')).toEqual({ CHECK_IMPACT: '1' });
  expect(await measure(kit)).toMatchObject({
    TEST_GPON: '1',
    PORT_FTTH: '1',
    'PORT_FTTH_RESULT.Flagi.OltPresence': 'False',
  });
});

test('planned work impairs a line only from its start to its end', async () => {
  const kit = createTestKit();
  const [start, until] = ['2026-12-28T01:00:00+01:00', '2026-12-28T05:00:00+01:00'];
  await announce(kit, 'planWork', { start, until });
  expect(await measure(kit, 'TEST_COMPLEX')).toMatchObject({ TEST_COMPLEX: '0', CHECK_IMPACT: '0' });
  await kit.simulator.advance({ to: start });
  expect(await measure(kit, 'TEST_COMPLEX')).toMatchObject({ TEST_COMPLEX: '1', CHECK_IMPACT: '1' });
  await kit.simulator.advance({ to: until });
  expect(await measure(kit, 'TEST_COMPLEX')).toMatchObject({ TEST_COMPLEX: '0', CHECK_IMPACT: '0' });
});

test.each([
  ['fault', '1', '0'],
  ['massFault', '1', '1'],
  ['complaint', '0', '0'],
  ['financialComplaint', '0', '0'],
  ['technicalAssist', '0', '0'],
])('under an open %s, TEST_COMPLEX is %s and CHECK_IMPACT is %s', async (type, TEST_COMPLEX, CHECK_IMPACT) => {
  const { kit } = await underWay(type);
  expect(await measure(kit, 'TEST_COMPLEX')).toMatchObject({ TEST_COMPLEX, CHECK_IMPACT });
});
