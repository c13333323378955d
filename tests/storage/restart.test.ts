// A second simulator on the same store is a restart, or another instance.
import { defaultWorld, StorageError } from 'mwdk';
import { createManualClock, createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, flat, orderLine } from '../journey.fixtures.ts';

const at = (time) => `2026-12-22T${time}:00+01:00`;

function instances() {
  const [store, clock] = [createMemoryStore(), createManualClock(at('20:00'))];
  return { store, clock, start: (options = {}) => createTestKit({ store, clock, ...options }) };
}

describe('stored time', () => {
  test.each([
    ['the same start', { startAt: at('09:00') }, '11:00', '11:00'],
    ['an earlier start', { startAt: at('07:00') }, '11:00', '11:00'],
    ['a start that it has passed', { startAt: at('10:00') }, '11:00', '11:00'],
    ['a later start', { startAt: at('15:00') }, '15:00', '15:00'],
    ['no start', {}, '11:00', '11:00'],
    ['a speed', { speed: 1 }, '11:00', '12:00'],
  ])('that stood at 11:00 meets %s', async (_name, options, first, anHourLater) => {
    const { clock, start } = instances();
    await start({ startAt: at('09:00') }).simulator.advance({ by: 'PT2H' });
    clock.advance('PT1H');
    const { simulator } = start(options);
    expect(await simulator.now()).toBe(at(first));
    clock.advance('PT1H');
    expect(await simulator.now()).toBe(at(anHourLater));
  });

  test('that runs goes on while nothing is running, and an earlier start only stops it', async () => {
    const { clock, start } = instances();
    await start().simulator.advance({ by: 'PT1H' });
    clock.advance('PT1H');
    expect(await start().simulator.now()).toBe(at('22:00'));
    expect(await start({ startAt: at('09:00') }).simulator.now()).toBe(at('22:00'));
  });

  test('does not go back past a write when the clock does', async () => {
    const { clock, start } = instances();
    const kit = start();
    await kit.simulator.now();
    clock.advance('PT2H');
    await orderLine(kit);
    clock.set(at('08:00'));
    expect([await kit.simulator.now(), await start().simulator.now()]).toEqual([at('22:00'), at('22:00')]);
  });

  test('is fast only while a simulator runs', async () => {
    const { clock, start } = instances();
    const { simulator } = start({ startAt: at('09:00'), speed: 60 });
    for (let second = 0; second < 10; second++) await simulator.settle().then(() => clock.advance('PT1S'));
    expect(await simulator.now()).toBe(at('09:10'));
    // Three fast seconds, and then an hour at the clock's own pace.
    clock.advance('PT1H3S');
    expect(await start().simulator.now()).toBe(at('10:13'));
  });

  test('fires the deadlines that a later start has passed, each at its own time', async () => {
    const { start } = instances();
    const { id, visit } = await orderLine(start({ startAt: at('09:00') }));
    expect(await start({ startAt: '2027-02-01T00:00:00Z' }).client.orders.get(id)).toMatchObject({
      state: 'completed',
      completionDate: visit.validFor.endDateTime,
    });
  });

  test.each([-1, NaN, 86_401, '2'])('refuses the speed %s', (speed) =>
    expect(() => createTestKit({ speed })).toThrow('from 0 to 86400'),
  );
});

describe('a reset', () => {
  test('gives every instance the first state, even if the one that began it gets no further', async () => {
    const { store, start } = instances();
    const [first, second] = [start({ startAt: at('09:00') }), start()];
    for (const reset of [() => first.simulator.reset(), () => second.simulator.reset(), () => store.clear()]) {
      const { id } = await orderLine(first);
      await second.simulator.advance({ by: 'PT1H' });
      await reset();
      expect(await second.client.products.get(defaultWorld.lines[0].id)).toMatchObject({ status: 'active' });
      await expect(first.client.orders.get(id)).rejects.toMatchObject({ status: 404 });
      expect([await first.simulator.now(), await second.simulator.now()]).toEqual([at('09:00'), at('09:00')]);
    }
  });
});

describe('a stored state', () => {
  const { operators, buildings, lines } = structuredClone(defaultWorld);

  test('goes on in a world that has grown, and then needs what was added', async () => {
    const { start } = instances();
    const { id } = await orderLine(start());
    const reordered = lines.map((line) => Object.fromEntries(Object.entries(line).reverse()));
    const grown = start({ world: { operators: [...operators, { ...operators[0], id: '5' }], lines: reordered } });
    expect(await grown.client.orders.get(id)).toMatchObject({ id });
    await orderLine(grown, { operator: '5', place: flat(2) });
    await expect(start().simulator.now()).rejects.toThrow('the operator "5"');
  });

  test.each([
    [{ operators: operators.filter(({ id }) => id !== '9'), lines }, 'the operator "9"'],
    [{ buildings: buildings.filter(({ id }) => !id.includes('#131')), lines }, 'the building "937474#11937#131'],
    [{ lines: lines.slice(1) }, 'other installed lines'],
  ])('is refused a world that has lost something (%#), and stays as it was', async (world, cause) => {
    const { start } = instances();
    await start().simulator.now();
    const { simulator } = start({ world, startAt: '2030-01-01T00:00:00Z' });
    await expect(simulator.now()).rejects.toThrow(cause);
    await expect(simulator.reset()).rejects.toThrow(StorageError);
    expect(await start().simulator.now()).toBe(at('20:00'));
  });

  test("goes back and forth between the default world and version 0.1's, which lacks building 199", async () => {
    const { start } = instances();
    const world = { buildings: buildings.filter(({ id }) => !id.endsWith('#199')), lines };
    const { id } = await orderLine(start({ world }));
    const stranded = await orderLine(start(), { place: flat(1, 199) });
    const { simulator, client } = start({ world });
    await simulator.advance({ by: 'P10D' });
    expect(await client.orders.get(id)).toMatchObject({ state: 'completed' });
    expect(await client.orders.get(stranded.id)).toMatchObject({ state: 'rejected' });
  });

  test('needs a building 199 that the user has added', async () => {
    const { start } = instances();
    const others = buildings.filter(({ id }) => !id.endsWith('#199'));
    await start({ world: { buildings: [...others, { id: '937474#11937#199' }], lines } }).simulator.now();
    await expect(start({ world: { buildings: others, lines } }).simulator.now()).rejects.toThrow('#199');
    expect(await start().simulator.now()).toBe(at('20:00'));
  });

  test('is refused if a newer mwdk shaped its records', async () => {
    const { store, start } = instances();
    await start().simulator.now();
    await store.transact((transaction) => transaction.put('simulation', 'world', { format: 99 }));
    await expect(start().simulator.now()).rejects.toThrow(/format 99.*Upgrade/);
  });

  test('keeps each href and ETag under another address, while HAL links lead to the one that answers', async () => {
    const { start } = instances();
    const [first, second] = [start({ baseUrl: 'http://127.0.0.1:1' }), start({ baseUrl: 'http://127.0.0.1:2' })];
    const { href } = await first.client.orders.get((await orderLine(first)).id);
    const { pathname } = new URL(href);
    const read = (kit) => call(kit, 'GET', pathname, undefined, { Accept: 'application/hal+json' });
    expect(await read(second)).toMatchObject({
      etag: (await read(first)).etag,
      body: { href: `http://127.0.0.1:1${pathname}`, _links: { self: { href: `http://127.0.0.1:2${pathname}` } } },
    });
  });
});
