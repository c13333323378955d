import { buildBooking } from 'mwdk';
import { ConnectionError, createClient, MwdkError, UnknownOutcomeError } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { bookVisit, flat, orderLine } from '../../journey.fixtures.ts';
import { never } from '../../waiting.fixtures.ts';

const slotAt = (hour) => ({
  startDateTime: `2026-12-28T${hour}:00:00+01:00`,
  endDateTime: `2026-12-28T${hour + 2}:00:00+01:00`,
});
const booking = buildBooking({ operator: '4', place: flat(), slot: slotAt(10) });
const broken = (code) => () =>
  Promise.reject(new TypeError('fetch failed', { cause: Object.assign(new Error('x'), { code }) }));
const status =
  (number, body = '<html>', headers = {}) =>
  () =>
    new Response(body, { status: number, headers });
const found = status(200, '{"id":"1"}');
const failure = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A client whose requests get these answers in turn, and the last one from then on. */
function scripted(answers, options = {}) {
  const fetch = vi.fn(() => answers[Math.min(fetch.mock.calls.length, answers.length) - 1]());
  return { fetch, ...createClient({ baseUrl: 'http://service.test', operator: '4', fetch, ...options }) };
}

afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

test('a read is repeated after a jittered pause that grows, and after as long as the service asks', async () => {
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  const times = [];
  const answers = [broken('ECONNRESET'), status(503), status(429, '', { 'Retry-After': '2' }), found];
  const { orders } = scripted(
    answers.map((answer) => () => (times.push(Date.now()), answer())),
    { retries: 3 },
  );
  const order = orders.get('1');
  await vi.runAllTimersAsync();
  expect(await order).toEqual({ id: '1' });
  expect(times).toEqual([0, 100, 300, 2700]);
});

test.each([
  ['no answer', never, 3, { name: 'ConnectionError', failure: 'TIMEOUT' }],
  ['504', status(504), 3, { name: 'MwdkError', status: 504 }],
  ['404', status(404), 1, { status: 404 }],
  ['a long Retry-After', status(503, '', { 'Retry-After': '600' }), 1, { status: 503 }],
  ['a body that never ends', () => new Response(new ReadableStream()), 3, { failure: 'TIMEOUT' }],
])('a read that meets %s', async (_, answer, attempts, expected) => {
  const { orders, fetch } = scripted([answer], { timeoutMs: 20 });
  expect(await failure(orders.get('1'))).toMatchObject(expected);
  expect(fetch).toHaveBeenCalledTimes(attempts);
});

test.each([
  ['no answer', never, UnknownOutcomeError],
  ['a reset', broken('ECONNRESET'), UnknownOutcomeError],
  ["a gateway's 504", status(504), UnknownOutcomeError],
  ["a gateway's 500", status(500), UnknownOutcomeError],
  ['a 201 that is no JSON', status(201), UnknownOutcomeError],
  ['a refused connection', broken('ECONNREFUSED'), ConnectionError],
  ["the service's own 500", status(500, '{"code":1,"reason":"Błąd wewnętrzny"}'), MwdkError],
  ['a redirect', status(302), MwdkError],
])('a POST that meets %s is sent once', async (_, answer, kind) => {
  const { appointments, fetch } = scripted([answer], { timeoutMs: 200 });
  expect((await failure(appointments.book(booking))).constructor).toBe(kind);
  expect(fetch).toHaveBeenCalledTimes(1);
});

test('a signal ends a call with its reason, unless a write may have left', async () => {
  const reason = new Error('enough');
  const abortedIn = (call) => {
    const controller = new AbortController();
    return failure(call(scripted([() => (controller.abort(reason), never())]), { signal: controller.signal }));
  };
  expect(await abortedIn(({ orders }, options) => orders.get('1', options))).toBe(reason);
  expect(await abortedIn(({ appointments }, options) => appointments.book(booking, options))).toMatchObject({
    name: 'UnknownOutcomeError',
    failure: 'ABORTED',
  });
  const { appointments, fetch } = scripted([found]);
  expect(await failure(appointments.book(booking, { signal: AbortSignal.abort(reason) }))).toBe(reason);
  expect(fetch).not.toHaveBeenCalled();
});

test('a 412 is retried only on request, and only while the caller agrees', async () => {
  const kit = createTestKit();
  const client = kit.clientFor('4');
  const { id } = await client.appointments.book(booking);
  await kit.clientFor('4').appointments.move(id, slotAt(12));
  const stale = { ifMatch: 'stale' };
  expect(await failure(client.appointments.move(id, slotAt(14)))).toMatchObject({
    status: 412,
    current: { validFor: slotAt(12) },
  });
  const agrees = vi.fn(() => false);
  expect((await failure(client.appointments.move(id, slotAt(14), { ...stale, retryOnConflict: agrees }))).status).toBe(
    412,
  );
  expect(agrees.mock.calls).toMatchObject([[{ validFor: slotAt(12) }]]);
  expect((await client.appointments.move(id, slotAt(14), { ...stale, retryOnConflict: true })).validFor).toMatchObject(
    slotAt(14),
  );
});

test('a bare 412 is followed by a read, and conflicts without end give up', async () => {
  const [conflict, read] = [status(412, ''), (ETag) => status(200, '{"id":"1"}', { ETag })];
  const { appointments, fetch } = scripted([conflict, read('b'), conflict, read('c'), conflict, read('d'), conflict]);
  expect((await failure(appointments.cancel('1', { ifMatch: 'a', retryOnConflict: true }))).status).toBe(412);
  const sent = fetch.mock.calls.map(([, { method, headers }]) => headers['If-Match'] ?? method);
  expect(sent).toEqual(['a', 'GET', 'b', 'GET', 'c', 'GET', 'd']);
});

test('a 204 is followed by a read, whose failure does not pass for a refusal', async () => {
  expect(await scripted([status(204, null), found]).appointments.cancel('1', { ifMatch: 'a' })).toEqual({ id: '1' });
  const error = await failure(scripted([status(204, null), status(404)]).appointments.cancel('1', { ifMatch: 'a' }));
  expect(error).toMatchObject({
    name: 'UnknownOutcomeError',
    status: 204,
    message: expect.stringContaining('was carried out'),
  });
});

test('a list is one page when awaited, and every item when iterated', async () => {
  const kit = createTestKit();
  const ids = [];
  for (let number = 1; number <= 5; number++) ids.push((await bookVisit(kit, { place: flat(number) })).id);
  const fetch = vi.fn(kit.fetch);
  const { appointments } = kit.clientFor('4', { fetch });
  const seen = [];
  for await (const { id } of appointments.list({ offset: 1, limit: 2 })) seen.push(id);
  expect([seen, fetch.mock.calls.length]).toEqual([ids.slice(1), 2]);
  expect(await appointments.list({ limit: 1 })).toMatchObject({ items: [{ id: ids[0] }], total: 5 });
});

test('no token and no customer data shows in a logged error', async () => {
  const { request } = await orderLine(createTestKit());
  const headers = () => ({ Authorization: 'Bearer t0ken-t0ken' });
  const echo = JSON.stringify({
    code: 1,
    reason: 'No t0ken-t0ken',
    message: `Klient Testowy, +48500000000, ${flat()}`,
    details: [{ message: 'Klient Testowy' }],
  });
  const tooLong = request.relatedParty.map((party) =>
    party.role === 'customer' ? { ...party, name: 'Klient Testowy '.repeat(20) } : party,
  );
  const errors = await Promise.all(
    [
      scripted([status(422, echo)], { headers }).orders.create(request),
      scripted([status(412, JSON.stringify(request))]).appointments.cancel('1', { ifMatch: 'a' }),
      scripted([() => Promise.reject(new Error('Bearer t0ken-t0ken'))], { headers }).orders.create(request),
      scripted([found], { headers: () => ({ Authorization: 'Bearer t0ken\nt0ken' }) }).orders.get('1'),
      scripted([found]).orders.create({ ...request, relatedParty: tooLong }),
    ].map(failure),
  );
  for (const error of errors)
    expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toMatch(/t0ken|Testowy|500000000|11937/);
  expect(errors[0].details).toEqual([{ message: 'Klient Testowy' }]);
  expect(errors[4].message).toMatch(/relatedParty\/\d\/name/);
});

test.each([
  [{ timeoutMs: 0 }, 'timeoutMs'],
  [{ retries: -1 }, 'retries'],
  [{ baseUrl: 'localhost:8646' }, 'baseUrl'],
  [{ baseUrl: 'https://service.test?key=1' }, 'no query'],
  [{ mirror: { operator: '7' } }, "operator 7's"],
])('the options %j are refused', (options, cause) => expect(() => scripted([], options)).toThrow(cause));

test('a retried acceptance of an estimate does not resume an order that has failed meanwhile', async () => {
  const kit = createTestKit({ manual: true });
  const { id } = await orderLine(kit);
  const act = (type, more = {}) => kit.simulator.act({ resource: 'productOrder', id, type, ...more });
  await act('requestEstimate', { cost: '900' });
  async function fetch(url, init) {
    if (init.method === 'PATCH') {
      await kit.client.orders.acceptEstimate(id);
      await act('technicalFailure', { code: '2005' });
    }
    return kit.fetch(url, init);
  }
  const { orders } = kit.clientFor('4', { fetch, retryOnConflict: true });
  await expect(orders.acceptEstimate(id)).rejects.toThrow('does not await a decision on an estimate');
  await expect(orders.resume(id, {}, { signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow('enough');
});
