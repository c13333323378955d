// Every route that steers the simulator, taken from the app itself, so that a new one is covered. All in this process.
import { profiles } from '@mwdk/core/src/registry/profile/profiles.ts';
import { createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';

const token = 'a-token-for-the-test';

test.for(Object.values(profiles))('in $name, no route steers for a stranger', async ({ name, operations }) => {
  const { simulator } = createTestKit({ profile: name });
  const [open, locked] = [undefined, { token }].map((guard) =>
    createServerApp(simulator, { guard, page: createPage(simulator) }),
  );
  const routes = [
    ...['/_sim/', '/_sim/page/script.js', '/_sim/page/requests'].map((path) => ({ method: 'GET', path })),
    // The health check is open to all: it changes nothing and shows no data.
    ...open.routes.filter(({ path }) => path !== '/*' && path !== '/health'),
    ...operations
      .filter(({ setsCallbackUrl }) => setsCallbackUrl)
      .flatMap(({ method, api, routes }) => routes.map(({ path }) => ({ method, path: api + path }))),
  ];
  expect(routes.length).toBeGreaterThan(10);
  expect(routes.some(({ path }) => path === '/api/hub')).toBe(name === 'tmf646');

  for (const { method, path } of routes) {
    const statusOf = async (app, headers, remoteAddress = '127.0.0.1') => {
      const url = `http://127.0.0.1:8646${path.replace(/:[^/]+|\*/g, '1')}`;
      const init = { method: method === 'ALL' ? 'POST' : method, headers };
      const response = await app.request(url, init, { incoming: { socket: { remoteAddress } } });
      await response.body?.cancel();
      return response.status;
    };
    const refused = [
      await statusOf(open, { Origin: 'https://elsewhere.test' }),
      await statusOf(open, { Host: 'elsewhere.test' }),
      await statusOf(open, {}, '192.0.2.1'),
      await statusOf(locked, {}),
      await statusOf(locked, { 'X-Mwdk-Token': token, Origin: 'https://elsewhere.test' }),
    ];
    expect(refused, `${method} ${path}`).toEqual([403, 403, 403, 401, 403]);
    for (const status of [await statusOf(open, {}), await statusOf(locked, { 'X-Mwdk-Token': token }, '192.0.2.1')])
      expect([401, 403, 500], `${method} ${path}`).not.toContain(status);
  }
});
