// A gateway between the client and the service answers in the service's place, or changes its headers.
import { buildBooking, buildSlotSearch, UnknownCommitError } from 'mwdk';
import { createClient, createServerApp } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test, vi } from 'vitest';
import { silenced } from '../../console.fixtures.ts';
import { bookVisit, flat } from '../../journey.fixtures.ts';

const answering = (status, body, headers = {}, options = {}) =>
  createClient({
    baseUrl: 'http://service.test',
    operator: '4',
    check: false,
    retries: 0,
    fetch: () => new Response(body, { status, headers }),
    ...options,
  });
const outcomeOf = (call) =>
  call.then(
    () => 'returned',
    ({ name }) => name,
  );
const outcomesOf = async (calls, client) =>
  Object.fromEntries(
    await Promise.all(Object.entries(calls).map(async ([name, call]) => [name, await outcomeOf(call(client))])),
  );
const all = (calls, outcome) => Object.fromEntries(Object.keys(calls).map((name) => [name, outcome]));

const WRITES = {
  qualify: (client) => client.qualifications.create({}),
  search: (client) => client.appointments.searchSlots({}),
  book: (client) => client.appointments.book({}),
  cancelVisit: (client) => client.appointments.cancel('1', { ifMatch: 'a' }),
  order: (client) => client.orders.create({}),
  patchOrder: (client) => client.orders.patch('1', {}, { ifMatch: 'a' }),
  cancelOrder: (client) => client.orders.cancel('1', { reason: '1', description: 'x' }),
  open: (client) => client.tickets.open({}),
  cancelFault: (client) => client.tickets.cancelFault('1', { description: 'x' }),
  cancelAssist: (client) => client.tickets.cancelAssist('1', { description: 'x' }),
  upload: (client) => client.documents.upload({}, new Uint8Array(1)),
  test: (client) => client.serviceTests.create({}),
  requestCall: (client) => client.workOrders.requestCall('E'),
};
const TMF_WRITES = {
  search: (client) => client.appointments.searchSlots({}),
  book: (client) => client.appointments.book({}),
  cancel: (client) => client.appointments.cancel('1'),
  register: (client) => client.hub.register({ callback: 'http://operator.test/' }),
  unregister: (client) => client.hub.unregister('1'),
};
const READS = {
  order: (client) => client.orders.get('1'),
  visits: (client) => client.appointments.list(),
  tickets: (client) => client.tickets.list(),
  products: (client) => client.products.findByLinkId('1', { consent: true }),
  catalog: (client) => client.catalog.fetch(),
  workOrder: (client) => client.workOrders.get('E'),
  history: (client) => client.workOrders.history('E'),
  locate: (client) => client.workOrders.locate('E', '1'),
};

test.each([
  [503, 'Service Unavailable', 'UnknownOutcomeError'],
  [503, '{"code":1,"reason":"Down"}', 'UnknownOutcomeError'],
  [500, '{"code":500}', 'UnknownOutcomeError'],
  [500, '{"code":500,"reason":"Internal Server Error"}', 'UnknownOutcomeError'],
  [502, '{"code":1,"reason":"Nieprawidłowa odpowiedz systemu"}', 'UnknownOutcomeError'],
  [408, '', 'UnknownOutcomeError'],
  [303, '', 'UnknownOutcomeError'],
  [200, '{"status":"maintenance"}', 'UnknownOutcomeError'],
  [202, '{"code":0,"message":"queued"}', 'UnknownOutcomeError'],
  [200, '"OK"', 'UnknownOutcomeError'],
  [200, 'null', 'UnknownOutcomeError'],
  [200, '[]', 'UnknownOutcomeError'],
  [500, '{"code":1,"reason":"Błąd wewnętrzny"}', 'MwdkError'],
  [401, 'Unauthorized', 'MwdkError'],
  [404, '<html>Not Found</html>', 'MwdkError'],
])('every write that gets %i %s throws %s', async (status, body, name) => {
  expect(await outcomesOf(WRITES, answering(status, body))).toEqual(all(WRITES, name));
  expect(await outcomesOf(TMF_WRITES, answering(status, body, {}, { profile: 'tmf646' }))).toEqual(
    all(TMF_WRITES, name),
  );
});

test.each(['{"status":"maintenance"}', '"OK"', '<html>'])('no read returns 200 %s', async (body) => {
  expect(await outcomesOf(READS, answering(200, body))).toEqual(all(READS, 'MwdkError'));
});

test('a 204 is no visit, and a web page is no document', async () => {
  expect(await outcomeOf(WRITES.book(answering(204, null)))).toBe('UnknownOutcomeError');
  const { documents } = answering(200, '<html>', { 'Content-Type': 'text/html' });
  await expect(documents.download({ id: '1', attachment: [{ id: '2' }] })).rejects.toThrow('a web page');
});

test('an error has the wait that Retry-After asks for', async () => {
  const client = answering(429, '', { 'Retry-After': '60' });
  for (const call of [WRITES.book, READS.order])
    await expect(call(client)).rejects.toMatchObject({ status: 429, retryAfterMs: 60_000 });
});

test("only the service's own word that no slot is free becomes an empty list", async () => {
  expect(await WRITES.search(answering(404, '{"code":60,"reason":"Nie znaleziono zasobu"}'))).toEqual([]);
  await expect(WRITES.search(answering(404, '{"code":404,"message":"No route"}'))).rejects.toThrow('404');
  const rejected = '{"id":"1","status":"rejected","searchResult":"Odrzucono"}';
  await expect(WRITES.search(answering(201, rejected))).rejects.toThrow('was rejected. Odrzucono');
  const kit = createTestKit();
  const { appointments } = kit.clientFor('4', { baseUrl: 'http://127.0.0.1:8646/wrong' });
  const search = buildSlotSearch({ operator: '4', place: flat(), from: await kit.simulator.now() });
  await expect(appointments.searchSlots(search)).rejects.toThrow('Nothing is served');
});

test("a simulator whose store cannot tell whether it has committed leaves the write's outcome unknown", async () => {
  const store = createMemoryStore();
  const transact = vi.fn((work) => store.transact(work));
  const kit = createTestKit({ store: { ...store, read: (work) => store.read(work), transact } });
  const { validFor } = await bookVisit(kit);
  const app = createServerApp(kit.simulator, { onError: () => Promise.reject(new Error('no logger')) });
  silenced('warn');
  transact.mockImplementationOnce((work) =>
    store.transact(work).then(() => Promise.reject(new UnknownCommitError('broken'))),
  );
  const { appointments } = kit.clientFor('4', { fetch: app.request });
  const booking = buildBooking({ operator: '4', place: flat(2), slot: validFor });
  await expect(appointments.book(booking)).rejects.toMatchObject({ name: 'UnknownOutcomeError', status: 502 });
  expect((await appointments.list()).total).toBe(2);
});

/** A fetch whose answers have one header changed, or dropped if `change` returns undefined. */
const changing = (kit, name, change) =>
  vi.fn(async (url, init) => {
    const response = await kit.fetch(url, init);
    const headers = new Headers(response.headers);
    const value = headers.has(name) ? change(headers.get(name), init.method) : undefined;
    if (value === undefined) headers.delete(name);
    else headers.set(name, value);
    return new Response(response.body, { status: response.status, headers });
  });

test('without X-Total-Count, every item is still read', async () => {
  const kit = createTestKit({ policy: { provider: { pageSize: 2 } } });
  const ids = [];
  for (let number = 1; number <= 5; number++) ids.push((await bookVisit(kit, { place: flat(number) })).id);
  const client = kit.clientFor('4', { fetch: changing(kit, 'x-total-count', () => undefined) });
  const idsIn = async (listing) => {
    const seen = [];
    for await (const { id } of listing) seen.push(id);
    return seen;
  };
  expect(await idsIn(client.appointments.list())).toEqual(ids);
  expect(await client.catalog.fetch()).toEqual(await kit.client.catalog.fetch());
  // This service ignores `offset`.
  expect(await idsIn(answering(200, '[{"id":"1"},{"id":"2"}]').appointments.list())).toEqual(['1', '2']);
});

describe.each([false, true])('with retryOnConflict %s', (retryOnConflict) => {
  test.each([
    ['weakened', (etag) => `W/"${etag}"`, 1],
    ['altered', (etag) => `"${etag}-gzip"`, 1],
    ['replaced', (etag) => [...etag].reverse().join(''), 1],
    ['dropped', () => undefined, 0],
  ])('an ETag that is %s is named, and not tried again', async (_, change, patches) => {
    const kit = createTestKit();
    const fetch = changing(kit, 'etag', change);
    const { id } = await bookVisit(kit);
    const error = await kit
      .clientFor('4', { fetch, retryOnConflict })
      .appointments.cancel(id)
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'MwdkError', message: expect.stringContaining('ETag') });
    expect(error.message).not.toContain('has changed');
    expect(fetch.mock.calls.filter(([, { method }]) => method === 'PATCH')).toHaveLength(patches);
  });
});
