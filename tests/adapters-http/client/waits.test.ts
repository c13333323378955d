// The mirror's store and the user's hooks cannot hang a call or make it fail.
import { buildBooking, createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { silenced } from '../../console.fixtures.ts';
import { flat } from '../../journey.fixtures.ts';
import { never } from '../../waiting.fixtures.ts';

const slot = { startDateTime: '2026-12-28T10:00:00+01:00', endDateTime: '2026-12-28T12:00:00+01:00' };
const booking = buildBooking({ operator: '4', place: flat(), slot, externalId: 'E' });
const mirrorOn = (store) => createMirror({ store, operator: '4' });
const silent = () => mirrorOn({ read: never, transact: never });
const visit = () => Response.json({ id: '1', href: '/appointment/1', status: 'confirmed' }, { headers: { ETag: 'a' } });

afterEach(() => void vi.useRealTimers());

test.each([
  ['a POST', ({ appointments }) => appointments.book(booking)],
  ['a GET', ({ appointments }) => appointments.get('1')],
  ['a PATCH, with the read before it,', ({ appointments }) => appointments.cancel('1')],
])('%s waits for a silent store for timeoutMs in all, and returns the answer', async (_, call) => {
  vi.useFakeTimers();
  const onMirrorError = vi.fn();
  const client = createTestKit().clientFor('4', { mirror: silent(), fetch: visit, timeoutMs: 1000, onMirrorError });
  const start = Date.now();
  const result = call(client).then(({ id }) => [id, Date.now() - start]);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await result).toEqual(['1', 1000]);
  expect(onMirrorError.mock.calls).toMatchObject([[{ name: 'TimeoutError' }]]);
});

test('a signal ends the wait for the store: a booked visit is returned, and an unsent request is not sent', async () => {
  const fetch = vi.fn(visit);
  const abortedIn = (call) => {
    const controller = new AbortController();
    const abort = () => (controller.abort(new Error('enough')), never());
    const mirror = mirrorOn({ read: abort, transact: abort });
    return call(createTestKit().clientFor('4', { mirror, fetch }).appointments, { signal: controller.signal });
  };
  await expect(abortedIn(({ cancel }, options) => cancel('1', options))).rejects.toThrow('enough');
  await expect(abortedIn(({ book }, options) => book(booking, { ...options, once: true }))).rejects.toThrow('enough');
  expect(fetch).not.toHaveBeenCalled();
  expect(await abortedIn(({ book }, options) => book(booking, options))).toMatchObject({ id: '1' });
});

test('one read that never returns does not block later calls with once', async () => {
  const store = createMemoryStore();
  const read = vi.fn((work) => store.read(work)).mockImplementationOnce(never);
  const mirror = mirrorOn({ read, transact: (work) => store.transact(work) });
  const { appointments } = createTestKit().clientFor('4', { mirror, onMirrorError: () => {} });
  await expect(appointments.book(booking, { once: true, timeoutMs: 20 })).rejects.toMatchObject({ failure: 'MIRROR' });
  expect(await appointments.book(booking, { once: true })).toMatchObject({ status: 'confirmed' });
});

test.each([
  ['throws', () => expect.unreachable()],
  ['rejects', () => Promise.reject(new Error('no logger'))],
  ['never returns', never],
])('a hook that %s does not fail a booking', async (_, hook) => {
  silenced('warn');
  const hooks = { onMirrorError: vi.fn(hook), onTelemetry: vi.fn(hook), onWarning: vi.fn(hook) };
  const mirror = mirrorOn({ transact: () => Promise.reject(new Error('disk full')) });
  const { appointments } = createTestKit().clientFor('4', { mirror, ...hooks });
  expect(await appointments.book({ ...booking, status: 'confirmed' })).toMatchObject({ externalId: 'E' });
  for (const [name, called] of Object.entries(hooks)) expect(called, name).toHaveBeenCalled();
});

test('a read that fails after a bare 202 goes to onMirrorError, or else to the console', async () => {
  const [warn, onMirrorError] = [silenced('warn'), vi.fn()];
  const fetch = (_, { method }) =>
    method === 'POST'
      ? Response.json({ id: '1', state: 'acknowledged' }, { status: 202 })
      : new Response(null, { status: 403 });
  const options = { mirror: mirrorOn(createMemoryStore()), fetch, check: false };
  for (const hook of [{ onMirrorError }, {}])
    expect(
      await createTestKit()
        .clientFor('4', { ...options, ...hook })
        .orders.create({}),
    ).toMatchObject({ id: '1' });
  expect(onMirrorError.mock.calls).toMatchObject([[{ status: 403 }]]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the mirror may lag')]]);
});

test("onTelemetry hears of each request's outcome and of the mirror's failure, and of no customer data", async () => {
  const kit = createTestKit();
  const entries = [];
  const mirror = mirrorOn({ read: () => Promise.resolve(), transact: () => Promise.reject(new Error(flat())) });
  const options = { mirror, onTelemetry: (entry) => entries.push(entry), onMirrorError: () => {}, retries: 0 };
  const { appointments } = kit.clientFor('4', options);
  await appointments.book(booking);
  await kit.simulator.faults.add({ type: 'drop', times: 2 });
  const failing = [
    () => appointments.book(booking),
    () => appointments.list(),
    () => appointments.get('404'),
    () => appointments.book({}),
  ];
  for (const call of failing) await expect(call()).rejects.toThrow();
  expect(entries).toMatchObject([
    {
      type: 'call',
      source: 'client',
      operation: 'POST appointment',
      outcome: 'ok',
      status: 201,
      durationMs: expect.any(Number),
    },
    { type: 'problem', problem: 'mirrorFailed' },
    { operation: 'POST appointment', outcome: 'unknown' },
    { operation: 'GET appointment', outcome: 'failed' },
    { operation: 'GET appointment', outcome: 'refused', status: 404, requestId: expect.any(String) },
    { operation: 'POST appointment', outcome: 'refused', status: 400 },
  ]);
  expect(JSON.stringify(entries)).not.toContain('11937');
});
