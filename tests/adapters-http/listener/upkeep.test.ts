import { createClient } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { afterEach, expect, test, vi } from 'vitest';
import { at, backend, orderState } from '../../mirror/backend.fixtures.ts';
import { never } from '../../waiting.fixtures.ts';
import { STATE, watched } from './listener.fixtures.ts';

const [MINUTE, DAY] = [60_000, 86_400_000];
const typesOf = (problems) => problems.map(({ type }) => type);

afterEach(() => vi.useRealTimers());

/** Lets fake time pass, and returns what the promise resolved to meanwhile. */
const after = async (ms, promise) => (await vi.advanceTimersByTimeAsync(ms), promise);

test('a handler that always fails is run after growing pauses, is on record, and can be dismissed', async () => {
  const handler = vi.fn(() => Promise.reject(new Error('billing is down')));
  const kit = watched({ listening: { on: { [STATE]: handler } } });
  await kit.given.order('inprogress');
  const counts = [];
  for (const seconds of [29, 1, 59, 1]) {
    kit.time.now += seconds * 1000;
    counts.push((await kit.upkeep()).retried.failed);
  }
  expect(counts).toEqual([0, 1, 0, 1]);
  const [event] = await kit.mirror.events({ only: 'unhandled' });
  expect(event).toMatchObject({
    attempts: 3,
    lastError: 'Error: billing is down',
    nextAttemptAt: '2026-12-22T09:03:30+01:00',
  });
  expect(await kit.upkeep()).toMatchObject({ ok: true, unhandled: { count: 1, oldest: event.notification.eventTime } });

  const { eventId } = event.notification;
  expect([await kit.listener.dismiss(eventId), await kit.listener.dismiss(eventId)]).toEqual([true, false]);
  expect([await kit.listener.retry(), handler.mock.calls.length]).toEqual([{ handled: 0, failed: 0 }, 3]);
  expect(await kit.mirror.events()).toMatchObject([{ dismissed: true, handled: true }]);
});

test('a deadline is warned of once for each wait, by any instance, although its notification was lost', async () => {
  const kit = watched();
  await kit.lose();
  const order = await kit.given.order('pending.rtn');
  expect((await kit.upkeep()).decisions).toEqual({ awaiting: 1, urgent: [] });
  const [{ deadline }] = await kit.mirror.awaiting();
  kit.time.now = Date.parse(deadline.at) - 2 * DAY;
  const other = kit.instance();
  const reports = await Promise.all([
    kit.upkeep(),
    other.listener.upkeep(kit.clientFor('4', { mirror: other.mirror })),
  ]);
  for (const { decisions } of [...reports, await kit.upkeep()])
    expect(decisions.urgent).toMatchObject([{ id: order.id }]);
  expect(kit.problems).toMatchObject([{ type: 'deadlineNear', kind: 'productOrder', id: order.id }]);

  await kit.resume(order);
  await kit.simulator.act({ resource: 'productOrder', id: order.id, type: 'technicalFailure', code: '2003' });
  await kit.upkeep();
  expect(typesOf(kit.problems)).toEqual(['deadlineNear', 'deadlineNear']);
});

test('upkeep prunes only when it is told how long to keep', async () => {
  const kit = watched();
  const { id } = await kit.given.order('rejected');
  kit.time.now += 100 * DAY;
  expect((await kit.upkeep()).pruned).toBeUndefined();
  await kit.upkeep({ keepMs: 101 * DAY });
  expect(await kit.mirror.get('productOrder', id)).toBeDefined();
  await kit.upkeep({ keepMs: 10 * DAY });
  await kit.upkeep();
  expect([await kit.mirror.get('productOrder', id), await kit.mirror.events()]).toEqual([undefined, []]);
});

test('a handler that never returns is answered for, aborted, and holds up no later event', async () => {
  vi.useFakeTimers();
  const signals = [];
  let isDown = true;
  const handler = ({ id, signal }) =>
    id === '1' ? (signals.push(signal), never()) : isDown && Promise.reject(new Error('down'));
  const { post, listener, problems } = backend({ on: { [STATE]: handler }, handlerTimeoutMs: 1000 });
  expect((await after(1000, post(orderState('inprogress')))).status).toBe(200);
  expect([signals[0].aborted, problems[0].message]).toEqual([true, expect.stringContaining('longer than 1000 ms')]);
  await post(orderState('inprogress', 1, { id: '2' }));
  expect([await listener.retry(), signals.length]).toEqual([{ handled: 0, failed: 1 }, 1]);
  isDown = false;
  await vi.advanceTimersByTimeAsync(5 * MINUTE);
  expect([await after(1000, listener.retry()), signals.length]).toEqual([{ handled: 1, failed: 1 }, 2]);
});

test('a handler that succeeds after its time is not run again', async () => {
  vi.useFakeTimers();
  const handler = () => new Promise((resolve) => setTimeout(resolve, MINUTE));
  const { post, mirror } = backend({ on: { [STATE]: handler } });
  await after(MINUTE, post(orderState('inprogress')));
  expect(await mirror.events()).toMatchObject([{ handled: true, attempts: 1 }]);
});

test('a slow run that fails leaves the claim of the next run', async () => {
  vi.useFakeTimers();
  const rejections = [];
  const handler = () => new Promise((_, reject) => rejections.push(reject));
  const { post, listener } = backend({ on: { [STATE]: handler } });
  await after(5 * MINUTE, post(orderState('inprogress')));
  await after(0, void listener.retry());
  await after(0, rejections[0](new Error('at last')));
  expect([await listener.retry(), rejections.length]).toEqual([{ handled: 0, failed: 0 }, 2]);
});

test('a listener that lacks the handler leaves a failed event alone, on a retry and on a repeat', async () => {
  const store = createMemoryStore();
  const event = orderState('inprogress');
  await backend({ store, on: { [STATE]: () => Promise.reject(new Error('down')) } }).post(event);
  const { listener, post } = backend({ store });
  await post(event);
  expect(await listener.retry()).toEqual({ handled: 0, failed: 0 });
  expect(await backend({ store, on: { [STATE]: () => 0 } }).listener.retry()).toEqual({ handled: 1, failed: 0 });
});

test('an eventTime that is an hour ahead hides no later RTN, and is reported', async () => {
  let now = Date.parse(at(0));
  const { post, mirror, problems } = backend({ clock: { now: () => now } });
  await post({ ...orderState('inprogress'), eventTime: '2026-12-22T10:00:00+01:00' });
  now = Date.parse(at(10));
  await post(orderState('pending', 10, { additionalState: { code: '2005' } }));
  expect(await mirror.awaiting()).toMatchObject([{ state: 'pending.rtn', since: at(10) }]);
  expect(typesOf(problems)).toEqual(['eventTimeAhead']);
});

test("a simulator's clock that is far ahead keeps its order", async () => {
  const { post, mirror, problems } = backend({ clock: { now: () => Date.parse(at(0)) - DAY } });
  await post(orderState('inprogress', 30));
  await post(orderState('pending', 10));
  expect([await mirror.awaiting(), problems]).toEqual([[], []]);
});

test('refusals by authorize are reported once a minute, and counted for the health check', async () => {
  const kit = watched({ listening: { authorize: () => false } });
  for (const ms of [0, 1000, 1000, MINUTE]) {
    kit.time.now += ms;
    await kit.listener.fetch(new Request('http://operator.test/', { method: 'POST' }));
  }
  expect(kit.problems).toMatchObject([{ type: 'unauthorized' }, { message: expect.stringContaining('3 requests') }]);
  expect([(await kit.upkeep()).unauthorized, (await kit.upkeep()).unauthorized]).toEqual([4, 0]);
});

test('with a store that hangs, a notification gets 500, retry rejects, and upkeep names its failed steps', async () => {
  vi.useFakeTimers();
  const store = { ...createMemoryStore(), read: never, transact: never };
  const { post, listener, mirror, problems } = backend({ store, timeoutMs: 100 });
  expect([(await after(100, post(orderState('pending')))).status, typesOf(problems)]).toEqual([500, ['notStored']]);
  expect(
    await after(
      100,
      listener.retry().catch(({ name }) => name),
    ),
  ).toBe('TimeoutError');
  const client = createClient({ baseUrl: 'http://service.test', operator: '4', mirror, fetch: never });
  expect(await after(600, listener.upkeep(client, { keepMs: DAY }))).toMatchObject({
    ok: false,
    failedSteps: ['intents', 'reconcile', 'deadlines', 'retry', 'prune', 'count'],
  });
});

test('telemetry follows an event, and has no customer data even if the handler throws some', async () => {
  const entries = [];
  const on = { [STATE]: ({ resource }) => Promise.reject(new Error(resource.description)) };
  const { post } = backend({ on, onTelemetry: (entry) => entries.push(entry) });
  const event = orderState('inprogress', 0, { description: 'Klient Testowy' });
  await post(event);
  expect(entries).toMatchObject([
    { type: 'event', outcome: 'stored', eventId: event.eventId, kind: 'productOrder', id: '1' },
    { type: 'event', outcome: 'failed', attempt: 1, durationMs: expect.any(Number) },
    { type: 'problem', problem: 'handlerFailed', eventId: event.eventId },
  ]);
  expect(JSON.stringify(entries)).not.toContain('Testowy');
});

test.each([400, 403, 404, 422])('ok is false if every read gets %i, and true if just one does', async (status) => {
  const kit = watched();
  const { id } = await kit.given.order('inprogress');
  const error = { '@type': 'ErrorRepresentationV2', code: 50, reason: 'Odmowa', message: 'Odmowa' };
  const upkeepRefusing = (part) => {
    const fetch = async (url, init) => (url.includes(part) ? Response.json(error, { status }) : kit.fetch(url, init));
    return kit.listener.upkeep(kit.clientFor('4', { fetch }));
  };
  expect(await upkeepRefusing(id)).toMatchObject({ ok: true, reconciled: { failed: [{ id, status }] } });
  expect(await upkeepRefusing('/')).toMatchObject({ ok: false, failedSteps: [], reconciled: { stopped: false } });
  expect(await kit.upkeep({ maxRequests: 0 })).toMatchObject({ ok: true });
});
