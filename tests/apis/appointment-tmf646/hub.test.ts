import { createMirror } from 'mwdk';
import { createClient, createHttpSender, createListener, createServerApp } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { describe, expect, test, vi } from 'vitest';
import { at, booking, plain, tmf } from './tmf646.fixtures.ts';

const callback = 'http://listener.test/a';

/** A kit whose posts never leave the process. */
function posting(answer = () => new Response(null, { status: 201 })) {
  const posts = [];
  const fetch = (url, init) => (posts.push({ url, ...JSON.parse(init.body) }), answer(url, init));
  return { ...tmf({ sender: createHttpSender({ fetch }) }), posts };
}

test('a listener is registered with 201 and removed with 204; then 409 and 404', async () => {
  const kit = tmf();
  const { status, body, headers } = await plain(kit, 'POST', '/hub', { callback });
  expect([status, body]).toEqual([201, { id: expect.any(String), callback, query: null }]);
  expect(headers.get('location')).toBe(`/api/hub/${body.id}`);
  expect((await plain(kit, 'POST', '/hub', { callback })).status).toBe(409);
  expect(await plain(kit, 'DELETE', `/hub/${body.id}`)).toMatchObject({ status: 204, body: undefined });
  expect((await plain(kit, 'DELETE', `/hub/${body.id}`)).status).toBe(404);
  expect((await plain(kit, 'POST', '/hub', { callback })).status).toBe(201);
});

test.each([[undefined], ['ftp://listener.test'], ['http://user:word@listener.test'], ['listener']])(
  'the callback %s gets 400',
  async (url) => {
    expect((await plain(tmf(), 'POST', '/hub', { callback: url })).status).toBe(400);
  },
);

test('the five notifications carry the id, the href and what changed', async () => {
  const { client, simulator, posts } = posting();
  await client.hub.register({ callback });
  const made = await client.appointments.book(booking());
  const { id, href } = made;
  await client.appointments.update(id, { state: 'validated', alarm: false, category: 'survey', ...at('2026-12-28') });
  await client.appointments.update(id, { state: 'validated', category: 'survey' });
  await simulator.settle();
  expect(posts.map(({ eventType, event }) => [eventType, event.appointment])).toEqual([
    ['appointmentCreationNotification', made],
    ['appointmentAttributeValueChangeNotification', { id, href, alarm: false }],
    ['appointmentCategoryChangeNotification', { id, href, category: 'survey' }],
    ['appointmentRescheduleNotification', { id, href, ...at('2026-12-28') }],
    ['appointmentStateChangeNotification', { id, href, state: 'validated' }],
  ]);
  expect((await simulator.notifications()).map(({ delivery }) => delivery)).toEqual(Array(5).fill('delivered'));
});

test('each listener gets what its query picks, is retried by itself, and gets nothing once removed', async () => {
  const { client, simulator, posts } = posting((url) => new Response(null, { status: url === callback ? 503 : 201 }));
  const failing = await client.hub.register({ callback });
  await client.hub.register({
    callback: 'http://listener.test/b',
    query: 'eventType=appointmentStateChangeNotification',
  });
  await client.appointments.cancel((await client.appointments.book(booking())).id);
  await simulator.advance({ by: 'PT30S' });
  const heard = () => posts.map(({ url, eventType }) => `${url.at(-1)} ${eventType}`).sort();
  const expected = [
    'a appointmentCreationNotification',
    'a appointmentCreationNotification',
    'b appointmentStateChangeNotification',
  ];
  expect(heard()).toEqual(expected);

  await client.hub.unregister(failing.id);
  await simulator.advance({ by: 'P1D' });
  expect(heard()).toEqual(expected);
  await expect(simulator.resend((await simulator.notifications())[0].id)).rejects.toThrow('is removed');
});

describe('the guard', () => {
  const token = 'a-token-of-some-length';
  async function register(guard, host, headers = {}) {
    const { simulator } = tmf();
    const init = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: JSON.stringify({ callback }),
    };
    const response = await createServerApp(simulator, { guard, control: false }).fetch(
      new Request(`http://${host}/api/hub`, init),
    );
    return [response.status, (await response.json()).reason, (await simulator.facts()).listeners.length];
  }

  test('refuses a foreign Host or Origin, and asks for the token', async () => {
    expect(await register({}, 'sim.test')).toEqual([403, 'Access denied', 0]);
    expect(await register({}, '127.0.0.1', { Origin: 'https://other.test' })).toEqual([403, 'Access denied', 0]);
    expect(await register({ token }, 'sim.test')).toEqual([401, 'Invalid credentials', 0]);
    expect(await register({ token }, 'sim.test', { 'X-Mwdk-Token': token })).toEqual([201, undefined, 1]);
  });

  test('covers every spelling of the path, and removal, but not appointments', async () => {
    const app = createServerApp(tmf().simulator);
    const status = async (method, path) => (await app.fetch(new Request(`http://sim.test${path}`, { method }))).status;
    expect([
      await status('POST', '/tmf/API/HUB/'),
      await status('DELETE', '/api/hub/1'),
      await status('GET', '/api/appointment'),
    ]).toEqual([403, 403, 200]);
  });
});

describe('the listener and the mirror', () => {
  function backend(on = {}) {
    const mirror = createMirror({ store: createMemoryStore(), operator: '4', profile: 'tmf646' });
    const onProblem = vi.fn();
    const listener = createListener({ mirror, profile: 'tmf646', on, onProblem });
    const post = (body) => listener.fetch(new Request(callback, { method: 'POST', body: JSON.stringify(body) }));
    return { mirror, listener, onProblem, post };
  }

  test.each([true, false])('follow an appointment (the client writes the mirror too: %s)', async (shared) => {
    const handler = vi.fn();
    const { mirror, listener, onProblem } = backend({ appointmentStateChangeNotification: handler });
    const { simulator, fetch } = posting((url, init) => listener.fetch(new Request(url, init)));
    const client = createClient({
      baseUrl: 'http://127.0.0.1:8646',
      fetch,
      profile: 'tmf646',
      mirror: shared ? mirror : undefined,
    });
    await client.hub.register({ callback });
    const { id } = await client.appointments.book(booking({ alarm: true, alarmAction: 'sms' }));
    await client.appointments.update(id, { alarm: false, category: 'survey', ...at('2026-12-28') });
    const last = await simulator.act({ resource: 'appointment', id, type: 'confirm' });
    expect(await mirror.get('appointment', id)).toEqual(last);
    expect(handler.mock.calls).toMatchObject([[{ id, resource: { state: 'validated' } }]]);
    expect(onProblem).not.toHaveBeenCalled();
    expect((await simulator.notifications())[0].attempts).toMatchObject([{ status: 201 }]);
  });

  test("read the text's own spellings, in any order, and report a step that the lifecycle forbids", async () => {
    const { mirror, post, onProblem } = backend();
    const send = (minute, eventType, image) =>
      post({
        eventId: `0000${minute}`,
        eventTime: `2026-12-22T09:0${minute}:00-04:00`,
        eventType,
        event: { appointment: { id: '5', href: 'h', ...image } },
      });
    await send(2, 'appointmentAttributeValueChangeNotification', { alarm: 'false' });
    await send(1, 'appointmentCreationNotification', booking({ state: 'initialised' }));
    expect(await mirror.get('appointment', '5')).toMatchObject({
      state: 'initialized',
      alarm: false,
      category: 'repair',
    });
    await send(3, 'appointmentStateChangeNotification', { state: 'cancelled' });
    await send(4, 'appointmentStateChangeNotification', { state: 'Validated' });
    expect(onProblem.mock.calls).toMatchObject([[{ type: 'forbiddenTransition' }]]);
    expect(await (await post({})).json()).toMatchObject({ code: 23, reason: 'Missing body field' });
  });
});

test('a hub that answers 204 gives the id in its Location', async () => {
  const fetch = () => new Response(null, { status: 204, headers: { Location: '/api/hub/a%2042' } });
  const callback = 'http://operator.test/events';
  expect(await tmf().clientFor('4', { fetch }).hub.register({ callback })).toEqual({ id: 'a 42', callback });
});
