import { buildBooking, buildFault, buildNewLineOrder, buildQualification, buildSlotSearch, createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test, vi } from 'vitest';
import { settleIntents } from '../../../packages/adapters-http/src/client/settling.ts';
import { silenced } from '../../console.fixtures.ts';
import { bookVisit, customer, flat } from '../../journey.fixtures.ts';
import { never } from '../../waiting.fixtures.ts';

const once = { once: true };
const reset = () => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } }));
const UNSETTLED = { name: 'UnknownOutcomeError', failure: 'UNSETTLED' };
const slotAt = (hour) => ({
  startDateTime: `2026-12-28T${hour}:00:00+01:00`,
  endDateTime: `2026-12-28T${hour + 2}:00:00+01:00`,
});

const order = {
  kind: 'productOrder',
  async build(kit) {
    const asked = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
    const qualification = await kit.client.qualifications.create(asked);
    return buildNewLineOrder({ externalId: 'E', qualification, appointmentId: (await bookVisit(kit)).id, customer });
  },
  call: ({ orders }) => orders.create,
};
const visit = {
  kind: 'appointment',
  async build({ client, simulator }) {
    const where = { operator: '4', place: flat() };
    const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...where, from: await simulator.now() }));
    return buildBooking({ ...where, slot, externalId: 'E' });
  },
  call: ({ appointments }) => appointments.book,
};
const ticket = {
  kind: 'troubleTicket',
  build: () =>
    buildFault({
      operator: '4',
      products: ['200000000100'],
      symptoms: ['11008'],
      description: 'Brak',
      customer,
      externalId: 'E',
    }),
  call: ({ tickets }) => tickets.open,
};

/** A simulator, and a store that instances share. `created` has the id of each resource that a POST has created. */
async function setUp({ kind, build, call }, kitOptions = {}) {
  const kit = createTestKit(kitOptions);
  const store = createMemoryStore();
  const request = await build(kit);
  const created = [];
  const clock = { at: Date.parse(await kit.simulator.now()), now: () => clock.at };
  async function serve(url, init) {
    const response = await kit.fetch(url, init);
    if (init.method === 'POST' && response.ok) created.push((await response.clone().json()).id);
    return response;
  }
  /** Starts an instance. `post` stands between it and the service for each POST. */
  function start({ post = (send) => send(), store: own = store, ...options } = {}) {
    const mirror = createMirror({ store: own, operator: '4' });
    const fetch = (url, init) => (init.method === 'POST' ? post(() => serve(url, init)) : serve(url, init));
    const client = kit.clientFor('4', { mirror, fetch, clock, ...options });
    return { mirror, client, write: (body = request, more = {}) => call(client)(body, { ...once, ...more }) };
  }
  async function notify() {
    await kit.simulator.advance({ by: 'PT1H' });
    const listener = createListener({ mirror: start().mirror });
    for (const { body } of await kit.simulator.notifications('4'))
      await listener.fetch(new Request('http://operator.test/', { method: 'POST', body: JSON.stringify(body) }));
  }
  const loseAnswer = () => expect(start({ post: (send) => send().then(reset) }).write()).rejects.toThrow('ECONNRESET');
  const loseRequest = () => expect(start({ post: reset }).write()).rejects.toThrow('ECONNRESET');
  return { kit, kind, store, request, created, clock, start, notify, loseAnswer, loseRequest };
}

describe.each([order, visit, ticket])('$kind', (subject) => {
  test.each([false, true])(
    'calls at once on two instances, and after a restart, create one (strict: %s)',
    async (strict) => {
      const { start, created } = await setUp(subject, { strict });
      const instances = [start(), start()];
      const results = await Promise.all([...instances, ...instances].map(({ write }) => write()));
      results.push(await start().write());
      expect(created).toHaveLength(1);
      expect(results.map(({ id }) => id)).toEqual(Array(5).fill(created[0]));
      expect(await start().mirror.intents()).toEqual([]);
    },
  );

  test('a sure refusal frees the externalId, also for a call that was waiting', async () => {
    const { kit, kind, start, created } = await setUp(subject);
    await kit.simulator.faults.add({ operation: `POST ${kind}`, status: 500, code: 1 });
    const results = await Promise.allSettled([start().write(), start().write()]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(created).toHaveLength(1);
  });

  test('another request with the same externalId is not sent, and its error names the first', async () => {
    const { start, request, created } = await setUp(subject);
    const { id } = await start().write();
    await expect(start().write({ ...request, description: 'Inny' })).rejects.toMatchObject({
      name: 'ExternalIdInUseError',
      id,
    });
    expect(created).toEqual([id]);
  });
});

describe.each([visit, ticket])('$kind, which has a list', (subject) => {
  test('a lost answer is settled from the list', async () => {
    const { start, created, loseAnswer } = await setUp(subject);
    await loseAnswer();
    expect(await start().write()).toMatchObject({ id: created[0], externalId: 'E' });
    expect(created).toHaveLength(1);
  });

  test('a list that shows no externalId does not prove that the request was lost', async () => {
    const { start, created, clock, loseAnswer } = await setUp(subject);
    await loseAnswer();
    clock.at += 60 * 60_000;
    const abridged = (url) => Response.json(url.includes('offset=1') ? [] : [{ id: created[0] }]);
    await expect(start({ fetch: abridged }).write()).rejects.toMatchObject(UNSETTLED);
  });

  test('upkeep settles a lost answer, and the next call returns its resource', async () => {
    const { start, created, loseAnswer } = await setUp(subject);
    await loseAnswer();
    const { mirror, client, write } = start();
    expect(await mirror.intents()).toHaveLength(1);
    expect(await createListener({ mirror }).upkeep(client)).toMatchObject({ intents: { settled: 1, unknown: 0 } });
    expect(await mirror.intents()).toEqual([]);
    expect([(await write()).id]).toEqual(created);
  });

  test('a lost request is sent again only when it can no longer arrive, and the list can be read', async () => {
    const { start, created, clock, loseRequest } = await setUp(subject);
    await loseRequest();
    clock.at += 5 * 60_000;
    await expect(start().write()).rejects.toMatchObject(UNSETTLED);
    clock.at += 2 * 60_000;
    const maintenance = () => Response.json({ status: 'maintenance' });
    await expect(start({ fetch: maintenance }).write()).rejects.toMatchObject(UNSETTLED);
    expect(created).toEqual([]);
    await Promise.all([start().write(), start().write()]);
    expect(created).toHaveLength(1);
  });
});

test.each([false, true])(
  "an order's lost answer is unknown until a notification comes (strict: %s)",
  async (strict) => {
    const { start, created, clock, notify, loseAnswer } = await setUp(order, { strict });
    await loseAnswer();
    // The request is out of date by then, which must not hide the first one's result.
    clock.at += 90 * 86_400_000;
    await expect(start().write()).rejects.toMatchObject(UNSETTLED);
    expect(await start().mirror.intents()).toEqual([
      { kind: 'productOrder', externalId: 'E', sentAt: expect.any(String) },
    ]);
    await notify();
    expect(await start().mirror.intents()).toEqual([]);
    expect(await start().write()).toMatchObject({ id: created[0], state: 'inprogress' });
    expect(created).toHaveLength(1);
  },
);

test('a bare 202 settles the intent, though the order cannot be read', async () => {
  silenced('warn');
  const { kit, start, created } = await setUp(order, { strict: true });
  await kit.simulator.faults.add({ operation: 'GET productOrder', status: 500, code: 1, times: 'always' });
  const first = await start().write();
  expect([await start().write(), created]).toEqual([{ id: first.id, state: 'acknowledged' }, [first.id]]);
});

test('after a crash between storing and sending, a person decides', async () => {
  const { start, created } = await setUp(order);
  const post = vi.fn(never);
  const dying = new AbortController();
  const died = start({ post })
    .write(undefined, { signal: dying.signal })
    .catch(() => undefined);
  await vi.waitFor(() => expect(post).toHaveBeenCalled());
  const { mirror, write } = start();
  await expect(write(undefined, { timeoutMs: 300 })).rejects.toMatchObject(UNSETTLED);
  await mirror.settleIntent('productOrder', 'E', 'notCarriedOut');
  const { id } = await write();
  dying.abort();
  await died;
  expect([(await write()).id, created]).toEqual([id, [id]]);
});

test('a person names the order, may correct the id, and cannot contradict the mirror', async () => {
  const { start, created, loseAnswer } = await setUp(order);
  await loseAnswer();
  const { mirror, write } = start();
  await expect(mirror.settleIntent('productOrder', 'F', 'notCarriedOut')).rejects.toThrow('no intent');
  await expect(mirror.settleIntent('productOrder', 'E', undefined)).rejects.toThrow(TypeError);
  await mirror.settleIntent('productOrder', 'E', { id: '1' });
  await expect(write()).rejects.toMatchObject({ name: 'UnknownOutcomeError' });
  expect(await mirror.intents()).toMatchObject([{ id: '1' }]);
  await mirror.settleIntent('productOrder', 'E', { id: created[0] });
  expect((await write()).id).toBe(created[0]);
  await expect(mirror.settleIntent('productOrder', 'E', 'notCarriedOut')).rejects.toThrow(created[0]);
  expect(created).toHaveLength(1);
});

test('a second visit needs its own externalId, and one that was used without once counts too', async () => {
  const { start, request, created } = await setUp(visit);
  const { client, write } = start();
  const { id } = await write(request, { once: false });
  await client.appointments.cancel(id);
  const second = { ...request, validFor: slotAt(12) };
  await expect(write(second)).rejects.toMatchObject({ name: 'ExternalIdInUseError', id });
  expect(await write({ ...second, externalId: 'E-2' })).toMatchObject({ id: created[1], status: 'confirmed' });
});

test('what cannot be sent once is not sent', async () => {
  const { start, request, created } = await setUp(visit);
  await expect(start({ mirror: undefined }).write()).rejects.toThrow('needs a client with a mirror');
  await expect(start().write({ ...request, externalId: undefined })).rejects.toThrow('needs an externalId');
  await expect(start().client.appointments.cancel('1', once)).rejects.toThrow('not for PATCH appointment');
  await expect(start().write({ ...request, category: 7 })).rejects.toThrow('was not sent');
  expect(() => start(once)).toThrow('an option of a call');
  expect([created, await start().mirror.intents()]).toEqual([[], []]);
});

test.each([
  ['fails', () => Promise.reject(new Error('down'))],
  ['commits and then fails', (commit) => commit().then(() => Promise.reject(new Error('broken')))],
  [
    'commits and answers late',
    (commit) => commit().then((result) => new Promise((done) => setTimeout(done, 400, result))),
  ],
])('if the store %s while it takes the intent, nothing is sent and nothing stays blocked', async (_, first) => {
  const { start, store, created } = await setUp(order);
  const transact = vi
    .fn((work) => store.transact(work))
    .mockImplementationOnce((work) => first(() => store.transact(work)));
  const failing = start({
    store: { read: (work) => store.read(work), transact },
    timeoutMs: 200,
    onMirrorError: () => {},
  });
  await expect(failing.write()).rejects.toMatchObject({ name: 'ConnectionError', failure: 'MIRROR' });
  expect(created).toEqual([]);
  await start().write();
  expect(created).toHaveLength(1);
});

test('an intent holds nothing of the request but its externalId', async () => {
  const { store, loseAnswer } = await setUp(order);
  await loseAnswer();
  expect(await store.read((reader) => reader.find('mirror:4:intent', 'all'))).toEqual([
    {
      kind: 'productOrder',
      externalId: 'E',
      attempt: expect.stringMatching(/^[\da-f-]{36}$/),
      digest: expect.stringMatching(/^[\da-f]{8}$/),
      sentAt: expect.any(Number),
      answerBy: expect.any(Number),
      unanswered: true,
    },
  ]);
});

test.each(['settled', 'not settled yet'])(
  'an intent that is %s is erased with its order, and is not sent again',
  async (state) => {
    const { start, store, created, notify, loseAnswer } = await setUp(order);
    await (state === 'settled' ? start().write() : loseAnswer());
    await notify();
    const count = () => store.read((reader) => reader.count('mirror:4:intent', 'all'));
    expect(await count()).toBe(1);
    await start().mirror.forget('productOrder', created[0]);
    expect(await count()).toBe(0);
    await expect(start().write()).rejects.toMatchObject({ name: 'MwdkError', failure: 'ERASED' });
    expect([created.length, await count()]).toEqual([1, 0]);
  },
);

test("the profile tmf646 books once too, and finds a lost answer's appointment in its list", async () => {
  const kit = createTestKit({ profile: 'tmf646' });
  const mirror = createMirror({ store: createMemoryStore(), operator: '4', profile: 'tmf646' });
  const { appointments } = kit.clientFor('4', { mirror });
  const request = {
    externalId: 'E',
    category: 'intervention',
    startDate: slotAt(10).startDateTime,
    endDate: slotAt(10).endDateTime,
    relatedParty: [{ id: '32', role: 'customer' }],
    address: { id: '1' },
  };
  await kit.simulator.faults.add({ type: 'drop', operation: 'POST appointment' });
  await expect(appointments.book(request, once)).rejects.toMatchObject({ name: 'UnknownOutcomeError' });
  const booked = await appointments.book(request, once);
  expect((await appointments.list()).items).toEqual([booked]);
});

test('settleIntents settles from the mirror and from lists within its budget, and counts the rest', async () => {
  const orders = await setUp(order);
  await orders.loseAnswer();
  expect(await settleIntents(orders.start().client)).toEqual({ settled: 0, unknown: 1, requests: 0 });
  await orders.notify();
  expect(await settleIntents(orders.start().client)).toEqual({ settled: 1, unknown: 0, requests: 0 });

  const { start, request, created, clock, loseAnswer } = await setUp(visit);
  await loseAnswer();
  await expect(start({ post: reset }).write({ ...request, externalId: 'F' })).rejects.toThrow('ECONNRESET');
  const { client, mirror } = start();
  expect(await settleIntents(client, { maxRequests: 1 })).toEqual({ settled: 1, unknown: 1, requests: 1 });
  expect(await mirror.list('appointment', { externalId: 'E' })).toMatchObject([{ id: created[0] }]);
  clock.at += 10 * 60_000;
  expect(await settleIntents(client)).toEqual({ settled: 1, unknown: 0, requests: 1 });
  expect([await mirror.intents(), created.length]).toEqual([[], 1]);
});
