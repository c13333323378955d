import { Hono } from 'hono';
import { createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';

const token = 'a-token-for-the-test';
const own = 'http://127.0.0.1:8646';
const basic = (password) => `Basic ${btoa(`anyone:${password}`)}`;

/** Tries to move the clock, in this process, and gives the status. `peer` is who seems to be connected. */
async function tryMove(headers, { guard = undefined, peer = '127.0.0.1', path = '/_sim/clock' } = {}) {
  const { simulator } = createTestKit();
  const app = createServerApp(simulator, { guard });
  const before = await simulator.now();
  const { status } = await new Hono()
    .route('/', app)
    .route('/opl', app)
    .request(
      own + path,
      { method: 'POST', headers, body: '{"by":"PT1H"}' },
      { incoming: { socket: { remoteAddress: peer } } },
    );
  expect((await simulator.now()) !== before).toBe(status === 200);
  return status;
}

describe('the control API with no token', () => {
  test.each([
    [{}, 200],
    [{ Host: 'localhost:8646', Origin: 'http://localhost:8646' }, 200],
    [{ Host: '[::1]:8646' }, 200],
    [{ Origin: own, 'Sec-Fetch-Site': 'same-origin' }, 200],
    [{ Origin: 'https://elsewhere.test' }, 403],
    [{ Origin: 'http://127.0.0.1:3000' }, 403],
    [{ Origin: 'null' }, 403],
    [{ 'Sec-Fetch-Site': 'cross-site' }, 403],
    [{ Host: 'elsewhere.test:8646', Origin: 'http://elsewhere.test:8646' }, 403],
    [{ Host: '127.0.0.1.elsewhere.test' }, 403],
    [{ Host: 'notlocalhost' }, 403],
    [{ 'X-Forwarded-For': '192.0.2.1' }, 403],
  ])('answers %j with %i', async (headers, status) => expect(await tryMove(headers)).toBe(status));

  test('refuses another machine, whatever Host it sends', async () => {
    expect(await tryMove({ Host: 'localhost' }, { peer: '192.0.2.1' })).toBe(403);
    expect(await tryMove({}, { peer: '::ffff:127.0.0.1' })).toBe(200);
  });

  test('takes the host names that it is given', async () => {
    expect(await tryMove({ Host: 'opl.test' }, { guard: { hosts: ['OPL.test'] } })).toBe(200);
    expect((await createTestKit({ baseUrl: 'https://opl.test' }).fetch('/_sim/clock')).status).toBe(200);
  });

  test.each(['/opl/_sim/clock', '/%5Fsim/clock', '/_sim', '/_sim/', '/_sim/a/later/route'])('guards %s', async (path) =>
    expect(await tryMove({ Origin: 'https://elsewhere.test' }, { path })).toBe(403),
  );

  test('may be linked to but not framed, and leaves the MWDK API open', async () => {
    const { fetch } = createTestKit();
    const from = (destination) => ({ headers: { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': destination } });
    expect((await fetch('/_sim/clock', from('document'))).headers.get('X-Frame-Options')).toBe('SAMEORIGIN');
    expect((await fetch('/_sim/clock', from('iframe'))).status).toBe(403);
    const headers = { Host: 'elsewhere.test', TMF_REQUEST_SENDER: '4' };
    expect((await fetch('/appointmentManagement/v2/appointment/1', { headers })).status).toBe(404);
  });
});

describe('the control API with a token', () => {
  test.each([
    [{ Authorization: `Bearer ${token}` }, 200],
    [{ Authorization: basic(token), Origin: 'https://opl.test' }, 200],
    [{ Authorization: "Bearer an-operator's-own", 'X-Mwdk-Token': token }, 200],
    [{}, 401],
    [{ Authorization: `Bearer ${token}x` }, 401],
    [{ Authorization: basic('') }, 401],
    [{ Authorization: 'Basic !' }, 401],
    [{ Authorization: basic(token), Origin: 'https://elsewhere.test' }, 403],
  ])('answers %j from another machine with %i', async (headers, status) =>
    expect(await tryMove({ Host: 'opl.test', ...headers }, { guard: { token }, peer: '192.0.2.1' })).toBe(status),
  );

  test('asks this machine too, in a way that makes a browser prompt', async () => {
    const answer = await createServerApp(createTestKit().simulator, { guard: { token } }).request('/_sim/clock');
    expect([answer.status, answer.headers.get('WWW-Authenticate')]).toEqual([401, 'Basic realm="mwdk"']);
  });

  test.each(['', 'short', 'sixteen or more, with spaces'])('refuses the token %j', (weak) =>
    expect(() => createServerApp(createTestKit().simulator, { guard: { token: weak } })).toThrow('at least 16'),
  );
});
