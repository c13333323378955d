import { createSimulator, defaultWorld } from 'mwdk';
import { createServerApp } from 'mwdk/http';
import { createManualClock, createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';

const NOW = '2026-12-22T09:00:00+01:00';

function serve(options = {}, serverOptions = {}) {
  const simulator = createSimulator({
    store: createMemoryStore(),
    clock: createManualClock(NOW),
    strict: true,
    ...options,
  });
  const app = createServerApp(simulator, serverOptions);
  async function post(path, body, headers?) {
    const response = await app.request(`/_sim/${path}`, { method: 'POST', body: JSON.stringify(body), headers });
    return { status: response.status, body: await response.json() };
  }
  return { simulator, app, post };
}

test.each(['opl', 'si'])('each given answers with its resource, under the profile %s', async (profile) => {
  const { post } = serve({ profile, baseUrl: 'https://opl.example.test/gateway' });
  const { body: line } = await post('given/line', undefined);
  expect(line).toMatchObject({ place: expect.stringContaining('937474#11937#125#'), products: { length: 3 } });
  expect(await post('given/order', { state: 'pending.rtn', process: 'migration' })).toMatchObject({
    status: 200,
    body: { state: 'pending', additionalState: { code: '2003' } },
  });
  const moves = { technicalFailure: { code: '2013' } };
  expect((await post('given/order', { state: 'pending.rtn', moves })).body.additionalState.code).toBe('2013');
  expect((await post('given/ticket', { type: 'complaint', state: 'pending', linkId: line.linkId })).body).toMatchObject(
    {
      ticketType: 'complaint',
      status: 'pending',
    },
  );
  expect((await post('given/fault', { operator: '7' })).body).toMatchObject({
    ticketType: 'fault',
    status: 'inprogress',
  });
  expect((await post('given/document', {})).body).toMatchObject({ type: 'PZO', lifecycleState: 'completed' });
  expect((await post('given/document', { type: 'DRA', state: 'failed' })).body.lifecycleState).toBe('failed');
});

test('every path that is listed can be driven', async () => {
  const { app, post } = serve();
  const paths = await (await app.request('/_sim/paths/disconnectionOrder')).json();
  expect(paths.map(({ outcome }) => outcome)).toEqual(expect.arrayContaining(['completed', 'rejected', 'cancelled']));
  for (const { events, outcome } of paths)
    expect((await post('drive', { machine: 'disconnectionOrder', events })).body.state).toBe(outcome);
  expect((await post('drive', { machine: 'productOrder', events: [] })).body.state).toBe('acknowledged');
  expect((await app.request('/_sim/paths/order')).status).toBe(404);
});

test.each([
  ['given/order', { state: 'pending' }, 400, 'pending.rtn'],
  ['given/order', { proces: 'migration' }, 400, '/proces: Unknown field'],
  ['given/order', { process: 'move' }, 400, '"migration"'],
  ['given/order', { moves: { reject: 5 } }, 400, '/moves'],
  ['given/order', { state: 'rejected', moves: { rejct: { code: '1011' } } }, 400, 'has no event "rejct"'],
  ['given/order', { state: 'rejected', moves: { reject: { code: '1011', txt: 'x' } } }, 400, '/txt: Unknown field'],
  ['given/ticket', { state: 'resolved', moves: { resolv: {} } }, 400, 'has no event "resolv"'],
  ['drive', { machine: 'productOrder', events: ['verify'], moves: { verfy: {} } }, 400, 'has no event "verfy"'],
  ['given/line', { products: [{ specification: 'CPE', characteristic: {} }] }, 400, '/characteristic: Unknown field'],
  ['given/order', [], 400, 'Expected an object'],
  ['given/line', { operator: '99' }, 400, 'Use one of: 4, 7, 9'],
  ['given/line', { place: '937474#11937#131#' }, 409, 'cost estimate'],
  ['given/ticket', { type: 'outage' }, 400, '"fault"'],
  ['given/ticket', { linkId: '1' }, 409, 'got 4'],
  ['given/document', { type: 'XYZ' }, 409, 'POST document'],
  ['given/visit', {}, 404, '/_sim/given/line'],
  ['drive', { machine: 'productOrder', events: ['resume'] }, 400, 'Use one of: verify'],
  ['drive', { machine: 'constructor', events: [] }, 400, 'There is no machine'],
])('POST %s with %j says what is wrong', async (path, body, status, text) => {
  expect(await serve().post(path, body)).toEqual({ status, body: { message: expect.stringContaining(text) } });
});

test('the givens are behind the guard', async () => {
  const token = 'a-token-of-this-test';
  const { post, simulator } = serve({}, { guard: { token } });
  expect((await post('given/order', {})).status).toBe(401);
  expect((await simulator.facts()).orders).toEqual([]);
  expect((await post('given/order', {}, { 'X-Mwdk-Token': token })).status).toBe(200);
  expect((await serve({}, { control: false }).post('given/order', {})).status).toBe(404);
});

test('the givens work while the clock runs', async () => {
  let time = Date.parse(NOW);
  const { post } = serve({ clock: { now: () => (time += 20) } });
  expect((await post('given/order', { state: 'completed' })).body.state).toBe('completed');
  for (const type of ['massFault', 'technicalAssist'])
    expect((await post('given/ticket', { type })).body.status).toBe('inprogress');
});

describe('givens side by side', () => {
  test.each(['opl', 'si'])('reach their states in the kit, under the profile %s', async (profile) => {
    const { given } = createTestKit({ profile, strict: true });
    const processes = ['newLine', 'migration', 'modification', 'assist'];
    const types = ['fault', 'massFault', 'complaint', 'technicalAssist', 'oiMassFault', 'plannedWork'];
    const [orders, tickets, documents] = await Promise.all([
      Promise.all([...processes, ...processes].map((process) => given.order('pending.rtn', { process }))),
      Promise.all([...types, ...types].map((type) => given.ticket(type))),
      Promise.all([given.document(), given.document()]),
    ]);
    expect(orders.map(({ state }) => state)).toEqual(Array(8).fill('pending'));
    expect(tickets.map(({ status }) => status)).toEqual(Array(12).fill('inprogress'));
    expect(documents.map(({ lifecycleState }) => lifecycleState)).toEqual(['completed', 'completed']);
  });

  test('on two instances take more slots than one search offers', async () => {
    const buildings = [{ ...defaultWorld.buildings[0], slotCapacity: 1 }];
    const options = {
      store: createMemoryStore(),
      world: { buildings },
      policy: { appointment: { slotsPerSearch: 2 } },
    };
    const instances = [serve(options), serve(options)];
    const answers = await Promise.all([0, 1, 0, 1, 0, 1].map((index) => instances[index].post('given/order', {})));
    expect(answers.map(({ body }) => body.state ?? body.message)).toEqual(Array(6).fill('inprogress'));
    expect(new Set(answers.map(({ body }) => body.externalId)).size).toBe(6);
  });

  test('take new flats and ids after a restart, and skip a flat that is in use', async () => {
    const store = createMemoryStore();
    const first = await createTestKit({ store }).given.order('inprogress', { place: '937474#11937#125#1003' });
    const { body: second } = await serve({ store }).post('given/order', {});
    expect(second.state).toBe('inprogress');
    expect([first.externalId, second.externalId]).toEqual(['KIT-1', 'KIT-2']);
    expect(second.orderItem[0].product.place.id).toBe('937474#11937#125#1004');
  });
});
