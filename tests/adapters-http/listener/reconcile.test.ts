import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test, vi } from 'vitest';
import { uploadDocument } from '../../apis/document/documents.fixtures.ts';
import { bookVisit, flat } from '../../journey.fixtures.ts';
import { backend, orderState } from '../../mirror/backend.fixtures.ts';
import format1 from '../../storage/samples/format-1.json';
import { copyOfSample, fileStore } from '../../storage/stores.fixtures.ts';
import { QUESTION, STATE, watched } from './listener.fixtures.ts';

const failTechnically = ({ simulator }, id, code = '2005') =>
  simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code });
const ordersRead = ({ requests }) => requests.splice(0).flatMap((url) => /productOrder\/(\d+)/.exec(url)?.[1] ?? []);

const stories = {
  'an order that stops with an RTN': ({ given }) => given.order('pending.rtn'),
  'an order that is completed': ({ given }) => given.order('completed'),
  'an order that is rejected': ({ given }) => given.order('rejected'),
  'a fault that is resolved': ({ given }) => given.ticket('fault', 'resolved'),
  'a fault that is held and released': async ({ given, simulator }) =>
    simulator.act({ resource: 'troubleTicket', id: (await given.ticket('fault', 'held')).id, type: 'release' }),
  'a fault that the operator closes': async ({ given, client }) =>
    client.tickets.confirmRepair((await given.ticket('fault', 'resolved')).id),
  'a document': (kit) => uploadDocument(kit),
};

describe.each([false, true])('strict: %s', (strict) => {
  test.each(Object.entries(stories))('%s: each lost notification runs its handler once', async (_, story) => {
    const kit = watched({ strict });
    await kit.lose();
    await story(kit);
    const { recovered, remaining, failed } = await kit.reconcile();
    const sent = await kit.sent();
    expect(sent).not.toEqual([]);
    expect(kit.heard().sort()).toEqual(sent.sort());
    expect([recovered, remaining, failed]).toEqual([sent.length, 0, []]);
    expect(kit.runs.every((run) => run.recovered)).toBe(true);

    await kit.resendLost();
    expect([(await kit.reconcile()).recovered, kit.runs.length]).toEqual([0, sent.length]);
  });

  test("a lost disconnection is followed to the line's products", async () => {
    const kit = watched({ strict });
    const { id } = await kit.given.order('inprogress', { process: 'disconnection' });
    await kit.lose();
    await kit.simulator.act({ resource: 'productOrder', id, type: 'complete' });
    await kit.reconcile();
    expect(kit.heard().sort()).toEqual((await kit.sent()).sort());
    expect(await kit.mirror.list('product', { status: 'terminated' })).toHaveLength(3);
  });

  test('nothing is recovered where nothing was lost', async () => {
    const kit = watched({ strict });
    for (const story of Object.values(stories)) await story(kit);
    await kit.given.order('inprogress');
    for (const by of ['PT1M', 'P1D', 'P7D', 'P60D']) {
      await kit.reconcile();
      await kit.simulator.advance({ by });
    }
    await kit.reconcile();
    expect([kit.runs.filter(({ recovered }) => recovered), kit.problems]).toEqual([[], []]);
  });

  test('a lost change of attributes is recovered, even behind one that came', async () => {
    const kit = watched({ strict });
    const { id } = await kit.given.ticket('fault', 'inprogress');
    await kit.lose({ times: 1 });
    const changes = [
      { text: 'Termin wizyty', start: '2027-01-05T10:00:00+01:00' },
      { start: '2027-01-07T10:00:00+01:00' },
    ];
    for (const change of changes) {
      await kit.simulator.advance({ by: 'PT1M' });
      await kit.simulator.act({ resource: 'troubleTicket', id, type: 'scheduleVisit', ...change });
      // A whole notification shows all that the lost one did, and a partial one does not.
      if (!strict) break;
    }
    expect((await kit.reconcile()).recovered).toBe(1);
    expect(kit.runs.at(-1)).toMatchObject({ type: 'TroubleTicketChangeNotification', recovered: true, late: false });
    const count = kit.runs.length;
    await kit.resendLost();
    expect([(await kit.reconcile()).recovered, kit.runs.length]).toEqual([0, count]);
  });
});

test('missed changes run in their order, and only those that are over are late', async () => {
  const kit = watched();
  await kit.lose();
  await kit.given.order('pending.rtn');
  await kit.reconcile();
  expect(kit.runs.map(({ type, late, resource }) => [type, late, resource.state])).toEqual([
    [STATE, true, 'pending'],
    [STATE, false, 'pending'],
    [QUESTION, false, 'pending'],
  ]);
  await kit.resendLost();
  expect(await kit.mirror.awaiting()).toMatchObject([{ state: 'pending.rtn' }]);
});

test.each([STATE, QUESTION])('of the two notifications of an RTN, a lost %s alone is recovered', async (eventType) => {
  const kit = watched();
  const { id } = await kit.given.order('inprogress');
  await kit.lose({ eventType });
  await failTechnically(kit, id);
  await kit.reconcile();
  expect(kit.runs.filter(({ recovered }) => recovered).map(({ type }) => type)).toEqual([eventType]);
});

test('a change that a plain get put in the mirror is recovered, with the earliest possible deadline', async () => {
  const kit = watched();
  const { id } = await kit.given.order('inprogress');
  const fault = await kit.lose();
  await failTechnically(kit, id);
  await kit.client.orders.get(id);
  expect(kit.runs).toHaveLength(1);
  expect((await kit.reconcile({ maxRequests: 0 })).recovered).toBe(2);
  const [{ deadline: estimate }] = await kit.mirror.awaiting();
  await kit.simulator.faults.clear(fault.id);
  await kit.resendLost();
  const [{ deadline }] = await kit.mirror.awaiting();
  expect(estimate).toEqual({ ...deadline, estimated: true });
  expect(deadline.estimated).toBeUndefined();
});

test('a second RTN runs its handlers, although the first was recovered', async () => {
  const kit = watched();
  await kit.lose({ times: 3 });
  const order = await kit.given.order('pending.rtn');
  await kit.reconcile();
  await kit.resume(order);
  await failTechnically(kit, order.id, '2003');
  await kit.reconcile();
  expect(kit.heard()).toEqual(await kit.sent());
});

test('two instances at once, while the notifications arrive, run each handler once', async () => {
  const kit = watched();
  await kit.lose();
  for (const state of ['pending.rtn', 'completed', 'inprogress']) await kit.given.order(state);
  await kit.simulator.advance({ by: 'PT10S' });
  const other = kit.instance();
  await Promise.all([
    kit.reconcile(),
    other.listener.reconcile(kit.clientFor('4', { mirror: other.mirror })),
    kit.resendLost(),
  ]);
  await kit.reconcile();
  expect(kit.heard().sort()).toEqual((await kit.sent()).sort());
});

test('what the mirror never heard of is listed where it can be, and otherwise adopted', async () => {
  const kit = watched();
  await kit.lose();
  await kit.given.ticket('fault', 'resolved');
  const { resourceId: id } = (await kit.simulator.notifications('4'))[0];
  const fresh = watched();
  const client = kit.clientFor('4', { mirror: fresh.mirror });
  expect((await fresh.listener.reconcile(client)).unlisted).toContain('productOrder');
  expect(new Set(fresh.runs.map(({ kind }) => kind))).toEqual(new Set(['troubleTicket']));
  const adopt = [id, '1'].map((each) => ({ kind: 'productOrder', id: each }));
  expect((await fresh.listener.reconcile(client, { adopt })).failed).toEqual([
    { kind: 'productOrder', id: '1', status: 404 },
  ]);
  expect((await fresh.listener.reconcile(client, { adopt })).recovered).toBe(0);
  expect(fresh.heard().sort()).toEqual((await kit.sent()).sort());
});

test('a small budget takes the overdue first, and then each in turn', async () => {
  const kit = watched({ manual: true });
  const ids = [];
  for (const state of ['inprogress', 'inprogress', 'acknowledged']) ids.push((await kit.given.order(state)).id);
  kit.time.now += 3_600_000;
  expect(await kit.reconcile({ maxRequests: 1 })).toMatchObject({ requests: 1, stopped: false });
  expect(ordersRead(kit)).toEqual([ids[2]]);
  // Each order has a visit, so five resources are left.
  for (let run = 0; run < 5; run++) expect((await kit.reconcile({ maxRequests: 1 })).remaining).toBeGreaterThan(0);
  expect(ordersRead(kit).sort()).toEqual(ids.slice(0, 2));
});

test('closed resources add no request and no read of the store', async () => {
  async function costWith(closed) {
    const inner = createMemoryStore();
    let records = 0;
    const counting = (reader) =>
      new Proxy(
        {},
        {
          get:
            (_, name) =>
            async (...values) => {
              const result = await reader[name](...values);
              if (name === 'find' || name === 'get') records += [result].flat().length;
              return result;
            },
        },
      );
    const store = {
      ...inner,
      read: (work) => inner.read((reader) => work(counting(reader))),
      transact: (work) => inner.transact((transaction) => work(counting(transaction))),
    };
    const kit = watched({ store });
    await kit.given.order('inprogress');
    const { post } = backend({ store });
    for (let id = 0; id < closed; id++) await post(orderState('cancelled', 0, { id: String(id) }));
    records = 0;
    const { requests } = await kit.reconcile();
    return { requests, records };
  }
  expect(await costWith(200)).toEqual(await costWith(0));
});

test('a service that is down ends the run early, and a resource that is gone is not read again', async () => {
  const kit = watched();
  const { id } = await kit.given.order('inprogress');
  const down = kit.clientFor('4', { fetch: () => new Response('<html>', { status: 404 }) });
  expect(await kit.listener.reconcile(down)).toMatchObject({ requests: 3, stopped: true });
  await kit.simulator.reset();
  expect((await kit.reconcile()).failed).toContainEqual({ kind: 'productOrder', id, status: 404 });
  expect((await kit.reconcile()).failed).toEqual([]);
});

test.each([
  ["a gateway's 404 with a code", { fetch: () => Response.json({ code: 404, message: 'No API' }, { status: 404 }) }],
  ["a gateway's 403 with a code", { fetch: () => Response.json({ code: 403 }, { status: 403 }) }],
  ['a wrong baseUrl', { baseUrl: 'http://127.0.0.1:8646/wrong' }],
])('%s stops the run, and hides no later deadline', async (_, options) => {
  const kit = watched();
  const { id } = await kit.given.order('inprogress');
  const report = await kit.listener.reconcile(kit.clientFor('4', options));
  await kit.lose();
  await failTechnically(kit, id);
  await kit.reconcile();
  expect(await kit.mirror.awaiting()).toMatchObject([{ id, state: 'pending.rtn' }]);
  expect(report).toMatchObject({ requests: 3, stopped: true });
});

describe('what was read but not stored is read again', () => {
  /** Reconciles while the store refuses each write to the resources of a kind. */
  async function failingOn(kind, story) {
    const memory = createMemoryStore();
    let refused;
    function guarded(transaction) {
      const value = (collection, ...rest) =>
        collection === refused ? Promise.reject(new Error('down')) : transaction.put(collection, ...rest);
      return Object.create(transaction, { put: { value } });
    }
    const store = { ...memory, transact: (work) => memory.transact((transaction) => work(guarded(transaction))) };
    const kit = watched({ store });
    await kit.lose();
    const made = await story(kit);
    refused = `mirror:4:${kind}`;
    const { failed } = await kit.listener.reconcile(kit.clientFor('4', { onMirrorError: () => {} }));
    refused = undefined;
    await kit.reconcile();
    return { ...kit, made, failed };
  }

  test("an order's products", async () => {
    const { mirror, made, failed } = await failingOn('product', ({ given }) => given.order('completed'));
    const { orderItem } = await mirror.get('productOrder', made.id);
    const ids = orderItem.flatMap(({ product }) => product.id ?? []);
    expect(ids).not.toEqual([]);
    expect((await mirror.list('product')).map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
    expect(failed).toMatchObject([{ kind: 'product', status: 0 }]);
  });

  test('a page of a list', async () => {
    const { mirror } = await failingOn('appointment', async (kit) => {
      const clientFor = () => kit.clientFor('4', { mirror: undefined });
      for (const number of [1, 2]) await bookVisit({ ...kit, clientFor }, { place: flat(number) });
    });
    expect(await mirror.list('appointment')).toHaveLength(2);
  });
});

test('an id that fits in no URL does not end reconciling', async () => {
  const kit = watched();
  const event = { productOrder: { id: '..', state: 'inprogress' } };
  const body = JSON.stringify({ eventId: 'odd', eventTime: '2026-12-22T09:00:00+01:00', eventType: STATE, event });
  await kit.listener.fetch(new Request('http://operator.test/', { method: 'POST', body }));
  expect(await kit.mirror.get('productOrder', '..')).toBeDefined();
  await kit.lose();
  const { id } = await kit.given.order('pending.rtn');
  expect(await kit.upkeep()).toMatchObject({ ok: true, decisions: { awaiting: 1 } });
  expect(kit.runs).toContainEqual(expect.objectContaining({ id, type: QUESTION }));
});

test("nor does a product's id that cannot be encoded", async () => {
  const kit = watched();
  const orderItem = [{ id: '1', action: 'add', product: { id: '\ud800' } }];
  const event = { productOrder: { id: '1', state: 'completed', orderItem } };
  const body = JSON.stringify({ eventId: 'odd', eventTime: '2026-12-22T09:00:00+01:00', eventType: STATE, event });
  await kit.listener.fetch(new Request('http://operator.test/', { method: 'POST', body }));
  expect(await kit.upkeep()).toMatchObject({ ok: true, reconciled: { remaining: 0 } });
});

test('the profile tmf646 reads only its appointments', async () => {
  const kit = watched({ profile: 'tmf646' });
  expect(await kit.reconcile()).toMatchObject({ requests: 1, failed: [], unlisted: [] });
});

test('bad arguments are named', async () => {
  const kit = watched();
  await expect(kit.listener.reconcile(kit.clientFor('4', { mirror: undefined }))).rejects.toThrow(
    "the listener's mirror",
  );
  await expect(kit.reconcile({ maxRequests: -1 })).rejects.toThrow('maxRequests');
  await expect(kit.reconcile({ adopt: ['1'] })).rejects.toThrow('{ kind, id }');
  await expect(kit.reconcile({ adopt: [{ kind: 'order', id: '1' }] })).rejects.toThrow('holds no "order"');
  await expect(kit.upkeep({ keepMs: NaN })).rejects.toThrow('keepMs');
});

test.each([false, true])(
  'with a third lost and some delayed, each handler runs once and the mirror is right (strict: %s)',
  async (strict) => {
    const kit = watched({ strict });
    await kit.lose({ chance: 0.33 });
    await kit.simulator.faults.add({ type: 'reorder', times: 'always', chance: 0.2 });
    for (const state of ['pending.rtn', 'inprogress', 'inprogress', 'acknowledged']) await kit.given.order(state);
    for (const [type, state] of [
      ['fault', 'resolved'],
      ['complaint', 'pending'],
    ])
      await kit.given.ticket(type, state);
    for (const by of ['PT2M', 'P1D', 'P7D', 'P60D', 'PT2M']) {
      await kit.reconcile();
      await kit.simulator.advance({ by });
    }
    await kit.reconcile();
    expect(kit.runs.some(({ recovered }) => recovered)).toBe(true);
    // Work orders are seen only if they are notified, and a second question changes no state.
    const isCompared = (line) => / (ProductOrder|ProductCreation|TroubleTicket(Status|Resolved))/.test(line);
    expect(kit.heard().filter(isCompared).sort()).toEqual((await kit.sent()).filter(isCompared).sort());
    const plain = kit.clientFor('4', { mirror: undefined });
    for (const [kind, calls] of [
      ['productOrder', plain.orders],
      ['troubleTicket', plain.tickets],
      ['product', plain.products],
    ])
      for (const resource of await kit.mirror.list(kind)) expect(resource).toEqual(await calls.get(resource.id));
  },
);

test('an open order in a store of format 1 is reconciled, and its past is not run again', async () => {
  const { order } = format1;
  const open = (part) => fileStore(copyOfSample(`format-1.${part}.state`));
  const mirror = createMirror({ store: await open('mirror'), operator: '4' });
  const { simulator, client } = createTestKit({ store: await open('simulator'), mirror });
  const handler = vi.fn();
  await simulator.act({ resource: 'productOrder', id: order, type: 'technicalFailure', code: '2005' });
  await createListener({ mirror, on: { [STATE]: handler } }).reconcile(client);
  expect(handler.mock.calls).toMatchObject([[{ id: order, recovered: true, resource: { state: 'pending' } }]]);
});
