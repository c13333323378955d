import { uniqueIds } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { connected } from '../../mirror/backend.fixtures.ts';

const STATE = 'ProductOrderStateChangeNotification';

test('a lost notification is never posted, holds back no other, and can be resent', async () => {
  const { simulator, given, mirror } = await connected();
  await simulator.faults.add({ type: 'lose', eventType: STATE, resource: 'productOrder' });
  await given.order('pending.rtn');
  await simulator.advance({ by: 'PT2H' });
  const [lost, ...others] = await simulator.notifications('4');
  expect(lost).toMatchObject({ delivery: 'lost', attemptCount: 0 });
  expect(others.map(({ delivery }) => delivery)).toEqual(['delivered', 'delivered']);
  expect(await mirror.events()).toHaveLength(2);
  expect(await simulator.resend(lost.id)).toMatchObject({ delivery: 'delivered' });
  expect(await mirror.events()).toHaveLength(3);
});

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
