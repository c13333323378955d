import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test, vi } from 'vitest';
import { call, flat, orderLine } from '../../journey.fixtures.ts';
import { never } from '../../waiting.fixtures.ts';
import { kitWith, ok, orderIn, refused, statesIn } from './delivery.fixtures.ts';

const event = (id, type, more = {}) => ({ resource: 'productOrder', id, type, ...more });

test('a listener gets every notification once, in the order of the outbox, with its ETag', async () => {
  const kit = await kitWith(ok);
  const { id } = await orderLine(kit);
  await orderLine(kit, { place: flat(2) });
  await kit.simulator.advance({ by: 'P10D' });
  const outbox = await kit.simulator.notifications('4');
  expect(statesIn(kit.posts)).toEqual(['inprogress', 'inprogress', 'completed', 'completed']);
  expect(kit.posts.map(({ body }) => body)).toEqual(outbox.map(({ body }) => body));
  for (const { delivery, attempts, body } of outbox)
    expect([delivery, attempts]).toEqual(['delivered', [{ at: body.eventTime, status: 200 }]]);
  expect(kit.posts.findLast(({ body }) => orderIn(body)?.id === id).headers).toEqual({
    'Content-Type': 'application/json; charset=UTF-8',
    ETag: (await call(kit, 'GET', `/productOrderManagement/v2/productOrder/${id}`)).etag,
  });
});

test('retries back off on the simulated clock, and hold back only their own resource', async () => {
  let broken;
  const kit = await kitWith((body) => (orderIn(body)?.id === broken ? new Response('', { status: 503 }) : ok()), {
    manual: true,
  });
  const [{ id }, other] = [await orderLine(kit), await orderLine(kit, { place: flat(2) })];
  broken = id;
  for (const each of [event(id, 'verify'), event(id, 'technicalFailure', { code: '2005' }), event(other.id, 'verify')])
    await kit.simulator.act(each);
  await kit.simulator.advance({ by: 'PT5M' });
  const waiting = await kit.simulator.notifications('4');
  expect(waiting.map(({ delivery, attemptCount }) => `${delivery} ${attemptCount}`)).toEqual([
    'pending 4',
    'pending 0',
    'pending 0',
    'delivered 1',
  ]);
  expect(waiting[0].attempts.map(({ at, status }) => `${at.slice(11, 19)} ${status}`)).toEqual([
    '09:00:00 503',
    '09:00:30 503',
    '09:01:30 503',
    '09:03:30 503',
  ]);
  expect(waiting[0].nextAttemptAt).toBe('2026-12-22T09:07:30+01:00');

  [broken, kit.posts.length] = ['none', 0];
  await kit.simulator.advance({ by: 'PT5M' });
  expect(kit.posts.map(({ body }) => body)).toEqual(waiting.slice(0, 3).map(({ body }) => body));
});

test('a notification is given up only after three days, keeps twenty attempts, and can be sent again', async () => {
  let answer = refused;
  const kit = await kitWith(() => answer(), { manual: true });
  await kit.simulator.act(event((await orderLine(kit)).id, 'verify'));
  await kit.simulator.advance({ by: 'P3D' });
  expect((await kit.simulator.notifications())[0].delivery).toBe('pending');
  await kit.simulator.advance({ by: 'P1D' });
  const [given] = await kit.simulator.notifications();
  expect(given).toMatchObject({ delivery: 'abandoned', attemptCount: kit.posts.length });
  expect(given.attempts).toHaveLength(20);
  expect(given.attempts[0]).toEqual({ at: '2026-12-22T09:00:00+01:00', error: 'No answer: ECONNREFUSED.' });
  expect(given.attempts[19].at > '2026-12-25T09:00:00+01:00').toBe(true);

  answer = ok;
  const again = await call(kit, 'POST', `/_sim/notifications/${given.id}/resend`);
  expect(again.body).toMatchObject({ delivery: 'delivered', body: given.body });
  expect((await call(kit, 'POST', '/_sim/notifications/nothing/resend')).status).toBe(404);
  await kit.simulator.setEndpoints('4', { notificationUrl: null });
  expect((await call(kit, 'POST', `/_sim/notifications/${given.id}/resend`)).status).toBe(409);
});

test('a dead listener costs a long move few posts, and gets everything once it is back', async () => {
  let answer = refused;
  const kit = await kitWith(() => answer());
  for (let number = 1; number <= 10; number++) await orderLine(kit, { place: flat(number) });
  await kit.simulator.advance({ by: 'P365D' });
  expect(kit.posts.length).toBeLessThan(250);
  answer = ok;
  await kit.simulator.advance({ by: 'PT1H' });
  expect(new Set((await kit.simulator.notifications()).map(({ delivery }) => delivery))).toEqual(
    new Set(['delivered']),
  );
});

test('a hanging listener holds up neither the API, the clock nor another operator', async () => {
  const kit = await kitWith((_, operator) => (operator === '4' ? never() : ok()), { patienceMs: 300 });
  const { id } = await orderLine(kit);
  await orderLine(kit, { operator: '7', place: flat(2) });
  await kit.simulator.advance({ by: 'P30D' });
  expect((await kit.client.orders.get(id)).state).toBe('completed');
  expect(statesIn(kit.posts.filter(({ operator }) => operator === '7'))).toEqual(['inprogress', 'completed']);
  expect(statesIn(kit.posts.filter(({ operator }) => operator === '4'))).toEqual(['inprogress']);
  await kit.simulator.reset();
});

test('a post with no answer fails at the time-out, and the next one is waited for again', async () => {
  let answer = never;
  const kit = await kitWith(() => answer(), { timeoutMs: 500, manual: true });
  await kit.simulator.act(event((await orderLine(kit)).id, 'verify'));
  const first = async () => (await kit.simulator.notifications())[0];
  await vi.waitFor(async () => expect((await first()).attempts[0]?.error).toBe('No answer within 500 ms.'), 10_000);
  answer = ok;
  await kit.simulator.advance({ by: 'PT1M' });
  expect((await first()).delivery).toBe('delivered');
});

test('a slow listener that answers in time again is waited for by clock moves again', async () => {
  let answerLate;
  const handledAt = [];
  const kit = await kitWith(async () => {
    if (kit.posts.length === 1) return new Promise((resolve) => (answerLate = resolve));
    await new Promise((resolve) => setTimeout(resolve, 20));
    handledAt.push(await kit.simulator.now());
    return ok();
  });
  // The test decides when real time is up.
  const timeouts = new Set();
  kit.sender.time.after = (_, callback) => (timeouts.add(callback), () => timeouts.delete(callback));

  const { id } = await orderLine(kit);
  const verifying = kit.simulator.act(event(id, 'verify'));
  await vi.waitFor(() => expect(answerLate).toBeDefined(), 10_000);
  for (const timeout of [...timeouts]) timeout();
  await verifying;
  answerLate(ok());
  await kit.simulator.act(event((await orderLine(kit, { place: flat(2) })).id, 'verify'));

  handledAt.length = 0;
  const before = kit.posts.length;
  await kit.simulator.advance({ by: 'P30D' });
  const posted = kit.posts.slice(before);
  expect(statesIn(posted)).toEqual(['completed', 'completed']);
  expect(handledAt).toEqual(posted.map(({ body }) => body.eventTime));
});

test('a notification that an API call brings about goes out with no control call', async () => {
  const kit = await kitWith(ok, { manual: true });
  const { id } = await orderLine(kit);
  await kit.simulator.act(event(id, 'requestEstimate', { cost: '900' }));
  await kit.client.orders.refuseEstimate(id);
  await vi.waitFor(() => expect(statesIn(kit.posts)).toEqual(['pending', 'cancelled']), 10_000);
});

test('a handler may call the API and the control API, and the clock waits for it', async () => {
  const seen = [];
  const kit = await kitWith(async (body) => {
    const order = orderIn(body);
    if (order?.state === 'inprogress') {
      seen.push((await kit.client.orders.get(order.id)).state, await kit.simulator.advance({ by: 'PT1H' }));
      await kit.simulator.act(event(order.id, 'technicalFailure', { code: '2005' }));
    }
    return ok();
  });
  await orderLine(kit);
  expect(await kit.simulator.advance({ by: 'P8D' })).toBe('2026-12-30T10:00:00+01:00');
  expect(seen).toEqual(['inprogress', '2026-12-22T10:00:30+01:00']);
  expect(statesIn(kit.posts)).toEqual(['inprogress', 'pending']);
});

test('two instances post each notification once, and their moves add up', async () => {
  const store = createMemoryStore();
  const got = [];
  const answer = async (body) => (got.push(body), await new Promise((resolve) => setTimeout(resolve, 1)), ok());
  const [one, two] = [await kitWith(answer, { store }), await kitWith(answer, { store })];
  for (let number = 1; number <= 6; number++) await orderLine(number % 2 ? one : two, { place: flat(number) });
  await Promise.all([one.simulator.advance({ by: 'P5D' }), two.simulator.advance({ by: 'P5D' })]);
  await one.simulator.settle();
  expect(await two.simulator.now()).toBe('2027-01-01T09:00:00+01:00');
  const outbox = await one.simulator.notifications();
  expect(outbox.length).toBeGreaterThanOrEqual(30);
  expect(got.map(({ eventId }) => eventId).sort()).toEqual(outbox.map(({ body }) => body.eventId).sort());
});

test('what a killed instance was posting is posted again when its lease runs out, and in order', async () => {
  const store = createMemoryStore();
  let networkNow = 0;
  const [killed, survivor] = [
    await kitWith(never, { store, manual: true, patienceMs: 10 }),
    await kitWith(ok, { store, manual: true, patienceMs: 500 }),
  ];
  killed.sender.time.now = survivor.sender.time.now = () => networkNow;
  const { id } = await orderLine(killed);
  await killed.simulator.act(event(id, 'verify'));
  networkNow = 79_000;
  await survivor.simulator.act(event(id, 'technicalFailure', { code: '2005' }));
  expect(survivor.posts).toEqual([]);
  networkNow = 80_000;
  await survivor.simulator.settle();
  expect(statesIn(survivor.posts)).toEqual(['inprogress', 'pending']);
  expect((await survivor.simulator.notifications())[0].attempts).toMatchObject([
    { error: expect.stringContaining('stopped') },
    { status: 200 },
  ]);
  await killed.simulator.reset();
});

test('the outbox is kept with no URL, and comes in pages', async () => {
  const kit = createTestKit();
  await orderLine(kit);
  await kit.simulator.advance({ by: 'P10D' });
  const { body: all } = await call(kit, 'GET', '/_sim/notifications?operator=4');
  expect(all[0]).toMatchObject({ delivery: 'kept', attempts: [] });
  const page = await call(kit, 'GET', '/_sim/notifications?operator=4&offset=1&limit=2');
  expect([page.body, page.headers.get('x-total-count')]).toEqual([all.slice(1, 3), String(all.length)]);
  for (const query of ['limit=-1', 'limit=', 'offset=x']) {
    const { status, body } = await call(kit, 'GET', `/_sim/notifications?${query}`);
    expect([status, body.message]).toEqual([400, expect.stringContaining(query.split('=')[0])]);
  }
});
