import { createSimulator, defaultWorld } from 'mwdk';
import { createManualClock } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, orderLine } from '../journey.fixtures.ts';

describe('the clock', () => {
  test('moves by a duration or to a time, and two moves at once add up', async () => {
    const kit = createTestKit();
    await Promise.all([1, 2].map(() => call(kit, 'POST', '/_sim/clock', { by: 'PT1H' })));
    expect((await call(kit, 'GET', '/_sim/clock')).body).toEqual({ now: '2026-12-22T11:00:00+01:00' });
    expect((await call(kit, 'POST', '/_sim/clock', { to: '2027-06-01T00:00:00Z' })).body).toEqual({
      now: '2027-06-01T02:00:00+02:00',
    });
  });

  test.each([
    [{ to: '2026-12-22T08:00:00+01:00' }, 'only moves forward'],
    [{ to: '2027-01-01T00:00:00' }, 'offset'],
    [{ by: '2 hours' }, 'ISO 8601'],
    [{ by: 'P100Y' }, 'limited'],
    [{ by: `P${'9'.repeat(30)}D` }, '9999'],
    [{}, 'either'],
    [{ after: 'PT1H' }, '/after'],
    ['{', 'JSON'],
    [undefined, 'object'],
  ])('refuses %j', async (move, cause) => {
    expect(await call(createTestKit(), 'POST', '/_sim/clock', move)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(cause) },
    });
  });

  test('that runs by itself is caught up with before an answer', async () => {
    const clock = createManualClock('2026-12-22T09:00:00+01:00');
    const kit = createTestKit({ clock });
    const { id } = await orderLine(kit);
    clock.advance('P30D');
    expect(await kit.client.orders.get(id)).toMatchObject({
      state: 'completed',
      completionDate: '2026-12-28T10:00:00+01:00',
    });
  });
});

describe('the back office', () => {
  test('is refused a move that the lifecycle forbids, and told what it allows', async () => {
    const kit = createTestKit();
    const { id } = await orderLine(kit);
    const answer = await call(kit, 'POST', '/_sim/events', {
      resource: 'productOrder',
      id,
      type: 'technicalFailure',
      code: '2003',
    });
    expect(answer).toMatchObject({ status: 409, body: { allowed: expect.arrayContaining(['verify', 'reject']) } });
    expect(answer.body.allowed).not.toContain('cancel');
  });

  test.each([
    [{ resource: 'productOrder', id: '1', type: 'verify' }, 404],
    [{ resource: 'constructor', id: '1', type: 'verify' }, 400],
    [{ resource: 'productOrder', id: '1' }, 400],
    [[], 400],
  ])('sending %j gets %i', async (event, status) => {
    expect((await call(createTestKit(), 'POST', '/_sim/events', event)).status).toBe(status);
  });

  test('in manual mode does nothing until it is told to', async () => {
    const kit = createTestKit({ manual: true });
    const { id } = await orderLine(kit);
    await kit.simulator.advance({ by: 'P2D' });
    expect((await kit.client.orders.get(id)).state).toBe('acknowledged');
    expect(await kit.simulator.act({ resource: 'productOrder', id, type: 'verify' })).toMatchObject({
      state: 'inprogress',
    });
  });
});

test("an operator's URLs are set, merged and removed", async () => {
  const kit = createTestKit();
  const patch = (id, body) => call(kit, 'PATCH', `/_sim/operators/${id}`, body);
  await patch('4', { notificationUrl: 'http://127.0.0.1/n', activatorUrl: 'http://127.0.0.1/a' });
  expect((await patch('4', { activatorUrl: null })).body).toEqual({ notificationUrl: 'http://127.0.0.1/n' });
  expect([(await patch('4', { notificationUrl: 'here' })).status, (await patch('5', {})).status]).toEqual([400, 404]);
});

test('a reset goes back to the first state, and the same calls then give the same bytes', async () => {
  const kit = createTestKit();
  const story = async () => {
    await orderLine(kit);
    await kit.simulator.advance({ by: 'P10D' });
    return JSON.stringify([await kit.simulator.facts(), await kit.simulator.notifications()]);
  };
  const first = await story();
  expect((await call(kit, 'POST', '/_sim/reset')).body).toEqual({ now: '2026-12-22T09:00:00+01:00' });
  expect(await kit.simulator.notifications()).toEqual([]);
  expect(await story()).toBe(first);
});

test('simulators share nothing, and their ids follow the seed', async () => {
  const [first, same, other] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await orderLine(createTestKit({ seed }))).id),
  );
  expect([same === first, other === first]).toEqual([true, false]);
});

test.each([
  [{ world: { buildings: [{ ...defaultWorld.buildings[0], slotCapacity: 'three' }] } }, '/buildings/0/slotCapacity'],
  [{ world: { lines: [{ ...defaultWorld.lines[0], owner: '5' }] } }, '/lines/0/owner'],
  [{ world: { operator: [] } }, '/operator: Unknown field'],
  [{ policy: { calendar: { booking: { minWorkingDays: -1 } } } }, '/calendar/booking/minWorkingDays'],
])('a mistake in the settings is reported with its path: %#', (options, path) => {
  expect(() => createTestKit(options)).toThrow(path);
});

test('a simulator with no store says where to get one', () => {
  expect(() => createSimulator({})).toThrow('createMemoryStore');
});
