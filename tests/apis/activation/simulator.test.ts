import { defaultWorld, validate } from 'mwdk';
import { createHttpSender } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test, vi } from 'vitest';
import {
  accepted,
  activatorFor,
  ACTIVATOR_URL,
  bothEnds,
  briefOf,
  calling,
  result,
  serviceOrder,
} from '../../activator/activator.fixtures.ts';
import { BROADBAND, call, CPE, flat, LINK } from '../../journey.fixtures.ts';
import * as orders from '../ordering/orders.fixtures.ts';
import { underWay } from '../ticket/tickets.fixtures.ts';

const { ATTRIBUTE, bitstream, cpe, INFORMATION, ont, STATE, stb, valuesOf, verified, wanted } = orders;
const installing = (kit, ...devices) => verified('newLine', { products: [bitstream(), ont, cpe, ...devices] }, kit);
const productOn = (order, specification) =>
  order.orderItem.findLast(({ product }) => product.productSpecification.id === specification).product;
const serialOf = (product) => valuesOf(product.characteristic).serialNumber;
const report = (kit, body, headers) =>
  call(kit, 'POST', '/notification', body, { TMF_REQUEST_SENDER: undefined, ...headers });
const never = () => new Promise(() => undefined);
const impatient = { times: { resultPatienceMs: 30 } };
const RTN = { state: 'pending', additionalState: { code: '2009' } };
const VISIT_END = '2026-12-28T10:00:00+01:00';
const swapTo = (serialNumber, replaces) => ({
  specification: 'CPE',
  characteristics: { modelCode: 'CPESTANDARD', serialNumber },
  replaces,
});

describe('an installation', () => {
  test("asks once for each of the operator's devices, and completes when all are active", async () => {
    const kit = await bothEnds(() => new Promise((resolve) => setTimeout(resolve, 100)));
    const { wait, read, id } = await installing(kit, stb);
    expect(kit.posts).toEqual([]);
    await wait('P30D');
    const order = await read();
    expect(order).toMatchObject({ state: 'completed', completionDate: VISIT_END });
    const common = { action: 'add', servedOperator: '4', bitstream: productOn(order, 'BITSTREAML2').id, crossRef: id };
    expect(kit.posts.map(({ body }) => briefOf(body))).toEqual([
      { ...common, modelCode: 'CPESTANDARD', serialNumber: serialOf(productOn(order, 'CPE')) },
      { ...common, modelCode: 'STBKSTB6077', serialNumber: serialOf(productOn(order, 'STB')) },
    ]);
    for (const { url, body } of kit.posts)
      expect([url, validate('POST serviceOrder', body).valid]).toEqual([ACTIVATOR_URL, true]);
    expect(kit.problems).toEqual([]);
    expect((await call(kit, 'GET', '/_sim/activations?operator=4')).body).toMatchObject(
      kit.posts.map(({ body }) => ({ state: 'completed', request: body, attempts: [{ status: 202 }] })),
    );
    expect(await kit.simulator.activations('7')).toEqual([]);
  });

  test('asks nothing with no URL, for an ONT, or for a device that the network owner does not deliver', async () => {
    const own = wanted('CPE', {
      ...orders.combo.characteristics,
      deliveryType: 'NONE',
      equipmentNetId: 'MWDK0000ABCD',
    });
    for (const [activatorUrl, options] of [
      [null, { products: [bitstream(), ont, cpe] }],
      [ACTIVATOR_URL, { products: [bitstream(), ont] }],
      [ACTIVATOR_URL, { products: [bitstream(), own], requestedCompletionDate: orders.DATE }],
    ]) {
      const kit = await calling(never);
      await kit.simulator.setEndpoints('4', { activatorUrl });
      const { act } = await verified('newLine', options, kit);
      expect([(await act('complete')).state, kit.posts]).toEqual(['completed', []]);
    }
  });

  test("the kit's listener may be an app that has the activator too", async () => {
    const fetch = (request) => (request.url.endsWith('/serviceOrder') ? activator.fetch(request) : Response.json({}));
    const kit = createTestKit({ listener: { fetch } });
    const activator = activatorFor({ fetch: kit.fetch, activate: () => new Promise((done) => setTimeout(done, 50)) });
    await kit.simulator.setEndpoints('4', { activatorUrl: 'http://operator.test/serviceOrder' });
    const { wait, read } = await installing(kit);
    await wait('P30D');
    expect(await read()).toMatchObject({ state: 'completed', completionDate: VISIT_END });
  });

  test('a URL that stops before the operation gets its name added', async () => {
    const kit = await bothEnds();
    await kit.simulator.setEndpoints('4', { activatorUrl: 'http://127.0.0.1/v2/?key=1' });
    expect((await (await installing(kit)).act('complete')).state).toBe('completed');
    expect(kit.posts[0].url).toBe('http://127.0.0.1/v2/serviceOrder?key=1');
  });

  test('one failure is an RTN with nothing installed, and a resumed order asks again for the same product', async () => {
    let broken = true;
    const kit = await bothEnds(({ modelCode }) =>
      broken && modelCode === 'STBKSTB6077' ? { error: { reason: 'No' } } : undefined,
    );
    const { wait, read, news, rebook, id, visitStatus } = await installing(kit, stb);
    await wait('P7D');
    expect([await news(), await visitStatus()]).toEqual([
      [STATE, INFORMATION].map((type) => ['4', type, 'pending', '2009']),
      'failed',
    ]);
    broken = false;
    await kit.client.orders.resume(id, { appointmentId: (await rebook()).id });
    await wait('P10D');
    const order = await read();
    expect([order.state, kit.devices.map(({ productId }) => productId)]).toEqual([
      'completed',
      Array(4).fill(productOn(order, 'BITSTREAML2').id),
    ]);
  });

  test.each([
    ['a 400', () => Response.json({ state: 'rejected' }, { status: 400 }), 'rejected', '10:00', 1],
    ['silence after a 202', () => accepted(), 'expired', '10:10', 1],
    ['a 500 each time', () => new Response('', { status: 500 }), 'expired', '10:10', 3],
    ['no connection', () => Promise.reject(new Error('refused')), 'expired', '10:10', 3],
    ['no answer at all', never, 'expired', '10:10', expect.any(Number)],
  ])('%s is an RTN', async (_, answer, state, time, posts) => {
    const kit = await calling(answer, { times: { resultPatienceMs: 30, timeoutMs: 300, patienceMs: 250 } });
    const { wait, read } = await installing(kit);
    await wait('P7D');
    expect([await read(), kit.posts.length]).toMatchObject([RTN, posts]);
    expect(await kit.simulator.activations()).toMatchObject([{ state, endedAt: `2026-12-28T${time}:00+01:00` }]);
  });

  test('a silent activator is waited for in full once in a control call, and then for a tenth', async () => {
    const sender = createHttpSender({ fetch: () => accepted(), resultPatienceMs: 1000 });
    // Real time passes only while the simulator waits.
    let waited = 0;
    sender.activationTime.now = () => waited;
    sender.activationTime.after = (milliseconds, callback) => {
      const timer = setTimeout(() => ((waited += milliseconds), callback()), 1);
      return () => clearTimeout(timer);
    };
    const kit = await calling(never, { sender });
    await installing(kit);
    await verified('newLine', { products: [bitstream(), ont, cpe], place: flat(2) }, kit);
    await kit.simulator.advance({ by: 'P7D' });
    expect(await kit.simulator.activations()).toMatchObject([{ state: 'expired' }, { state: 'expired' }]);
    expect(waited).toBeGreaterThanOrEqual(1100);
    expect(waited).toBeLessThan(2000);
  });

  test('one late result does not cost the next orders their time', async () => {
    const kit = await calling(
      async ({ externalId }) => {
        if (kit.posts.length === 1) return accepted();
        await report(kit, result(kit.posts[0].body.externalId));
        setTimeout(() => report(kit, result(externalId)), 400);
        return accepted();
      },
      { times: { resultPatienceMs: 2000 } },
    );
    await installing(kit);
    const { read } = await verified('newLine', { products: [bitstream(), ont, cpe], place: flat(2) }, kit);
    await kit.simulator.advance({ by: 'P7D' });
    expect((await read()).state).toBe('completed');
  });

  test('a post that fails is made again a minute later, unchanged', async () => {
    const kit = await calling(async ({ externalId }) => {
      if (kit.posts.length === 1) return new Response('', { status: 503 });
      // This result overtakes the 202.
      await report(kit, result(externalId));
      return accepted();
    });
    const { wait, read } = await installing(kit);
    await wait('P7D');
    expect([(await read()).completionDate, kit.posts[1]]).toEqual(['2026-12-28T10:01:00+01:00', kit.posts[0]]);
  });

  test('another instance posts again when the first never records an outcome', async () => {
    const store = createMemoryStore();
    let alive = true;
    const ifAlive = (method) => (work) => (alive ? store[method](work) : never());
    const mortal = { ...store, read: ifAlive('read'), transact: ifAlive('transact') };
    const dead = await calling(() => ((alive = false), never()), { store: mortal, times: { timeoutMs: 300 } });
    void (await installing(dead)).act('complete');
    await vi.waitFor(() => expect(dead.posts).toHaveLength(1));
    const heir = await bothEnds(undefined, { store });
    await heir.simulator.advance({ by: 'PT1H' });
    expect(await heir.simulator.activations()).toMatchObject([
      { state: 'completed', attempts: [{ error: expect.stringContaining('stopped') }, { status: 202 }] },
    ]);
  });

  test("a clock move waits for a result that another instance's post brings", async () => {
    const store = createMemoryStore();
    const one = await bothEnds(() => new Promise((resolve) => setTimeout(resolve, 300)), { store });
    const other = await calling(never, { store });
    const { act, read } = await installing(one);
    const acting = act('complete');
    await vi.waitFor(() => expect(one.devices).toHaveLength(1));
    await Promise.all([other.simulator.advance({ by: 'PT1H' }), acting]);
    expect([(await read()).state, other.posts]).toEqual(['completed', []]);
  });
});

describe('POST /notification', () => {
  async function outstanding(options = {}) {
    const kit = await calling(() => accepted(), { ...impatient, ...options });
    const order = await installing(kit);
    expect((await order.act('complete')).state).toBe('inprogress');
    return { ...order, externalId: kit.posts[0].body.externalId };
  }

  test.each([
    [{ state: 'completed' }, { state: 'completed' }],
    [{ status: 'completed' }, { state: 'completed' }],
    [{ state: 'failed', errorRepresentation: { code: '5', reason: 'No' } }, RTN],
    [{ state: 'inProgress' }, { state: 'inprogress' }],
  ])('takes %j in the tenth minute with an empty 201, and again', async (fields, expected) => {
    const kit = await outstanding();
    await kit.wait('PT9M59S');
    for (let time = 0; time < 2; time++)
      expect(await report(kit, result(kit.externalId, fields))).toMatchObject({ status: 201, body: undefined });
    expect(await kit.read()).toMatchObject(expected);
  });

  test('a late result is on record, and changes nothing', async () => {
    const kit = await outstanding();
    await kit.wait('PT10M');
    expect([(await report(kit, result(kit.externalId))).status, await kit.read()]).toMatchObject([201, RTN]);
    expect(await kit.simulator.activations()).toMatchObject([{ state: 'expired', result: { state: 'completed' } }]);
  });

  test('a result for an order that has failed meanwhile installs nothing', async () => {
    const kit = await outstanding();
    await kit.act('fail');
    await kit.news();
    expect([(await report(kit, result(kit.externalId))).status, await kit.news()]).toEqual([201, []]);
  });

  test('refuses what is malformed, unknown or of another operator', async () => {
    const kit = await outstanding();
    const good = result(kit.externalId);
    const answers = [
      await report(kit, result(kit.externalId, {})),
      await report(kit, { ...good, eventType: 'other' }),
      await report(kit, result('unknown')),
      await report(kit, good, { TMF_REQUEST_SENDER: '7' }),
      await call(kit, 'GET', '/notification'),
    ];
    expect(answers.map(({ status, body }) => [status, body.code])).toEqual([
      [400, 23],
      [400, 24],
      [404, 60],
      [404, 60],
      [405, 61],
    ]);
    expect((await kit.read()).state).toBe('inprogress');
  });

  test("needs the operator's token, with or without its name", async () => {
    const store = createMemoryStore();
    const { externalId } = await outstanding({ store });
    const operators = defaultWorld.operators.map((each) => ({ ...each, tokens: [{ value: `t${each.id}` }] }));
    const guarded = createTestKit({ store, world: { ...defaultWorld, operators } });
    const statusWith = async (Authorization) => (await report(guarded, result(externalId), { Authorization })).status;
    expect([await statusWith(undefined), await statusWith('Bearer t7'), await statusWith('Bearer t4')]).toEqual([
      401, 403, 201,
    ]);
  });

  test('POST /serviceOrder is not served', async () => {
    const { status, body } = await call(createTestKit(), 'POST', new URL(ACTIVATOR_URL).pathname, serviceOrder('A'));
    expect([status, JSON.stringify(body)]).toEqual([404, expect.not.stringContaining('profile')]);
  });
});

describe('a swap', () => {
  test('during an installation is a modify of the first service, each time', async () => {
    const kit = await calling(
      async ({ externalId }) => {
        // The first device never works, which is why it is swapped.
        if (kit.posts.length > 1) setTimeout(() => report(kit, result(externalId)), 0);
        return accepted(`SERVICE-${kit.posts.length}`);
      },
      { times: { resultPatienceMs: 300 } },
    );
    const { act, wait, read } = await installing(kit);
    await act('fitDevice', swapTo('S-2', '4'));
    await act('fitDevice', swapTo('S-3', '5'));
    await wait('P7D');
    expect(kit.posts.map(({ body }) => briefOf(body))).toMatchObject([
      { action: 'add', serviceId: undefined },
      { action: 'modify', serviceId: 'SERVICE-1', modelCode: 'CPESTANDARD', serialNumber: 'S-2' },
      { action: 'modify', serviceId: 'SERVICE-1', serialNumber: 'S-3' },
    ]);
    const order = await read();
    expect([order.state, serialOf(productOn(order, 'CPE'))]).toEqual(['completed', 'S-3']);
  });

  test('of a device that was rejected is an add', async () => {
    const kit = await calling(
      () => (kit.posts.length === 1 ? new Response('', { status: 400 }) : accepted()),
      impatient,
    );
    const order = await (await installing(kit)).act('fitDevice', swapTo('S-2', '4'));
    expect([order.state, kit.posts.map(({ body }) => briefOf(body).action)]).toEqual(['inprogress', ['add', 'add']]);
  });

  test('that ends the work is told in the one notification that the process shows', async () => {
    const kit = await bothEnds();
    const { act, news } = await installing(kit);
    expect((await act('completeWithDevice', swapTo('S-2', '4'))).state).toBe('completed');
    expect((await news()).filter(([, type]) => type.startsWith('ProductOrder'))).toEqual([
      ['4', ATTRIBUTE, 'completed'],
    ]);
    const [{ serviceId, serialNumber }] = kit.devices;
    expect(kit.devices).toMatchObject([{ action: 'add' }, { action: 'modify', serviceId, replaces: { serialNumber } }]);
  });

  test('that the operator orders is an add on the installed product, with no isTargeted', async () => {
    const kit = await bothEnds();
    const { act, id } = await verified('assist', { products: [wanted('BITSTREAML2'), cpe], replace: [CPE] }, kit);
    expect((await act('complete')).state).toBe('completed');
    expect(kit.posts.map(({ body }) => briefOf(body))).toMatchObject([
      { action: 'add', bitstream: BROADBAND, crossRef: id },
    ]);
    expect(kit.posts[0].body.orderItem[0].service.serviceRelationship.map(({ type }) => type)).toEqual(['reliesOn']);
  });

  test('in a repair is an add that names the ticket, and its failure leaves the repair as it is', async () => {
    const kit = await bothEnds(() => ({ error: { reason: 'No' } }));
    const { act, get, id } = await underWay('fault', { kit });
    await act('resolve', { code: '12009' });
    const fitted = (await kit.client.products.onLink(LINK)).find(
      ({ productSpecification }) => productSpecification.id === 'CPE',
    );
    expect(kit.posts.map(({ body }) => briefOf(body))).toMatchObject([
      { action: 'add', serialNumber: serialOf(fitted), bitstream: BROADBAND, crossRef: id },
    ]);
    expect([(await get()).status, (await kit.simulator.activations())[0].state]).toEqual(['resolved', 'failed']);
  });
});
