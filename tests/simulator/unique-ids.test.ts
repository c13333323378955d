import { uniqueIds } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { bookVisit, flat } from '../journey.fixtures.ts';
import { serve, START } from '../storage/serve.fixtures.ts';

async function idsOfAnOrder({ given, simulator }) {
  const { id } = await given.order('inprogress');
  return [id, (await simulator.notifications('4')).at(-1).body.eventId];
}

test('unique ids differ after a reset, in a new simulator, and between instances, even while the clock stands', async () => {
  const clock = { now: () => Date.parse('2027-03-01T10:00:00Z') };
  const store = createMemoryStore();
  const start = (options = {}) => createTestKit({ ids: uniqueIds(clock), ...options });
  const kit = start({ store });
  const ids = await idsOfAnOrder(kit);
  await kit.simulator.reset();
  for (const next of [kit, start({ store }), start()]) ids.push(...(await idsOfAnOrder(next)));
  expect(new Set(ids).size).toBe(8);
  expect(ids[0]).toMatch(/^\d{12}$/);
});

test('a new process starts later than the last one, because time has passed', () => {
  const originAt = (time) => uniqueIds({ now: () => Date.parse(time) }).origin();
  expect(originAt('2030-01-01T00:00:01Z') - originAt('2030-01-01T00:00:00Z')).toBe(1000);
  expect(() => uniqueIds(undefined)).toThrow('uniqueIds(Date)');
});

test('mwdk serve --unique-ids repeats no id after a reset', async () => {
  const kit = await serve(['--unique-ids', '--now', START]);
  const book = () => bookVisit(kit, { place: flat(1), from: '2026-12-28' });
  const { id } = await book();
  await kit.control('POST', '/reset');
  const next = await book();
  expect(next.id).not.toBe(id);
  expect((await kit.client.appointments.list()).items).toEqual([next]);
});
