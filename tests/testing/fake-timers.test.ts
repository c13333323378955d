import { ConnectionError, UnknownOutcomeError } from 'mwdk/http';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withBackend } from './kit.fixtures.ts';

const LINK = '200000000100';

beforeEach(() => void vi.useFakeTimers({ now: new Date('2001-01-01') }));
afterEach(() => {
  const left = vi.getTimerCount();
  vi.useRealTimers();
  expect(left).toBe(0);
});

test('an order reaches the listener and the mirror with no timer run', async () => {
  const states = [];
  const on = { ProductOrderStateChangeNotification: ({ resource }) => states.push(resource.state) };
  const { given, simulator, mirror, client } = withBackend({ on });
  const products = [
    { specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } },
    { specification: 'CPE', characteristics: { modelCode: 'CPECOMBO', accessTerminal: 'true' } },
  ];
  const { id } = await given.order('acknowledged', { products });
  await simulator.advance({ by: 'P10D' });
  expect(states).toEqual(['inprogress', 'completed']);
  expect(await mirror.get('productOrder', id)).toEqual(await client.orders.get(id));
});

test('the listener is still there after a reset', async () => {
  const { given, simulator, posted } = withBackend();
  await simulator.reset();
  await given.order();
  expect(posted.map(({ eventType }) => eventType)).toContain('ProductOrderStateChangeNotification');
});

test('the client retries a read at once', async () => {
  const { simulator, client } = withBackend();
  await simulator.faults.add({ operation: 'GET product', status: 502, code: 1 });
  await simulator.faults.add({ type: 'drop', times: 2 });
  expect((await client.products.get(LINK)).id).toBe(LINK);
  expect(await simulator.faults.list()).toEqual([]);

  await simulator.faults.add({ type: 'drop', times: 3 });
  await expect(client.products.get(LINK)).rejects.toThrow(ConnectionError);
});

test('latency runs on the fake timers, so a time limit is tested at once', async () => {
  const { simulator, client, given } = withBackend();
  const { id } = await given.order('pending.rtn');
  await simulator.faults.add({ type: 'latency', ms: 5000 });
  const answered = vi.fn();
  void client.orders.get(id).then(answered);
  await vi.advanceTimersByTimeAsync(4999);
  expect(answered).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(answered).toHaveBeenCalled();

  await simulator.faults.add({ type: 'latency', ms: 60_000, operation: 'PATCH productOrder' });
  const outcome = client.orders.abandon(id).catch((error) => error);
  await vi.advanceTimersByTimeAsync(30_000);
  expect(await outcome).toBeInstanceOf(UnknownOutcomeError);
  expect((await client.orders.get(id)).state).toBe('cancelled');
});
