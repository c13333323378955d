// The operator's end under load, with a failing store, and with failing hooks.
import { createMemoryStore } from 'mwdk/memory';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { silenced } from '../console.fixtures.ts';
import { never } from '../waiting.fixtures.ts';
import { numbered, operator, serviceOrder, until } from './activator.fixtures.ts';

const MINUTE = 60_000;
const after = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const statesOf = ({ posts }) => posts.map(({ body }) => body.event.serviceOrder.state);

function fakeTime() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

/** A store whose calls go to `outage` while that is set. */
function unreliableStore() {
  const inner = createMemoryStore();
  const store = {
    outage: undefined,
    read: (work) => store.outage?.() ?? inner.read(work),
    transact: (work) => store.outage?.() ?? inner.transact(work),
  };
  return store;
}

describe('concurrency', () => {
  test.each([
    [undefined, 20],
    [3, 3],
  ])('of %s runs %i of 220 activations at once, and the wait is not part of timeoutMs', async (concurrency, limit) => {
    fakeTime();
    let [running, most] = [0, 0];
    async function activate() {
      most = Math.max(most, ++running);
      await after(1000);
      running--;
    }
    const end = operator({ activate, concurrency, timeoutMs: 1500 });
    for (let number = 0; number < 220; number++) await end.post(numbered(number));
    await pass(2 * MINUTE);
    expect([most, statesOf(end)]).toEqual([limit, Array(220).fill('completed')]);
  });

  test('a call that hangs frees its place when it times out', async () => {
    fakeTime();
    const activate = ({ serialNumber }) => (serialNumber === 'S-1' ? never() : undefined);
    const end = operator({ activate, concurrency: 1, timeoutMs: 1000 });
    for (const number of [1, 2]) await end.post(numbered(number));
    await pass(2000);
    expect(statesOf(end).sort()).toEqual(['completed', 'failed']);
  });

  test('an order that is still waiting at close() is left to the next instance', async () => {
    const store = createMemoryStore();
    const first = operator({ store, activate: never, concurrency: 1 });
    for (const number of [1, 2]) await first.post(numbered(number));
    await until(() => expect(first.devices).toHaveLength(1));
    await first.close();
    expect([first.devices.length, await operator({ store }).retry()]).toEqual([1, { resumed: 2 }]);
  });

  test.each([0, 1.5, '3'])('may not be %j', (concurrency) => {
    expect(() => operator({ concurrency })).toThrow('concurrency');
  });
});

test.each([
  ['60', 60_000],
  ['3600', 590_000],
])('after Retry-After: %s the result is posted again in %i ms', async (seconds, wait) => {
  fakeTime();
  const end = operator({ statuses: [new Response(null, { status: 429, headers: { 'Retry-After': seconds } })] });
  await end.post(serviceOrder('A'));
  await pass(wait - 500);
  expect(end.posts).toHaveLength(1);
  await pass(1000);
  expect(end.posts).toHaveLength(2);
});

describe.each([
  ['down', () => Promise.reject(new Error('down'))],
  ['silent', never],
])('a store that is %s', (_, outage) => {
  test('as activate returns does not cost the result, and no instance contradicts it later', async () => {
    fakeTime();
    const store = unreliableStore();
    const [end, other] = [operator({ store, activate: () => void (store.outage = outage) }), operator({ store })];
    await end.post(serviceOrder('A'));
    await pass(MINUTE);
    expect([statesOf(end), end.problems[0].type]).toEqual([['completed'], 'notStored']);
    await pass(11 * MINUTE);
    store.outage = undefined;
    expect(await end.retry()).toEqual({ resumed: 0 });
    await pass(MINUTE);
    expect([await other.retry(), statesOf(end), end.devices.length]).toEqual([{ resumed: 0 }, ['completed'], 1]);
    expect((await other.post(serviceOrder('A'))).body.state).toBe('completed');
  });

  test('holds up neither an answer, nor retry(), nor close()', async () => {
    const store = unreliableStore();
    const end = operator({ store, activate: never, storeTimeoutMs: 200 });
    await end.post(serviceOrder('A'));
    await until(() => expect(end.devices).toHaveLength(1));
    store.outage = outage;
    expect((await end.post(numbered(2))).status).toBe(500);
    await expect(end.retry()).rejects.toThrow(/down|time is up/);
    await end.close();
  });
});

describe('hooks', () => {
  test('an authorize that hangs gives 500, and one that refuses is reported', async () => {
    fakeTime();
    const answer = operator({ authorize: never }).post(serviceOrder('A'));
    await pass(MINUTE);
    const refusing = operator({ authorize: () => false });
    await refusing.post(serviceOrder('A'));
    expect([(await answer).status, refusing.problems]).toMatchObject([500, [{ type: 'refused' }]]);
  });

  test('a headers function that throws is named as the cause, and is called again', async () => {
    const error = new Error('no token for Anna Kowalska');
    const end = operator({ headers: vi.fn().mockRejectedValueOnce(error).mockResolvedValue({}) });
    await end.post(serviceOrder('A'));
    await end.results(1);
    expect(end.problems).toMatchObject([{ type: 'resultNotTaken', message: expect.stringMatching('headers'), error }]);
    expect(end.problems[0].message).not.toMatch('Kowalska');
  });

  test('onTelemetry hears of orders, runs, posts and problems, and of no device', async () => {
    const heard = [];
    const end = operator({ statuses: [429], onTelemetry: (entry) => heard.push(entry) });
    await end.post(serviceOrder('A'));
    await until(() => expect(heard).toHaveLength(5));
    expect(heard).toMatchObject([
      { type: 'event', source: 'activator', eventId: 'A', outcome: 'stored' },
      { type: 'event', eventId: 'A', outcome: 'handled', durationMs: expect.any(Number) },
      { type: 'call', operation: 'POST notification', outcome: 'refused', status: 429 },
      { type: 'problem', problem: 'resultNotTaken', externalId: 'A' },
      { type: 'call', outcome: 'ok', status: 201 },
    ]);
    expect(JSON.stringify(heard)).not.toMatch(/S-1|CPESTANDARD/);
  });

  test.each([
    ['rejects', () => Promise.reject(new Error('broken'))],
    ['hangs', never],
  ])('a hook that %s fails nothing else', async (_, hook) => {
    fakeTime();
    silenced('warn');
    const end = operator({ statuses: [503], onTelemetry: hook, onProblem: hook });
    expect((await end.post(serviceOrder('A'))).status).toBe(202);
    await pass(5000);
    expect(statesOf(end)).toEqual(['completed', 'completed']);
  });
});
