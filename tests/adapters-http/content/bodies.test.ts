// How the simulator, the listener and the activator read a body.
import express from 'express';
import { buildDocument, buildQualification, createMirror } from 'mwdk';
import { createClient, createRecorder, createServerApp, toNodeHandler } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { createServer, request as nodeRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { operator, serviceOrder } from '../../activator/activator.fixtures.ts';
import { multipart, pdf } from '../../apis/document/documents.fixtures.ts';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { call, flat } from '../../journey.fixtures.ts';
import { honoServer, listening } from '../../loopback.fixtures.ts';
import { backend, orderState } from '../../mirror/backend.fixtures.ts';

const HEADERS = { TMF_REQUEST_SENDER: '4', 'Content-Type': 'application/json; charset=UTF-8' };
const QUALIFY = '/productOfferingQualificationManagement/v2/productOfferingQualification';
const qualification = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });

function simulator(path, body, status) {
  const problems = [];
  const app = createServerApp(createTestKit().simulator, { onError: (error) => problems.push(error) });
  return { served: app, problems, path, text: JSON.stringify(body), status };
}

const READERS = {
  'an API': () => simulator(QUALIFY, qualification, 201),
  'the control API': () => simulator('/_sim/clock', { by: 'PT1M' }, 200),
  'the listener'() {
    const { listener, problems } = backend();
    return { served: listener, problems, path: '/', text: JSON.stringify(orderState('inprogress')), status: 200 };
  },
  'the activator'() {
    const served = operator();
    return { served, problems: served.problems, path: '/', text: JSON.stringify(serviceOrder('S-1')), status: 202 };
  },
};

const init = (body, headers = {}) => ({ method: 'POST', headers: { ...HEADERS, ...headers }, body });
const coded = (coding) => ({ 'Content-Encoding': coding });
const answerOf = async (response) => [response.status, await response.text()];

describe.each(Object.entries(READERS))('%s', (_, create) => {
  async function send(encode, headers) {
    const { served, path, text, status } = create();
    const answer = await answerOf(
      await served.fetch(new Request(`http://127.0.0.1${path}`, init(encode(text), headers))),
    );
    return answer[0] === status ? 'taken' : answer.join(' ');
  }

  test.each([
    ['gzip', gzipSync, coded('gzip')],
    ['x-gzip', gzipSync, coded('X-GZIP')],
    ['deflate', deflateSync, coded('deflate')],
    ['identity', String, coded('identity')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
  ])('takes %s', async (_, encode, headers) => expect(await send(encode, headers)).toBe('taken'));

  test.each([
    ['brotli', brotliCompressSync, coded('br'), /^415.*Content-Encoding/],
    ['two codings', (text) => gzipSync(gzipSync(text)), coded('gzip, gzip'), /^415.*Content-Encoding/],
    ['plain text that is called gzip', String, coded('gzip'), /^400.*valid gzip/],
    ['gzip that is cut short', (text) => gzipSync(text).subarray(0, -4), coded('gzip'), /^400.*valid gzip/],
    ['raw deflate', deflateRawSync, coded('deflate'), /^400.*RFC 1950/],
    ['gzip that is not declared', gzipSync, {}, /^400.*needs Content-Encoding/],
    ['gzip that inflates past the limit', (text) => gzipSync(text.padEnd(9e6)), coded('gzip'), /^413.*limit of/],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), {}, /^400.*UTF-16/],
    ['ISO-8859-2', (text) => Buffer.from(text.replace('{', '{"a":"\xb3",'), 'latin1'), {}, /^400.*not valid UTF-8/],
  ])('refuses %s', async (_, encode, headers, answer) => expect(await send(encode, headers)).toMatch(answer));

  test('takes chunks after 100 Continue, beside a logger that listens to them', async () => {
    const { served, path, text, status } = create();
    let logged = '';
    const late = { fetch: (request) => new Promise((done) => setTimeout(done, 30)).then(() => served.fetch(request)) };
    const server = createServer((incoming, outgoing) => {
      incoming.on('data', (chunk) => (logged += chunk));
      toNodeHandler(late)(incoming, outgoing);
    });
    const sent = nodeRequest((await listening(server)) + path, init(undefined, { Expect: '100-continue' }));
    sent.on('continue', () => sent.write(text.slice(0, 5), () => sent.end(text.slice(5))));
    const answer = await new Promise((answered) => sent.on('response', answered));
    expect([answer.statusCode, logged]).toEqual([status, text]);
  });

  test("takes a body that Express's parser has inflated and parsed", async () => {
    const { served, path, text, status } = create();
    const url = await listening(createServer(express().use(express.json(), toNodeHandler(served))));
    expect((await fetch(url + path, init(gzipSync(text), coded('gzip')))).status).toBe(status);
  });

  const afterReading = (handle) =>
    createServer((incoming, outgoing) => buffer(incoming).then(() => handle(incoming, outgoing)));

  test.each([
    ["Node's stream", (served) => afterReading(toNodeHandler(served))],
    ["the stream under Hono's server", (served) => afterReading(honoServer(served).listeners('request')[0])],
    ['the Request', (served) => honoServer({ fetch: (request) => request.text().then(() => served.fetch(request)) })],
  ])('answers 500 and names the cause, if the host has consumed %s', async (_, serverFor) => {
    const { served, path, text, problems } = create();
    const response = await fetch((await listening(serverFor(served))) + path, init(text));
    expect([response.status, problems.map(({ message }) => message)]).toEqual([
      500,
      [expect.stringMatching(/read before.*body parser or a logger/)],
    ]);
  });
});

describe("an API's limit stops a body that never ends", () => {
  const chunk = Buffer.alloc(600_000, ' ');

  test.each([
    ['with a Content-Length past the limit', { 'Content-Length': String(3 * chunk.length) }],
    ['in chunks', {}],
  ])("under Hono's server, %s", async (_, headers) => {
    const { served, path } = READERS['an API']();
    const sent = nodeRequest((await listening(honoServer(served))) + path, init(undefined, headers));
    sent.on('error', () => {}).write(Buffer.concat([chunk, chunk]));
    expect((await new Promise((answered) => sent.on('response', answered))).statusCode).toBe(413);
    sent.destroy();
  });

  test('in a Request whose Content-Length is false', async () => {
    const { served, path } = READERS['an API']();
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) });
    const options = { ...init(body, { 'Content-Length': '10' }), duplex: 'half' };
    expect((await served.fetch(new Request(`http://127.0.0.1${path}`, options))).status).toBe(413);
  });
});

test('an upload may be compressed, and its limit applies after inflating', async () => {
  const kit = createTestKit();
  const record = JSON.stringify(buildDocument({ operator: '4', type: 'UMO', fileName: 'umowa.pdf' }));
  const upload = (bytes) => {
    const parts = [
      [`Content-Type: ${HEADERS['Content-Type']}`, record],
      ['Content-Type: application/pdf', bytes],
    ];
    const headers = { 'Content-Type': 'multipart/mixed; boundary=XX', ...coded('gzip') };
    return call(kit, 'POST', '/documentManagement/v2/document', gzipSync(multipart(parts)), headers);
  };
  expect([...(await kit.client.documents.download((await upload(pdf())).body.id))]).toEqual([...pdf()]);
  expect((await upload(Buffer.alloc(11e6))).status).toBe(413);
});

describe('an id beyond 2^53 that is sent as a number', () => {
  const IDS = ['9007199254740993', '9007199254740992'];
  const withNumber = (body, id = IDS[0]) => JSON.stringify(body).replaceAll('"BIG"', id);
  const notified = (id) => withNumber(orderState('inprogress', 0, { id: 'BIG' }), id);

  test('keeps two orders apart in the mirror', async () => {
    const { post, mirror } = backend();
    for (const id of IDS) await post(notified(id));
    for (const id of IDS) expect(await mirror.get('productOrder', id)).toMatchObject({ id });
  });

  test("gets 500 after Express's parser has rounded it, unless the bytes are kept", async () => {
    const { listener, mirror, problems } = backend();
    const statusBehind = async (parser) => {
      const url = await listening(createServer(express().use(parser, toNodeHandler(listener))));
      return (await fetch(url, init(notified()))).status;
    };
    expect([await statusBehind(express.json()), problems[0].message]).toEqual([500, expect.stringContaining('2^53')]);
    expect(await statusBehind(express.json({ verify: (request, _, bytes) => (request.rawBody = bytes) }))).toBe(200);
    expect(await mirror.get('productOrder', IDS[0])).toBeDefined();
    expect(await mirror.get('productOrder', IDS[1])).toBeUndefined();
  });

  test('is whole in the activator', async () => {
    const { body } = await operator().post(withNumber(serviceOrder('BIG')));
    expect(body.externalId).toBe(IDS[0]);
  });

  test('is whole in the simulator, and valid for the command', async () => {
    const [{ id }] = qualification.productOfferingQualificationItem;
    const text = JSON.stringify(qualification).replaceAll(`"id":"${id}"`, `"id":${IDS[0]}`);
    const { body } = await call(createTestKit(), 'POST', QUALIFY, text);
    expect(body.productOfferingQualificationItem[0].id).toBe(IDS[0]);
    expect((await mwdk('validate', saved(text))).code).toBe(0);
  });

  test("is whole in the client's answer", async () => {
    const answer = withNumber({ id: 'BIG', '@type': 'WHProductOrderV2', state: 'inprogress' });
    const fetch = async () => new Response(answer, { headers: HEADERS });
    const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
    const client = createClient({ baseUrl: 'http://127.0.0.1', operator: '4', fetch, mirror });
    expect((await client.orders.get(IDS[0])).id).toBe(IDS[0]);
  });

  test('is whole in a recording of a compressed request with a secret', async () => {
    const lines = [];
    const recorder = createRecorder({ write: (line) => lines.push(line) });
    const body = gzipSync(withNumber({ id: 'BIG', token: 'secret' }));
    await recorder.wrapFetch(() => Response.json({}))(`http://127.0.0.1${QUALIFY}`, init(body, coded('gzip')));
    await recorder.flush();
    expect(JSON.parse(JSON.parse(lines[0]).request.postData.text)).toEqual({ id: IDS[0], token: 'redacted' });
  });
});
