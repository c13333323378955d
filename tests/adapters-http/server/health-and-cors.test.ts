import { Hono } from 'hono';
import { createServerApp } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';

describe('/health', () => {
  test('needs no token, and follows the store', async () => {
    const real = createMemoryStore();
    let isDown = false;
    const store = { ...real, read: (work) => (isDown ? Promise.reject(new Error('secret host')) : real.read(work)) };
    const app = createServerApp(createTestKit({ store }).simulator, { guard: { token: 'a-token-of-this-test' } });
    const check = async () => {
      const response = await app.request('/health');
      return [response.status, await response.json()];
    };
    expect(await check()).toEqual([200, { status: 'ok' }]);
    isDown = true;
    expect(await check()).toEqual([503, { status: 'unavailable' }]);
  });

  test('is served under a prefix, and leaves the route of the mounting app alone', async () => {
    const mock = createServerApp(createTestKit().simulator, { control: false });
    const app = new Hono()
      .route('/', mock)
      .route('/mock', mock)
      .get('/health', (c) => c.text('mine'));
    expect(await (await app.request('/health')).text()).toBe('mine');
    expect(await (await app.request('/mock/health')).json()).toEqual({ status: 'ok' });
  });
});

describe('CORS', () => {
  const Origin = 'http://localhost:5173';
  const PRODUCT = '/productInventoryManagement/v2/product/200000000100';
  const { simulator } = createTestKit();
  const app = createServerApp(simulator, { cors: { origins: [`${Origin}/`] } });
  const allowed = (response) => response.headers.get('Access-Control-Allow-Origin');
  const preflight = (path) =>
    app.request(path, {
      method: 'OPTIONS',
      headers: {
        Origin,
        'Access-Control-Request-Method': 'PATCH',
        'Access-Control-Request-Headers': 'if-match,tmf_request_sender',
      },
    });

  test('lets a named origin call the APIs, and read ETags and errors', async () => {
    const asked = await preflight('/productOrderManagement/v2/productOrder/1');
    expect([asked.status, allowed(asked)]).toEqual([204, Origin]);
    expect(asked.headers.get('Access-Control-Allow-Methods')).toContain('PATCH');
    expect(asked.headers.get('Access-Control-Allow-Headers')).toContain('tmf_request_sender');
    const read = await app.request(PRODUCT, { headers: { Origin, TMF_REQUEST_SENDER: '4' } });
    expect([read.status, allowed(read)]).toEqual([200, Origin]);
    expect(read.headers.get('Access-Control-Expose-Headers')).toContain('ETag');
    const refused = await app.request('/productOrderManagement/v2/nothing', { headers: { Origin } });
    expect([refused.status, allowed(refused)]).toEqual([404, Origin]);
  });

  test('opens nothing else', async () => {
    expect(allowed(await app.request(PRODUCT, { headers: { Origin: 'http://localhost:5174' } }))).toBeNull();
    expect(allowed(await createServerApp(simulator).request(PRODUCT, { headers: { Origin } }))).toBeNull();
    for (const response of [await preflight('/_sim/reset'), await app.request('/_sim/clock', { headers: { Origin } })])
      expect([response.status, allowed(response)]).toEqual([403, null]);
  });

  test.each(['*', 'null', 'localhost:5173', 'https://*.example.test', 'http://localhost/app'])(
    'refuses %s as an origin',
    (origin) => {
      expect(() => createServerApp(simulator, { cors: { origins: [origin] } })).toThrow('An origin is like');
    },
  );
});
