// What notifications and service orders have in common, tested on both.
import { createHttpSender } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { createServer } from 'node:http';
import { describe, expect, test, vi } from 'vitest';
import { bitstream, cpe, ont, verified } from '../../apis/ordering/orders.fixtures.ts';
import { orderLine } from '../../journey.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';
import { PATIENT } from '../../waiting.fixtures.ts';

const NETWORK_NOW = 1000;
const lease = { token: expect.any(Number), since: NETWORK_NOW, until: NETWORK_NOW + 80_000 };

/** `prepare` returns the function that causes one post. */
const KINDS = [
  {
    name: 'a notification',
    setting: 'notificationUrl',
    async prepare(kit) {
      const { id } = await orderLine(kit);
      return () => kit.simulator.act({ resource: 'productOrder', id, type: 'verify' });
    },
    records: (kit) => kit.simulator.notifications(),
    undelivered: { delivery: 'pending', nextAttemptAt: '2026-12-22T09:00:30+01:00' },
    storedLease: async (reader) => (await reader.find('lane', 'leased:4'))[0].lease,
    expectedLease: { ...lease, at: '2026-12-22T09:00:00+01:00', awaited: true },
  },
  {
    name: 'a service order',
    setting: 'activatorUrl',
    async prepare(kit) {
      const { act } = await verified('newLine', { products: [bitstream(), ont, cpe] }, kit);
      return () => act('complete');
    },
    records: (kit) => kit.simulator.activations(),
    undelivered: { state: 'requested' },
    storedLease: async (reader) => (await reader.find('serviceOrder', 'open'))[0].data.posting,
    expectedLease: { stage: 'leased', ...lease },
  },
];

const TIMES = { ...PATIENT, resultPatienceMs: 30_000 };
const unavailable = () => new Response('', { status: 503 });

describe.each(KINDS)('$name', ({ setting, prepare, records, undelivered, storedLease, expectedLease }) => {
  async function setUp(sender, { url = 'http://operator.test/', ...options } = {}) {
    const kit = createTestKit({ sender, ...options });
    const cause = await prepare(kit);
    await kit.simulator.setEndpoints('4', { [setting]: url });
    return { ...kit, cause, last: async () => (await records(kit)).at(-1) };
  }

  test.each([300, 302, 307])('is not delivered by a %i, and the redirect is not followed', async (status) => {
    let requests = 0;
    const server = createServer((_, response) =>
      response.writeHead(++requests === 1 ? status : 202, { Location: '/elsewhere' }).end(),
    );
    const { cause, last } = await setUp(createHttpSender({ ...TIMES, resultPatienceMs: 1000 }), {
      url: await listening(server),
    });
    await cause();
    await vi.waitFor(async () => expect((await last()).attempts).toHaveLength(1), 10_000);
    expect([await last(), requests]).toMatchObject([{ ...undelivered, attempts: [{ status }] }, 1]);
  });

  test('is waited for by a sender that has no time, and what the sender throws is recorded', async () => {
    async function post() {
      await new Promise((resolve) => setTimeout(resolve, 30));
      throw new Error('x'.repeat(300));
    }
    const { cause, last } = await setUp({ post });
    await cause();
    expect(await last()).toMatchObject({ ...undelivered, attempts: [{ error: 'x'.repeat(200) }] });
  });

  test('holds a lease in format 1 while it is posted', async () => {
    const store = createMemoryStore();
    let stored;
    const fetch = async () => ((stored = await store.read(storedLease)), unavailable());
    const sender = createHttpSender({ ...TIMES, fetch });
    sender.time.now = sender.activationTime.now = () => NETWORK_NOW;
    await (await setUp(sender, { store })).cause();
    expect(stored).toEqual(expectedLease);
  });

  test.each(['the control call', 'settle'])('fails %s if the store cannot record the outcome', async (waiter) => {
    const memory = createMemoryStore();
    let [isDown, answer] = [false, undefined];
    const transact = (work) => (isDown ? Promise.reject(new Error('The store is down.')) : memory.transact(work));
    const fetch = () => new Promise((resolve) => (answer = resolve));
    const kit = await setUp(createHttpSender({ ...TIMES, fetch }), { store: { ...memory, transact } });
    const causing = kit.cause().catch((error) => error);
    await vi.waitFor(() => expect(answer).toBeDefined(), 10_000);
    const waiting = waiter === 'settle' ? kit.simulator.settle().catch((error) => error) : causing;
    await new Promise((resolve) => setTimeout(resolve, 10));
    isDown = true;
    answer(unavailable());
    expect((await waiting)?.message).toBe('The store is down.');
  });

  test('that is answered after a reset leaves no record', async () => {
    let answer;
    const kit = await setUp(createHttpSender({ ...TIMES, fetch: () => new Promise((resolve) => (answer = resolve)) }));
    const causing = kit.cause();
    await vi.waitFor(() => expect(answer).toBeDefined(), 10_000);
    await kit.simulator.reset();
    answer(unavailable());
    await causing;
    await kit.simulator.settle();
    expect(await records(kit)).toEqual([]);
  });
});
