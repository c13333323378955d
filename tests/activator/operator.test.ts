import { edit } from '@mwdk/core/src/base/rulebook/rule-case.fixtures.ts';
import { validate } from 'mwdk';
import { createActivator } from 'mwdk/http';
import { createManualClock, createMemoryStore } from 'mwdk/memory';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFile } from '../scratch.fixtures.ts';
import { fileStore } from '../storage/stores.fixtures.ts';
import { never } from '../waiting.fixtures.ts';
import { operator, RESULT_URL, serviceOrder, until } from './activator.fixtures.ts';

test('an order gets a 202 with a service id, and then a result', async () => {
  const clock = createManualClock('2026-12-28T09:30:00+01:00');
  const { post, posts, devices, results } = operator({ clock, headers: () => ({ Authorization: 'Bearer t' }) });
  const { status, body } = await post(serviceOrder('A'));
  const service = { id: expect.stringMatching(/^\w{1,50}$/), externalId: 'DEVICE-1' };
  const orderRelationship = [{ type: 'crossRef', id: 'ORDER-9' }];
  expect([status, body]).toMatchObject([
    202,
    { state: 'acknowledged', orderRelationship, orderItem: [{ id: '1', state: 'acknowledged', service }] },
  ]);
  const serviceId = body.orderItem[0].service.id;
  const done = { state: 'completed', completionDate: '2026-12-28T09:30:00+01:00' };
  expect(await results()).toEqual([
    {
      id: body.id,
      externalId: 'A',
      ...done,
      status: 'completed',
      orderRelationship,
      orderItem: [
        {
          id: '1',
          ...done,
          serviceSpecification: { id: 'RFS_NetworkFunctionAO' },
          service: { id: serviceId, externalId: 'DEVICE-1', serviceState: 'active' },
        },
      ],
    },
  ]);
  expect(posts[0]).toMatchObject({
    url: RESULT_URL,
    headers: { 'content-type': 'application/json; charset=UTF-8', authorization: 'Bearer t', tmf_request_sender: '4' },
    body: { eventType: 'serviceOrderStateChangeNotification' },
  });
  expect(validate('POST notification', posts[0].body).valid).toBe(true);
  expect(devices).toMatchObject([
    {
      action: 'add',
      modelCode: 'CPESTANDARD',
      serialNumber: 'S-1',
      productId: 'BSA-1',
      crossRef: 'ORDER-9',
      serviceId,
    },
  ]);
});

test('only changed characteristics are sent back', async () => {
  const { post, results } = operator({ activate: () => ({ characteristics: { serialNumber: 'S-0001' } }) });
  await post(serviceOrder('A'));
  const [{ orderItem }] = await results();
  expect(orderItem[0].service.serviceCharacteristic).toEqual([{ name: 'serialNumber', value: 'S-0001' }]);
});

test.each([
  ['gives an error', () => ({ error: { code: 7, reason: 'Unknown model' } }), { code: 7, reason: 'Unknown model' }, 0],
  ['throws', () => Promise.reject(new Error('password=secret')), { code: 99, message: /error/ }, 1],
  ['gives false', () => false, { code: 99 }, 1],
  ['gives a malformed error', () => ({ error: 'secret' }), { code: 99 }, 1],
  ['hangs', never, { code: 99, message: /time/ }, 1],
])('a function that %s fails the order and its item', async (_, activate, { message = /./, ...error }, reported) => {
  const { post, results, problems } = operator({ activate, timeoutMs: 50 });
  await post(serviceOrder('A'));
  const failed = { state: 'failed', errorRepresentation: { ...error, message: expect.stringMatching(message) } };
  const [order] = await results();
  expect(order).toMatchObject({ ...failed, orderItem: [failed] });
  expect([JSON.stringify(order).includes('secret'), problems.length]).toEqual([false, reported]);
});

test('by default a function that hangs is given up, and its result posted, within the ten minutes', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const store = createMemoryStore();
  const [one, other] = [operator({ store, activate: never }), operator({ store })];
  await one.post(serviceOrder('A'));
  await vi.advanceTimersByTimeAsync(8 * 60_000);
  // Its instance is alive all the while.
  expect([one.posts, await other.retry()]).toEqual([[], { resumed: 0 }]);
  await vi.advanceTimersByTimeAsync(90_000);
  expect([one.posts[0].body.event.serviceOrder.state, one.devices[0].signal.aborted]).toEqual(['failed', true]);
});

describe('only what is used is checked', () => {
  const SERVICE = '/orderItem/0/service';
  const BASE = `${SERVICE}/serviceRelationship/0/service`;
  const DEVICE = { modelCode: 'CPESTANDARD', serialNumber: 'S-1', productId: 'BSA-1', crossRef: 'ORDER-9' };

  test.each([
    ...[null, 300, 1.5, true, { down: 300 }, 'x'.repeat(257)].flatMap((value) => [
      [`${BASE}/serviceCharacteristic/-`, { name: 'serviceProfile', value }],
      [`${BASE}/serviceCharacteristic/-`, { name: 'servedOperator', value }],
      [`${SERVICE}/serviceCharacteristic/-`, { name: 'colour', value }],
    ]),
    [`${BASE}/serviceCharacteristic/-`, null],
    [`${BASE}/serviceState`, null],
    [`${SERVICE}/id`, null],
    [`${SERVICE}/serviceRelationship/-`, { type: 'isSupportedBy' }],
    ['/orderRelationship/-', { type: 'dependency' }],
    ['/description', null],
    ['/priority', 9],
    ['/priority', undefined],
    [`${SERVICE}/serviceCharacteristic/0/value`, 4],
  ])('%s may be %j', async (pointer, value) => {
    const { post, results, devices } = operator();
    expect((await post(edit(serviceOrder('A'), { [pointer]: value }))).status).toBe(202);
    expect([(await results())[0].state, devices]).toMatchObject(['completed', [DEVICE]]);
    // The function's argument keeps its type.
    expect(validate('POST serviceOrder', devices[0].serviceOrder).violations).toEqual([]);
  });

  test.each([
    [`${SERVICE}/serviceCharacteristic/2/value`, { serial: 1 }],
    [`${SERVICE}/serviceCharacteristic/2/value`, 1e21],
    [`${BASE}/serviceCharacteristic/0/value`, ['BSA-1']],
  ])('%s may not be %j', async (pointer, value) => {
    const { status, body } = await operator().post(edit(serviceOrder('A'), { [pointer]: value }));
    expect([status, JSON.stringify(body)]).toEqual([400, expect.stringContaining(pointer)]);
  });

  test('an order may have any number of items', async () => {
    const order = serviceOrder('A');
    order.orderItem = Array.from({ length: 21 }, (_, index) => ({ ...order.orderItem[0], id: String(index) }));
    expect((await operator().post(order)).body).toMatchObject({ state: 'acknowledged', orderItem: { length: 21 } });
  });
});

describe('a 400', () => {
  test('rejects every item, and explains the one at fault', async () => {
    const { post, results, devices } = operator();
    const order = serviceOrder('A');
    order.orderItem.push({ ...order.orderItem[0], id: '2', serviceSpecification: { id: 'CFS_Other' } });
    expect(await post(order)).toEqual({
      status: 400,
      body: {
        externalId: 'A',
        state: 'rejected',
        orderItem: [
          { id: '1', state: 'rejected' },
          {
            id: '2',
            state: 'rejected',
            errorRepresentation: {
              code: 99,
              reason: "Service Template doesn't exist in a Service Catalogue. Order cannot proceed.",
              message: 'Service template CFS_Other is unknown.',
            },
          },
        ],
        errorRepresentation: {
          code: 99,
          reason: 'Order has not passed validation',
          message: 'Order rejected due to validation error in orderItem #2.',
        },
      },
    });
    // The refusal has neither activated the valid item nor used up the externalId.
    expect((await post(serviceOrder('A'))).status).toBe(202);
    await results();
    expect(devices).toHaveLength(1);
  });

  test.each([
    ['no body', '', /JSON body/],
    ['broken JSON', '{"externalId"', /not valid JSON/],
    ['a list', [], /JSON object/],
    ['no externalId', serviceOrder(undefined), /externalId/],
    ['items that are no objects', { ...serviceOrder('A'), orderItem: [null, 3] }, /orderItem\/1/],
    ['no serial number', serviceOrder('A', { serialNumber: '' }), /serialNumber is missing/],
    ["another operator's device", serviceOrder('A', { servedOperator: '7' }), /not served/],
    ['a swap of nothing known', serviceOrder('A', { action: 'modify', id: 'X', serialNumber: 'S' }), /unknown/],
  ])('answers %s, and stores nothing', async (_, sent, cause) => {
    const store = createMemoryStore();
    const { post, close } = operator({ store });
    await close();
    const { status, body } = await post(sent);
    expect([status, body.state, body.errorRepresentation.code]).toEqual([400, 'rejected', 99]);
    expect(JSON.stringify(body)).toMatch(cause);
    expect(await operator({ store }).retry()).toEqual({ resumed: 0 });
  });
});

test('only an authorised POST gets in, and a failing store gives 500', async () => {
  const authorize = (request) => request.headers.get('key') ?? undefined;
  const guarded = operator({ authorize: (request) => authorize(request) === 'k' || authorize(request) });
  const statusWith = async (key, init) => (await guarded.post(serviceOrder('A'), { headers: { key }, ...init })).status;
  expect([await statusWith('truthy'), await statusWith('k', { method: 'PUT' }), guarded.devices]).toEqual([
    401,
    405,
    [],
  ]);
  expect(await statusWith('k')).toBe(202);
  const broken = operator({ store: { transact: () => Promise.reject(new Error('down')) } });
  expect([(await broken.post(serviceOrder('A'))).status, broken.problems[0].type]).toEqual([500, 'notStored']);
});

test.each([['activate'], ['store'], ['operator'], ['resultUrl']])('it needs %s', (name) => {
  const options = { activate: never, store: createMemoryStore(), operator: '4', resultUrl: RESULT_URL };
  expect(() => createActivator({ ...options, [name]: undefined })).toThrow(name);
});

describe('idempotency', () => {
  test('one order sent to three instances at once activates once', async () => {
    const store = createMemoryStore();
    const all = [1, 2, 3].map(() => operator({ store }));
    const answers = await Promise.all(all.map(({ post }) => post(serviceOrder('A'))));
    expect(answers).toEqual(Array(3).fill(answers[0]));
    await until(() => expect(all.flatMap(({ posts }) => posts)).toHaveLength(1));
    expect(all.flatMap(({ devices }) => devices)).toHaveLength(1);
  });

  test('after a restart, a repeat gets the present state and the same result, and another order with its id a 400', async () => {
    const path = scratchFile();
    const store = await fileStore(path);
    const first = operator({ store });
    await first.post(serviceOrder('A'));
    await first.results();
    await first.close().then(store.close);

    const second = operator({ store: await fileStore(path) });
    expect(await second.post(serviceOrder('A'))).toMatchObject({ status: 202, body: { state: 'completed' } });
    await second.results();
    expect([second.posts, second.devices]).toEqual([first.posts, []]);
    expect((await second.post(serviceOrder('A', { serialNumber: 'S-2' }))).status).toBe(400);
  });

  test('a new order for the same device on the same product has the same service id', async () => {
    const { post, results } = operator();
    for (const order of [serviceOrder('A'), serviceOrder('B'), serviceOrder('C', { serialNumber: 'S-2' })])
      await post(order);
    const ids = Object.fromEntries(
      (await results(3)).map((order) => [order.externalId, order.orderItem[0].service.id]),
    );
    expect([ids.A === ids.B, ids.A === ids.C]).toEqual([true, false]);
  });
});

test('a swap that names only a serial number runs after the first device, even on another instance', async () => {
  const store = createMemoryStore();
  const log = [];
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 200)).then(() => void log.push('add'));
  const [one, other] = [
    operator({ store, activate: slowly }),
    operator({ store, activate: () => void log.push('modify') }),
  ];
  const { id } = (await one.post(serviceOrder('A'))).body.orderItem[0].service;
  await other.post(serviceOrder('B', { action: 'modify', id, serialNumber: 'S-2' }));
  await other.results();
  const replaces = { modelCode: 'CPESTANDARD', serialNumber: 'S-1' };
  expect([log, other.devices]).toMatchObject([
    ['add', 'modify'],
    [{ action: 'modify', serviceId: id, modelCode: 'CPESTANDARD', serialNumber: 'S-2', replaces }],
  ]);
});

describe('the result', () => {
  test('is posted again, unchanged, until it is taken', async () => {
    const { post, posts, results, problems, devices } = operator({ statuses: [0, 503] });
    await post(serviceOrder('A'));
    await results(3);
    expect([posts, devices.length]).toEqual([Array(3).fill(posts[0]), 1]);
    expect(problems).toMatchObject([{ type: 'resultNotTaken', externalId: 'A' }]);
  });

  test('is not delivered by a redirect', async () => {
    const { post, problems, results } = operator({ statuses: [302] });
    await post(serviceOrder('A'));
    await until(() => expect(problems).toMatchObject([{ type: 'resultNotTaken' }]));
    expect([(await results(2)).length, problems[0].message]).toEqual([2, expect.stringContaining('302')]);
  });

  test('is given up once the ten minutes are over', async () => {
    let now = 0;
    const { post, problems, retry } = operator({ clock: { now: () => now }, statuses: Array(50).fill(500) });
    await post(serviceOrder('A'));
    await until(() => expect(problems).toHaveLength(1));
    now = 10 * 60_000;
    await until(() => expect(problems.at(-1).type).toBe('resultAbandoned'));
    now += 60_000;
    await until(async () => expect(await retry()).toEqual({ resumed: 0 }));
  });

  test.each([
    [1, 'completed', 1],
    [11, 'failed', 0],
  ])('comes from another instance %i minutes after the first has died: %s', async (minutes, state, runs) => {
    const store = createMemoryStore();
    let now = 0;
    const clock = { now: () => now };
    const [dead, heir] = [operator({ store, clock, activate: never }), operator({ store, clock })];
    await dead.post(serviceOrder('A'));
    await until(() => expect(dead.devices).toHaveLength(1));
    expect(await heir.retry()).toEqual({ resumed: 0 });
    now = minutes * 60_000;
    expect(await heir.retry()).toEqual({ resumed: 1 });
    expect([(await heir.results())[0].state, heir.devices.length]).toEqual([state, runs]);
  });

  test('that a closed instance could not post is posted by the next, with no second activation', async () => {
    const store = createMemoryStore();
    const first = operator({ store, statuses: Array(50).fill(0) });
    await first.post(serviceOrder('A'));
    await until(() => expect(first.problems).toHaveLength(1));
    await first.close();
    const next = operator({ store });
    await next.retry();
    expect([(await next.results())[0].state, next.devices]).toEqual(['completed', []]);
  });
});

describe('policy.rules', () => {
  const otherTemplate = edit(serviceOrder('A'), { '/orderItem/0/serviceSpecification/id': 'RFS_Other' });

  test.each([
    ['error', 400],
    ['warn', 202],
    ['off', 202],
  ])("with a rule at %s answers %i, and may name a client's custom rule", async (level, status) => {
    const { post } = operator({ policy: { rules: { KnownServiceTemplate: level, OurOwnRule: 'warn' } } });
    expect((await post(otherTemplate)).status).toBe(status);
  });

  test.each(['DeviceAction', 'DeviceIsDescribed'])('cannot relax %s, on which activate relies', (id) => {
    expect(() => operator({ policy: { rules: { [id]: 'off' } } })).toThrow(`${id} cannot be "off"`);
  });
});
