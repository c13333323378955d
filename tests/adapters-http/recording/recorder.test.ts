import { buildDocument } from 'mwdk';
import { createClient, createRecorder } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, test } from 'vitest';
import { silenced } from '../../console.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';

const API = 'http://127.0.0.1/productOrderManagement/v2/productOrder';
const SECRET = 's3cr3t-0123456789';
const JSON_HEADERS = { 'Content-Type': 'application/json' };

function recording(options = {}) {
  const lines = [];
  const recorder = createRecorder({ write: (line) => lines.push(line), ...options });
  const entries = async () => (await recorder.flush(), lines.map((line) => JSON.parse(line)));
  return { recorder, lines, entries };
}

const headerIn = ({ headers }, wanted) => headers.find(({ name }) => name === wanted)?.value;
const post = (body, headers = JSON_HEADERS) => ({ method: 'POST', headers, body: JSON.stringify(body) });

describe('what is recorded', () => {
  test('a call, with the headers that the rules read, on one line', async () => {
    const { recorder, lines, entries } = recording();
    const fetch = recorder.wrapFetch(() => Response.json({ id: '7' }, { status: 202, headers: { ETag: 'v1' } }));
    const headers = { ...JSON_HEADERS, TMF_REQUEST_SENDER: '4', 'If-Match': 'v0', X_CLIENT_ASSENT: 'TRUE' };
    const response = await fetch(`${API}?fields=id`, { method: 'POST', headers, body: '{\n"note": "Łódź"}' });

    expect(await response.json()).toEqual({ id: '7' });
    const [{ request, response: answer }] = await entries();
    expect(request).toMatchObject({
      method: 'POST',
      url: `${API}?fields=id`,
      postData: { text: '{\n"note": "Łódź"}' },
    });
    expect(request.headers).toHaveLength(4);
    expect(answer).toMatchObject({ status: 202, content: { text: '{"id":"7"}' } });
    expect(headerIn(answer, 'etag')).toBe('v1');
    expect(lines[0]).toMatch(/^[^\n]+\n$/);
  });

  test('a notification that the listener refuses without reading it, and the listener keeps its methods', async () => {
    const { recorder, entries } = recording();
    const listener = recorder.wrap({ fetch: () => new Response(null, { status: 401 }), retry: () => 'retried' });
    await listener.fetch(new Request('http://127.0.0.1/events', post({ eventId: '1' })));

    expect(await entries()).toMatchObject([
      { request: { postData: { text: '{"eventId":"1"}' } }, response: { status: 401 } },
    ]);
    expect(listener.retry()).toBe('retried');
  });

  test('a call with no answer has the status 0, and throws the same error', async () => {
    const { recorder, entries } = recording();
    const error = new TypeError('fetch failed');
    await expect(recorder.wrapFetch(() => Promise.reject(error))(API)).rejects.toBe(error);
    expect(await entries()).toMatchObject([{ response: { status: 0 } }]);
  });

  test('an upload, byte for byte', async () => {
    const { recorder, entries } = recording();
    const kit = createTestKit();
    const client = createClient({ baseUrl: 'http://127.0.0.1', operator: '4', fetch: recorder.wrapFetch(kit.fetch) });
    const bytes = Uint8Array.of(0, 0xff, 0xfe, 13, 10);
    await client.documents.upload(
      buildDocument({ operator: '4', type: 'DRA', fileName: 'a.txt', mimeType: 'text/plain' }),
      bytes,
    );
    const [{ request }] = await entries();
    expect(Buffer.from(request.postData.text, request.postData.encoding).includes(bytes)).toBe(true);
  });

  test('JSON with escapes, as Python and PHP write it, stays as it was sent', async () => {
    const { recorder, entries } = recording();
    const body = String.raw`{"city": "\u0141om\u017ca", "mimeType": "text\/plain"}`;
    await recorder.wrapFetch(() => new Response(null))(API, { method: 'POST', body });
    expect((await entries())[0].request.postData.text).toBe(body);
  });

  test('entries sort in the order in which they started, also within a millisecond', async () => {
    const { recorder, entries } = recording();
    const fetch = recorder.wrapFetch(() => new Response(null));
    await Promise.all([1, 2, 3, 4].map((id) => fetch(`${API}/${id}`)));
    const starts = (await entries()).map(({ startedDateTime, request }) => [startedDateTime, request.url.at(-1)]);
    expect(starts.sort().map(([, id]) => id)).toEqual(['1', '2', '3', '4']);
    expect(new Set(starts.map(([start]) => start)).size).toBe(4);
  });

  test("simulated time replaces a listener's Date, and a reset starts another run", async () => {
    const { recorder, entries } = recording({ simulator: { now: () => '2026-12-22T09:00:00+01:00' } });
    const fetch = recorder.wrapFetch(() => Response.json({}, { headers: { Date: 'Mon, 01 Jan 2024 00:00:00 GMT' } }));
    await fetch('http://127.0.0.1/events', post({}));
    await fetch('http://127.0.0.1/_sim/reset', { method: 'POST' });
    await fetch('http://127.0.0.1/events', post({}));

    const [before, reset, after] = (await entries()).sort((a, b) => (a.startedDateTime < b.startedDateTime ? -1 : 1));
    expect(before._simulatedDateTime).toBe('2026-12-22T09:00:00+01:00');
    expect(headerIn(before.response, 'date')).toBe('Tue, 22 Dec 2026 08:00:00 GMT');
    expect(reset._simulation).toBe(before._simulation);
    expect(after._simulation).not.toBe(before._simulation);
  });
});

describe('credentials', () => {
  const ok = () => Response.json({});
  const form = new FormData();
  form.set('a', '{}');
  form.set('b', SECRET);

  test.each([
    ['Authorization', API, { headers: { Authorization: `Bearer ${SECRET}` } }],
    ['a header of any name', API, { headers: { 'X-Whatever': SECRET, Cookie: `a=${SECRET}` } }],
    ['user info', API.replace('//', `//user:${SECRET}@`)],
    ['a token in a query', `${API}?limit=5&access_token=${SECRET}&apiKey=${SECRET}&sig=${SECRET}`],
    ["any name in a webhook's query", `http://127.0.0.1/serviceOrder?k=${SECRET}`, post({})],
    ["a webhook's path", `http://127.0.0.1/hooks/${SECRET}`, post({})],
    ['a base path', `http://127.0.0.1/${SECRET}/serviceOrder`, post({})],
    ['a fragment', `${API}#${SECRET}`],
    ['a login form', 'http://127.0.0.1/token', { method: 'POST', body: `client_id=4&c=${SECRET}` }],
    ['a multipart form', new Request('http://127.0.0.1/login', { method: 'POST', body: form })],
    ['a login in JSON', 'http://127.0.0.1/token', post({ client: { clientSecret: SECRET } })],
    ['a login in Polish', 'http://127.0.0.1/login', post({ haslo: SECRET, noweHasło: SECRET })],
    ['short names', 'http://127.0.0.1/login', post({ pwd: SECRET }), () => Response.json({ jwt: SECRET })],
    ['a session', 'http://127.0.0.1/login', post({}), () => Response.json({ sessionId: SECRET, bearer: SECRET })],
    ['broken JSON', API, { method: 'POST', body: `{"password": "${SECRET}"` }],
    ['a characteristic', API, post({ characteristic: [{ name: 'pppPassword', value: SECRET }] })],
    ["a hub's callback", API, post({ callback: `https://example.test/${SECRET}?k=${SECRET}` })],
    ['a URL in a body', API, post({ href: `https://u:${SECRET}@example.test/a?token=${SECRET}` })],
    ['a token in an answer', API, {}, () => Response.json({ access_token: SECRET })],
    ['Set-Cookie', API, {}, () => new Response(null, { headers: { 'Set-Cookie': `a=${SECRET}` } })],
    ['Location', API, {}, () => new Response(null, { headers: { Location: `/a?token=${SECRET}` } })],
    [
      'an error that quotes the token',
      API,
      { headers: { Authorization: `Bearer ${SECRET}` } },
      () => Response.json({ message: `${SECRET} has expired` }, { status: 401 }),
    ],
  ])('are not written: %s', async (_, input, init = undefined, answer = ok) => {
    const { recorder, entries, lines } = recording();
    await recorder.wrapFetch(answer)(input, init);
    const [entry] = await entries();
    expect(entry.request.postData?.encoding).toBeUndefined();
    expect(lines[0]).not.toContain(SECRET);
  });

  test('the control API is not recorded, and the filters of an API are', async () => {
    const { recorder, entries } = recording();
    const fetch = recorder.wrapFetch(ok);
    await fetch('http://127.0.0.1/_sim/operators/4', post({ notificationUrl: SECRET }));
    await fetch('http://127.0.0.1/_sim/notifications');
    await fetch(`${API}?externalId=A-1&limit=5`);
    expect((await entries()).map(({ request }) => request.url)).toEqual([`${API}?externalId=A-1&limit=5`]);
  });
});

describe('the call does not suffer', () => {
  const fails = () => {
    throw new Error('The disk is full.');
  };

  test.each([
    ['write throws', { write: fails }],
    ['write rejects', { write: async () => fails() }],
    ['the simulator fails', { simulator: { now: fails } }],
  ])('if %s', async (_, options) => {
    const errors = [];
    const { recorder } = recording({ ...options, onError: (error) => errors.push(error.message) });
    const fetch = recorder.wrapFetch(() => Response.json({ id: '7' }));
    for (let call = 0; call < 2; call++) expect(await (await fetch(API)).json()).toEqual({ id: '7' });
    await recorder.flush();
    expect(errors).toEqual(['The disk is full.', 'The disk is full.']);
  });

  test('if write never returns', async () => {
    const fetch = createRecorder({ write: () => new Promise(() => {}) }).wrapFetch(() => Response.json(1));
    for (let call = 0; call < 2; call++) expect(await (await fetch(API)).json()).toBe(1);
  });

  test('without onError, only the first loss is printed', async () => {
    const warn = silenced('warn');
    const { recorder } = recording({ write: fails });
    for (let call = 0; call < 2; call++) await recorder.wrapFetch(() => new Response(null))(API);
    await recorder.flush();
    expect(warn).toHaveBeenCalledOnce();
  });

  test('an endless body is passed on as it comes, and cancelling it closes the connection', async () => {
    let closed;
    const url = await listening(
      createServer((request, response) => {
        if (request.url === '/old') return response.writeHead(302, { Location: '/new' }).end();
        closed = once(response, 'close');
        response.writeHead(200, JSON_HEADERS).write('[1,');
      }),
    );
    const { recorder, entries } = recording();
    const response = await recorder.wrapFetch()(`${url}/old`);
    expect([response.url, response.redirected]).toEqual([`${url}/new`, true]);
    const reader = response.body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('[1,');
    await reader.cancel();
    await closed;
    expect((await entries())[0].response.content).toEqual({ size: -1, mimeType: 'application/json' });
  });

  test('a body that breaks off fails its reader, and is not recorded', async () => {
    const { recorder, entries } = recording();
    const body = new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) });
    const response = await recorder.wrapFetch(() => new Response(body, { headers: JSON_HEADERS }))(API);
    await expect(response.text()).rejects.toThrow('reset');
    expect((await entries())[0].response.content.text).toBeUndefined();
  });

  test('a body over the limit arrives whole, and is not recorded', async () => {
    const { recorder, entries } = recording();
    const text = JSON.stringify(['x'.repeat(17 * 2 ** 20)]);
    const listener = recorder.wrap({
      fetch: async (request) => new Response(await request.text(), { headers: JSON_HEADERS }),
    });
    const response = await listener.fetch(new Request(API, { method: 'POST', body: text }));
    expect((await response.text()).length).toBe(text.length);
    const [entry] = await entries();
    expect([entry.request.postData.text, entry.response.content.text]).toEqual([undefined, undefined]);
  });
});
