// Two simulators, each with its own connections, on one database.
import { buildBooking, buildSlotSearch, defaultWorld } from 'mwdk';
import { createManualClock } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { bookVisit, call, flat, heard, orderLine } from '../../journey.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';
import { atOnce } from '../../waiting.fixtures.ts';
import { serve, START } from '../serve.fixtures.ts';
import { postgresStore, scratchDatabase, server } from '../stores.fixtures.ts';

/** A kit that can be held up in the middle of a transaction, after it has read the time. */
async function instance(url, options) {
  const store = await postgresStore(url);
  const waiting = [];
  const lockOn = (transaction) => async (name) => {
    await waiting.shift()?.();
    await transaction.lock(name);
  };
  const transact = (work) => store.transact((transaction) => work({ ...transaction, lock: lockOn(transaction) }));
  return {
    ...createTestKit({ store: { ...store, transact }, ...options }),
    beforeNextLock: (act) => waiting.push(act),
  };
}

async function twoInstances(options = { clock: Date, startAt: START }) {
  const url = await scratchDatabase();
  return atOnce(2, () => instance(url, options));
}

/** Orders a line for each of several flats, through the instances in turn. */
async function orderLines(kits, count) {
  const ids = [];
  for (let index = 0; index < count; index++)
    ids.push((await orderLine(kits[index % 2], { place: flat(index + 1) })).id);
  return ids;
}

/** What was said of each order, whatever the order of the orders. */
const story = async (kit) => (await heard(kit)).map(String).sort();

describe.runIf(server)('two instances', () => {
  test('book no more visits than a slot takes', async () => {
    const kits = await twoInstances();
    const [slot] = await kits[0].client.appointments.searchSlots(
      buildSlotSearch({ operator: '4', place: flat(), from: START }),
    );
    const statuses = await atOnce(16, (index) =>
      kits[index % 2].client.appointments.book(buildBooking({ operator: '4', place: flat(index + 1), slot })).then(
        () => 'booked',
        (error) => error.status,
      ),
    );
    expect(statuses.sort()).toEqual([...Array(13).fill(422), ...Array(3).fill('booked')]);
  });

  test('let one of many changes with the same ETag through', async () => {
    const kits = await twoInstances();
    const { href } = await bookVisit(kits[0]);
    const { etag } = await call(kits[1], 'GET', href);
    const answers = await atOnce(10, (index) =>
      call(kits[index % 2], 'PATCH', href, { status: 'cancelled' }, { 'If-Match': etag }),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(9).fill(412)]);
  });

  test('add up their clock moves, and fire each deadline once', async () => {
    const [kits, alone] = [await twoInstances(), createTestKit()];
    await orderLines(kits, 8);
    await orderLines([alone, alone], 8);
    await atOnce(4, (index) => kits[index % 2].simulator.advance({ by: 'P5D' }));
    await alone.simulator.advance({ by: 'P20D' });
    for (const { simulator } of kits) expect(await simulator.now()).toBe('2027-01-11T09:00:00+01:00');
    expect((await heard(kits[0], 'productOrder')).filter(([, state]) => state === 'completed')).toHaveLength(8);
    expect(await story(kits[1])).toEqual(await story(alone));
  });

  test("judge a request by the new time when the other's clock move overtakes it", async () => {
    const [first, second] = await twoInstances();
    const { appointments } = first.client;
    const [slot] = await appointments.searchSlots(buildSlotSearch({ operator: '4', place: flat(), from: START }));
    first.beforeNextLock(() => second.simulator.advance({ to: slot.endDateTime }));
    const booking = buildBooking({ operator: '4', place: flat(), slot });
    await expect(appointments.book(booking, { check: false })).rejects.toMatchObject({ status: 422 });
  });

  test('never date a change before the one that it follows', async () => {
    const clock = createManualClock(START);
    const [first, second] = await twoInstances({ clock, manual: true });
    const { id } = await orderLine(first);
    const act = ({ simulator }, type, more) => simulator.act({ resource: 'productOrder', id, type, ...more });
    first.beforeNextLock(() => (clock.advance('PT1M'), act(second, 'verify')));
    await act(first, 'technicalFailure', { code: '2003' });
    const sent = (await first.simulator.notifications()).filter(({ resourceId }) => resourceId === id);
    expect(Object.values(sent.at(-1).body.event)).toMatchObject([{ state: 'pending' }]);
    expect(sent.at(-1).body.eventTime).toBe('2026-12-22T09:01:00+01:00');
  });

  test('never show a world half made while they are reset', async () => {
    const kits = await twoInstances();
    const [{ id }] = defaultWorld.lines;
    const repeat = async (count, work) => {
      for (let round = 0; round < count; round++) await work();
    };
    await atOnce(2, (index) =>
      Promise.all([
        repeat(5, () => kits[index].simulator.reset()),
        repeat(30, async () => expect(await kits[index].client.products.get(id)).toMatchObject({ id })),
      ]),
    );
    expect(await kits[0].simulator.facts()).toEqual(await createTestKit().simulator.facts());
  });

  test('share the outbox as processes, and one goes on when the other is killed', async () => {
    const received = [];
    const listener = createServer(async (request, response) => {
      received.push(await json(request));
      response.end();
    });

    const args = ['--database', await scratchDatabase(), '--now', START];
    const [first, second] = await atOnce(2, () => serve(args));
    await first.control('PATCH', '/operators/4', { notificationUrl: await listening(listener) });
    const ids = await orderLines([first, second], 6);
    await Promise.all([first, second].map(({ simulator }) => simulator.advance({ by: 'PT1H' })));
    await expect.poll(() => received.length, { timeout: 10_000 }).toBe((await heard(second)).length);
    // Once each has had its answer on record, no post is in flight to be repeated.
    const isRecorded = async () => (await second.simulator.notifications('4')).every(({ attempts }) => attempts.length);
    await expect.poll(isRecorded, { timeout: 10_000 }).toBe(true);
    await first.stop('SIGKILL');
    await second.simulator.advance({ by: 'P20D' });

    const sent = (await second.simulator.notifications('4')).map(({ body }) => body);
    expect(received).toHaveLength(sent.length);
    for (const id of ids) {
      const about = ({ event }) => Object.values(event)[0].id === id;
      expect(received.filter(about)).toEqual(sent.filter(about));
      expect(await second.client.orders.get(id)).toMatchObject({ state: 'completed' });
    }
    expect(await second.stop('SIGTERM')).toMatchObject({ code: 0 });
  });
});
