// Credentials in a URL, ports that fetch blocks and answers that stall, with the real fetch on loopback.
import { defaultWorld } from 'mwdk';
import { createClient, createHttpSender, createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { activatorFor, serviceOrder, until } from '../activator/activator.fixtures.ts';
import { bitstream, cpe, ont, verified } from '../apis/ordering/orders.fixtures.ts';
import { mwdk, saved } from '../cli/command.fixtures.ts';
import { orderLine } from '../journey.fixtures.ts';
import { listening } from '../loopback.fixtures.ts';
import { serve } from '../storage/serve.fixtures.ts';
import { PATIENT } from '../waiting.fixtures.ts';

/** Another program, or another run of this file, may hold some of them. */
const BLOCKED_PORTS = [10080, 6566, 6665, 6666, 6668, 6669];
const PASSWORD = 's3kret@ż:/';
const USER_INFO = `jan:${encodeURIComponent(PASSWORD)}`;
const basic = (pair) => `Basic ${Buffer.from(pair).toString('base64')}`;
const BASIC = basic(`jan:${PASSWORD}`);
const withUser = (url, userInfo = USER_INFO) => url.replace('://', `://${userInfo}@`);

/** `seen` gets the Authorization header of each request. */
function watched(answer = (response) => void response.end('{}')) {
  const seen = [];
  const server = createServer((request, response) => (seen.push(request.headers.authorization), answer(response)));
  return { seen, server };
}

async function peer(answer = undefined) {
  const { seen, server } = watched(answer);
  return { seen, server, url: await listening(server) };
}

async function peerOnBlockedPort() {
  const { seen, server } = watched();
  for (const port of BLOCKED_PORTS) {
    if (!(await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => undefined))) continue;
    onTestFinished(async () => void (await once(server.close(), 'close')));
    return { seen, port, url: `http://127.0.0.1:${port}` };
  }
  throw new Error('Every blocked port is in use.');
}

async function notified(notificationUrl, options = {}) {
  const kit = createTestKit({ sender: createHttpSender({ ...PATIENT, ...options }) });
  const { id } = await orderLine(kit);
  await kit.simulator.setEndpoints('4', { notificationUrl });
  await kit.simulator.act({ resource: 'productOrder', id, type: 'verify' });
  return (await kit.simulator.notifications()).at(-1);
}

async function activated(activatorUrl, options = {}) {
  const kit = createTestKit({ sender: createHttpSender({ resultPatienceMs: 1, ...options }) });
  const { act } = await verified('newLine', { products: [bitstream(), ont, cpe] }, kit);
  await kit.simulator.setEndpoints('4', { activatorUrl });
  await act('complete');
  const last = async () => (await kit.simulator.activations()).at(-1);
  await until(async () => expect((await last()).attempts).not.toEqual([]));
  return last();
}

async function postResult(resultUrl) {
  const activator = activatorFor({ resultUrl, activate: () => undefined });
  await activator.fetch(
    new Request('http://operator.test', { method: 'POST', body: JSON.stringify(serviceOrder('A')) }),
  );
  return activator;
}

describe('credentials in a URL', () => {
  test.each([
    [USER_INFO, BASIC],
    ['jan:100%', basic('jan:100%')],
    ['jan%40firma.test:a@b', basic('jan@firma.test:a@b')],
    ['token', basic('token:')],
  ])('%s goes with a notification', async (userInfo, expected) => {
    const { url, seen } = await peer();
    expect(await notified(withUser(url, userInfo))).toMatchObject({ delivery: 'delivered' });
    expect([...new Set(seen)]).toEqual([expected]);
  });

  test('go with a service order, and with its result', async () => {
    const [operator, owner] = [await peer(), await peer()];
    await activated(withUser(operator.url));
    await postResult(withUser(owner.url));
    await until(() => expect([operator.seen[0], owner.seen[0]]).toEqual([BASIC, BASIC]));
  });

  test("go with the client's calls, unless its headers have their own, and stay out of errors and telemetry", async () => {
    const { url, seen } = await peer((response) =>
      response
        .writeHead(401, { 'Content-Type': 'application/json' })
        .end(JSON.stringify({ code: 41, reason: 'Refused', message: `${BASIC} means ${PASSWORD}` })),
    );
    const events = [];
    const options = { baseUrl: withUser(url), operator: '4', onTelemetry: (event) => events.push(event) };
    const error = await createClient(options)
      .orders.get('1')
      .catch((thrown) => thrown);
    expect(error.message).toContain('[hidden] means [hidden]');
    expect(inspect([error, events], { depth: 9 })).not.toContain('s3kret');
    const headers = () => ({ authorization: 'Bearer t' });
    await expect(createClient({ ...options, headers }).orders.get('1')).rejects.toThrow('401');
    expect(seen).toEqual([BASIC, 'Bearer t']);
  });

  test('stay out of each href', async () => {
    const kit = createTestKit({ baseUrl: withUser('http://127.0.0.1:8646') });
    const order = await kit.client.orders.get((await orderLine(kit)).id);
    expect(order.href).toMatch(/^http:\/\/127\.0\.0\.1:8646\//);
  });

  test('are hidden by the control API and the page', async () => {
    const url = withUser('http://operator.test/n');
    const { simulator } = createTestKit({
      world: { operators: defaultWorld.operators.map((each) => ({ ...each, activatorUrl: url })) },
    });
    const app = createServerApp(simulator, { page: createPage(simulator) });
    const patch = (notificationUrl) => ({ method: 'PATCH', body: JSON.stringify({ notificationUrl }) });
    for (const [path, init] of [['operators/4', patch(url)], ['facts'], ['page/notifications?operator=4']]) {
      const text = await (await app.request(`/_sim/${path}`, init)).text();
      expect(text).toContain('http://jan:***@operator.test/n');
      expect(text).not.toContain('s3kret');
    }
    const mistyped = await app.request('/_sim/operators/4', patch('htp://jan:s3kret@operator.test/n'));
    expect([mistyped.status, await mistyped.text()]).toEqual([400, expect.stringContaining('"***@operator.test/n')]);
  });

  test("are not the only secret that the facts hide: operators' tokens stay out too", async () => {
    const operators = defaultWorld.operators.map((each) => ({ ...each, tokens: [{ value: `s3kret-${each.id}` }] }));
    const app = createServerApp(createTestKit({ world: { operators } }).simulator);
    expect((await (await app.request('/_sim/facts')).json()).operators).toEqual(defaultWorld.operators);
  });

  test('are kept when the hidden form is sent back, but not for another server', async () => {
    const urls = [];
    const kit = createTestKit({ sender: { post: async ({ url }) => (urls.push(url), { status: 200 }) } });
    const { id } = await orderLine(kit);
    const set = (notificationUrl) => kit.simulator.setEndpoints('4', { notificationUrl });
    await expect(set('http://jan:***@operator.test/a')).rejects.toThrow('Type the password');
    await set(withUser('http://operator.test/a'));
    await expect(set('http://jan:***@other.test/a')).rejects.toThrow('Type the password');
    await set('http://jan:***@operator.test/b');
    await kit.simulator.act({ resource: 'productOrder', id, type: 'verify' });
    expect(urls.at(-1)).toBe(withUser('http://operator.test/b'));
  });

  test("stay out of the command's errors", async () => {
    const world = saved({ operators: [{ id: '4', name: 'A', notificationUrl: 'jan:s3kret@operator.test' }] });
    for (const args of [
      ['serve', '--base-url', withUser('http://operator.test')],
      ['world', 'check', world],
    ]) {
      const { code, err } = await mwdk(...args);
      expect([code, err]).toEqual([2, expect.stringContaining('***@operator.test')]);
      expect(err).not.toContain('s3kret');
    }
  });
});

describe('a port that fetch blocks', () => {
  const naming = (port) => expect.stringContaining(`blocks port ${port}, so nothing was sent`);

  test('fails a read and a write of the client at once, as a ConnectionError', async () => {
    const { url, port, seen } = await peerOnBlockedPort();
    let calls = 0;
    const client = createClient({ baseUrl: url, operator: '4', fetch: (...call) => (calls++, fetch(...call)) });
    const expected = { name: 'ConnectionError', failure: 'BLOCKED_PORT', message: naming(port) };
    await expect(client.orders.get('1')).rejects.toMatchObject(expected);
    await expect(client.batches.create('subjectPriorityLinks', 'linkId\n1')).rejects.toMatchObject(expected);
    expect([calls, seen]).toEqual([2, []]);
  });

  test('is named in the attempts of a notification and of a service order', async () => {
    const { url, port, seen } = await peerOnBlockedPort();
    expect((await notified(url)).attempts).toMatchObject([{ error: naming(port) }]);
    expect((await activated(url)).attempts).toMatchObject([{ error: naming(port) }]);
    expect(seen).toEqual([]);
  });

  test('makes the activator abandon a result at once', async () => {
    const { url, port } = await peerOnBlockedPort();
    const { problems } = await postResult(url);
    await until(() => expect(problems).toMatchObject([{ type: 'resultAbandoned', message: naming(port) }]));
  });

  test('is reported by mwdk serve', async () => {
    for (const port of BLOCKED_PORTS) {
      const { url, stop } = await serve(['--port', String(port)]);
      if (url) return expect((await stop('SIGTERM')).err).toContain(`fetch and browsers block port ${port}`);
    }
    throw new Error('Every blocked port is in use.');
  });
});

describe('an answer whose body stalls', () => {
  const stalling = (status) => peer((response) => void response.writeHead(status).write('{'));

  test.each([
    [200, 'delivered'],
    [503, 'pending'],
  ])('counts as its status %i for a notification, and its connection is closed', async (status, delivery) => {
    const { url, server } = await stalling(status);
    const closed = once(server, 'request').then(([, response]) => once(response, 'close'));
    expect(await notified(url)).toMatchObject({ delivery, attempts: [{ status }] });
    await closed;
  });

  test('is no answer to a service order, which is judged by that body', async () => {
    const { url } = await stalling(202);
    expect((await activated(url, { timeoutMs: 300 })).attempts).toMatchObject([{ error: 'No answer within 300 ms.' }]);
  });
});

test('the hint for a missing sender names the setting of nginx', async () => {
  const kit = createTestKit();
  const withoutUnderscores = (url, init) =>
    kit.fetch(url, { ...init, headers: Object.entries(init.headers).filter(([name]) => !name.includes('_')) });
  await expect(kit.clientFor('4', { fetch: withoutUnderscores }).orders.get('1')).rejects.toMatchObject({
    status: 400,
    code: 25,
    message: expect.stringContaining('underscores_in_headers on'),
  });
});

test("behind a proxy with a path prefix, the OpenAPI document names the proxy's URL", async () => {
  const baseUrl = 'http://proxy.test/mwdk';
  const response = await createServerApp(createTestKit({ baseUrl }).simulator).request('/_sim/openapi.json');
  expect((await response.json()).servers).toEqual([{ url: baseUrl }]);
});
