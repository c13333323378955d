import { buildFault } from 'mwdk';
import { createClient, createServerApp, UnknownOutcomeError } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, customer } from '../../journey.fixtures.ts';
import { honoServer, listening } from '../../loopback.fixtures.ts';
import { connected } from '../../mirror/backend.fixtures.ts';
import { withBackend } from '../../testing/kit.fixtures.ts';

const LINK = '200000000100';
const fault = buildFault({ operator: '4', products: [LINK], description: 'Brak', symptoms: ['11008'], customer });
const read = async ({ simulator }, sender = '4') =>
  simulator.handle({ operation: 'GET product', sender, params: { id: sender === '4' ? LINK : '200000000300' } });

async function inTurn(count, work) {
  const results = [];
  while (results.length < count) results.push(await work());
  return results;
}

describe('calls', () => {
  test('an error strikes the next matching calls, which change nothing', async () => {
    const kit = createTestKit();
    await kit.simulator.faults.add({ operation: 'GET product', code: 50, operator: '7', times: 2 });
    await kit.simulator.faults.add({ operation: 'POST troubleTicket', status: 500, code: 1 });
    expect((await read(kit)).status).toBe(200);
    expect(await inTurn(3, async () => (await read(kit, '7')).status)).toEqual([403, 403, 200]);
    await expect(kit.client.tickets.open(fault)).rejects.toMatchObject({ name: 'MwdkError', status: 500, code: 1 });
    expect((await kit.simulator.facts()).tickets).toEqual([]);
  });

  const overSocket = async ({ simulator }) =>
    createClient({ operator: '4', baseUrl: await listening(honoServer(createServerApp(simulator))) });
  const withNoSocket = ({ simulator }) =>
    createClient({ operator: '4', baseUrl: 'http://127.0.0.1', fetch: createServerApp(simulator).request });

  test.each([
    ['in the kit', ({ client }) => client, 0],
    ['over a socket', overSocket, 0],
    ['on a server that shows no socket', withNoSocket, 502],
  ])('a write that is dropped %s is carried out, and its outcome is unknown', async (_, clientOf, status) => {
    const kit = createTestKit();
    const client = await clientOf(kit);
    await kit.simulator.faults.add({ type: 'drop', operation: 'POST troubleTicket' });
    const error = await client.tickets.open(fault).catch((thrown) => thrown);
    expect([error instanceof UnknownOutcomeError, error.status]).toEqual([true, status]);
    expect((await kit.simulator.facts()).tickets).toHaveLength(1);
    expect((await client.products.get(LINK)).id).toBe(LINK);
  });

  test('latency over a socket outlasts a time limit', async () => {
    const kit = createTestKit();
    const client = await overSocket(kit);
    await kit.simulator.faults.add({ type: 'latency', ms: 600_000 });
    await expect(client.products.get(LINK, { timeoutMs: 200, retries: 0 })).rejects.toMatchObject({
      failure: 'TIMEOUT',
    });
  });

  test('chance and spans follow from the seed', async () => {
    async function latencies(seed, own = {}) {
      const kit = createTestKit({ seed });
      await kit.simulator.faults.add({ type: 'latency', ms: [10, 12], times: 'always', chance: 0.5, ...own });
      return inTurn(60, async () => (await read(kit)).network?.latencyMs);
    }
    const first = await latencies(1);
    expect(new Set(first)).toEqual(new Set([undefined, 10, 11, 12]));
    expect([await latencies(1), await latencies(2, { seed: 1 })]).toEqual([first, first]);
    expect(await latencies(2)).not.toEqual(first);
  });

  test('instances on one store share the count', async () => {
    const store = createMemoryStore();
    const kits = [createTestKit({ store }), createTestKit({ store })];
    await kits[0].simulator.faults.add({ operation: 'GET product', code: 50, times: 3 });
    const answers = await Promise.all([...kits, ...kits].map((kit) => read(kit)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 403, 403, 403]);
  });
});

describe('notifications', () => {
  /** An order is verified and fails at once. Gives the states that the listener has had after each wait. */
  async function heardUnder(faults, ...waits) {
    const kit = withBackend();
    for (const each of faults) await kit.simulator.faults.add({ resource: 'productOrder', ...each });
    await kit.given.order('failed');
    const states = () => kit.posted.flatMap(({ event }) => event.whProductOrderV2?.state ?? []).join();
    const seen = [states()];
    for (const by of waits) seen.push(await kit.simulator.advance({ by }).then(states));
    return seen;
  }

  test('a repeat comes at once, or later', async () => {
    expect(await heardUnder([{ type: 'repeat' }])).toEqual(['inprogress,inprogress,failed']);
    expect(await heardUnder([{ type: 'repeat', seconds: 10 }], 'PT10S')).toEqual([
      'inprogress,failed',
      'inprogress,failed,inprogress',
    ]);
  });

  test("a delay holds back the resource's later ones too", async () => {
    expect(await heardUnder([{ type: 'delay' }], 'PT59S', 'PT1S')).toEqual(['', '', 'inprogress,failed']);
    const both = [10, 20].map((seconds) => ({ type: 'delay', seconds }));
    expect(await heardUnder(both, 'PT19S', 'PT1S')).toEqual(['', 'inprogress', 'inprogress,failed']);
  });

  test('one that is reordered is overtaken', async () => {
    expect(await heardUnder([{ type: 'reorder' }], 'PT1M')).toEqual(['failed', 'failed,inprogress']);
  });

  test('a lost notification is never posted, holds back no other, and can be resent', async () => {
    const { simulator, given, mirror } = await connected();
    await simulator.faults.add({
      type: 'lose',
      eventType: 'ProductOrderStateChangeNotification',
      resource: 'productOrder',
    });
    await given.order('pending.rtn');
    await simulator.advance({ by: 'PT2H' });
    const [lost, ...others] = await simulator.notifications('4');
    expect(lost).toMatchObject({ delivery: 'lost', attemptCount: 0 });
    expect(others.map(({ delivery }) => delivery)).toEqual(['delivered', 'delivered']);
    expect(await mirror.events()).toHaveLength(2);
    expect(await simulator.resend(lost.id)).toMatchObject({ delivery: 'delivered' });
    expect(await mirror.events()).toHaveLength(3);
  });

  test('a fault for another type or operator leaves them alone', async () => {
    const others = [{ eventType: 'ProductOrderInformationRequiredNotification' }, { operator: '7' }];
    expect(await heardUnder(others.map((each) => ({ type: 'delay', ...each })))).toEqual(['inprogress,failed']);
  });

  async function story(seed) {
    const kit = withBackend({ seed });
    const { simulator, given } = kit;
    for (const type of ['repeat', 'delay', 'reorder'])
      await simulator.faults.add({ type, times: 'always', chance: 0.5, seconds: [0, 7200] });
    const wait = () => simulator.advance({ by: 'PT1M' });
    const order = await given.order('pending.registration');
    await wait();
    await simulator.act({ resource: 'productOrder', id: order.id, type: 'remind' });
    await wait();
    await simulator.act({ resource: 'productOrder', id: order.id, type: 'register' });
    await kit.client.orders.abandon((await given.order('pending.rtn')).id);
    await given.order('acknowledged', { process: 'modification' });
    const { id } = await given.fault({ linkId: LINK });
    await wait();
    const start = '2026-12-23T10:00:00+01:00';
    await simulator.act({ resource: 'troubleTicket', id, type: 'scheduleVisit', start });
    await wait();
    await simulator.act({ resource: 'troubleTicket', id, type: 'resolve', code: '12004' });
    await simulator.advance({ by: 'P30D' });
    return kit;
  }

  test.each([1, 2, 3, 4, 5])("under all three, the listener's mirror ends right (seed %i)", async (seed) => {
    const { simulator, mirror, posted } = await story(seed);
    const made = await simulator.notifications('4');
    const [sent, came] = [made.map(({ body }) => body.eventId), posted.map(({ eventId }) => eventId)];
    expect(came.length).toBeGreaterThan(sent.length);
    expect([...new Set(came)]).not.toEqual(sent);
    expect(new Set(came)).toEqual(new Set(sent));

    const subjects = made.filter(({ resource }) => ['productOrder', 'troubleTicket', 'product'].includes(resource));
    for (const { resource, resourceId: id } of subjects) {
      const { body } = await simulator.handle({ operation: `GET ${resource}`, sender: '4', params: { id } });
      expect(await mirror.get(resource, id)).toEqual(JSON.parse(JSON.stringify(body)));
    }
  });

  test('the same seed gives the same posts', async () => {
    expect((await story(1)).posted).toEqual((await story(1)).posted);
  });
});

describe('/_sim/faults', () => {
  test('adds, lists and clears', async () => {
    const kit = createTestKit();
    const faults = async (method, path = '', body = undefined) =>
      (await call(kit, method, `/_sim/faults${path}`, body)).body;
    const error = await faults('POST', '', { operation: 'GET product', code: 50, times: 2 });
    const delay = await faults('POST', '', { type: 'delay' });
    await read(kit);
    expect(await faults('GET')).toMatchObject([
      { type: 'error', times: 2, struck: 1 },
      { type: 'delay', times: 1, struck: 0 },
    ]);
    expect(await faults('DELETE', `/${error.id}`)).toEqual([delay]);
    expect((await call(kit, 'DELETE', `/_sim/faults/${error.id}`)).status).toBe(404);
    expect(await faults('DELETE')).toEqual([]);
    await faults('POST', '', { type: 'drop' });
    await kit.simulator.reset();
    expect(await faults('GET')).toEqual([]);
  });

  test.each([
    [{ type: 'constructor' }, 'Use one of: error, latency'],
    [[], 'Expected an object'],
    [{ operation: 'GET nothing', code: 1 }, 'There is no operation'],
    [{ operation: 'GET product', code: 999 }, 'has no such error'],
    [{ type: 'latency' }, '/ms'],
    [{ type: 'latency', ms: [5, 1] }, '/ms'],
    [{ type: 'drop', times: 0 }, '/times'],
    [{ type: 'drop', chance: 50 }, '/chance'],
    [{ type: 'drop', operator: '5' }, 'no operator "5"'],
    [{ type: 'delay', operation: 'GET product' }, '/operation: Unknown field'],
    [{ type: 'delay', eventType: 'Nothing' }, 'ProductCreationNotification'],
    [{ type: 'repeat', resource: 'order' }, 'productOrder'],
  ])('refuses %j', async (given, cause) => {
    const kit = createTestKit();
    const { status, body } = await call(kit, 'POST', '/_sim/faults', given);
    expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
    expect(await kit.simulator.faults.list()).toEqual([]);
  });
});
