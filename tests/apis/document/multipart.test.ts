import fc from 'fast-check';
import { buildDocument } from 'mwdk';
import { createClient, createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import { honoServer, listening } from '../../loopback.fixtures.ts';
import { multipart, pdf, uploadDocument } from './documents.fixtures.ts';

const PATH = '/documentManagement/v2/document';
const TEN_MB = 10_485_760;
const record = buildDocument({ operator: '4', type: 'UMO', fileName: 'umowa.pdf' });
const json = ['Content-Type: application/json; charset=UTF-8', JSON.stringify(record)];
const file = ['Content-Type: application/octet-stream', pdf()];
const MIXED = 'multipart/mixed; boundary=XX';
const post = (kit, body, type = MIXED) => call(kit, 'POST', PATH, body, { 'Content-Type': type });
const same = (a, b) => Buffer.compare(a, b) === 0;

test('any bytes come back as they went', async () => {
  const kit = createTestKit();
  const awkward = fc
    .constantFrom('', '\r\n', '\r\n--', '--\r\n', '{"a":1}', '\ufeffa')
    .map((text) => Buffer.from(text));
  await fc.assert(
    fc.asyncProperty(fc.oneof(awkward, fc.uint8Array({ maxLength: 5000, size: 'max' })), async (bytes) => {
      const document = await uploadDocument(kit, { bytes, mimeType: 'text/plain', verified: false });
      return same(await kit.client.documents.download(document), bytes);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test.each([
  [
    'an unquoted boundary with spaces',
    multipart([json, file], '---- cut here'),
    'multipart/mixed; boundary=---- cut here',
  ],
  ['a quoted boundary', multipart([json, file], 'a;b'), 'Multipart/Mixed; charset=UTF-8; boundary="a;b"'],
  ['the file first', multipart([file, json])],
  ["the file's own type", multipart([json, ['Content-Type: application/pdf', pdf()]])],
  [
    'a preamble and an epilogue',
    Buffer.concat([Buffer.from('before\r\n'), multipart([json, file]), Buffer.from('after')]),
  ],
])('takes %s', async (_, body, type) => {
  const kit = createTestKit();
  const created = await post(kit, body, type);
  expect(created.status).toBe(201);
  expect(same(await kit.client.documents.download(created.body.id), pdf())).toBe(true);
});

test.each([
  ['plain JSON', 415, 68, 'multipart/mixed', record, 'application/json; charset=UTF-8'],
  ['form data', 415, 68, 'multipart/mixed', multipart([json, file]), 'multipart/form-data; boundary=XX'],
  ['JSON with no charset', 415, 68, 'charset', multipart([['Content-Type: application/json', json[1]], file])],
  ['a file of another type', 415, 68, 'octet-stream', multipart([json, ['Content-Type: text/html', 'a']])],
  ['no boundary', 400, 26, 'boundary', multipart([json, file]), 'multipart/mixed'],
  ['an empty body', 400, 21, 'JSON', ''],
  ['no file', 400, 21, 'file', multipart([json])],
  ['no JSON', 400, 21, 'JSON', multipart([file])],
  ['broken JSON', 400, 22, 'JSON', multipart([[json[0], '{'], file])],
  ['three parts', 400, 22, '2 parts', multipart([json, file, file])],
  ['another boundary', 400, 22, '--XX', multipart([json, file], 'YY')],
  ['a body cut short', 400, 22, '--XX--', multipart([json, file]).subarray(0, -20)],
  ['bare line feeds', 400, 22, 'CRLF', multipart([json, file]).toString().replaceAll('\r', '')],
  [
    'a header that is not UTF-8',
    400,
    22,
    'UTF-8',
    Buffer.from(multipart([json, ['A: \xb3', 'a']]).toString(), 'latin1'),
  ],
  ['no name', 400, 23, 'name', multipart([[json[0], JSON.stringify({ ...record, name: undefined })], file])],
])('refuses %s with %i/%i, and stores nothing', async (_, status, code, hint, body, type) => {
  const kit = createTestKit();
  const answer = await post(kit, body, type);
  expect([answer.status, answer.body.code, answer.body.details[0].description]).toEqual([
    status,
    code,
    expect.stringContaining(hint),
  ]);
  if (status === 415) expect(answer.body.reason).toBe('Niewłaściwa zawartość content-type');
  expect((await kit.client.documents.list()).total).toBe(0);
});

test.each([
  ['file', multipart([json, file]).subarray(0, -20)],
  ['preamble', Buffer.from('')],
])('an endless %s gets 413, and the rest is not read', async (_, start) => {
  let sent = 0;
  const body = new ReadableStream({
    start: (controller) => controller.enqueue(start),
    pull: (controller) => controller.enqueue(new Uint8Array(((sent += 65_536), 65_536))),
  });
  const headers = { TMF_REQUEST_SENDER: '4', 'Content-Type': MIXED };
  const response = await createTestKit().fetch(PATH, { method: 'POST', headers, body, duplex: 'half' });
  expect([response.status, (await response.json()).code]).toEqual([413, -1]);
  expect(sent).toBeLessThan(1.2 * TEN_MB);
});

test('over a socket, 10 MB go both ways and one byte more gets 413', async () => {
  const baseUrl = await listening(honoServer(createServerApp(createTestKit().simulator)));
  const { documents } = createClient({ baseUrl, operator: '4' });
  const bytes = Uint8Array.from({ length: TEN_MB + 1 }, (_, at) => at % 251);
  expect(same(await documents.download(await documents.upload(record, bytes.subarray(1))), bytes.subarray(1))).toBe(
    true,
  );
  await expect(documents.upload(record, bytes)).rejects.toMatchObject({ status: 413 });
  await expect(documents.upload(record, bytes, { check: false })).rejects.toMatchObject({ status: 413, code: -1 });
}, 60_000);

test("the limit is the policy's", async () => {
  const kit = createTestKit({ policy: { document: { maxFileBytes: pdf().length - 1 } } });
  expect((await post(kit, multipart([json, file]))).status).toBe(413);
});

test('Accept picks the file alone, or the record with it', async () => {
  const kit = createTestKit();
  const document = await uploadDocument(kit, { fileName: 'żółć "1"\r\n.pdf' });
  const attachment = `${document.href}/attachment/${document.attachment[0].id}`;
  const get = (url, Accept) => kit.fetch(url, { headers: { TMF_REQUEST_SENDER: '4', Accept } });
  const disposition = `attachment; filename="____ \\"1\\"__.pdf"; filename*=UTF-8''%C5%BC%C3%B3%C5%82%C4%87%20%221%22%0D%0A.pdf`;

  expect(Object.fromEntries((await get(attachment, '*/*')).headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': disposition,
  });
  expect((await get(attachment, 'application/pdf')).headers.get('content-type')).toBe('application/pdf');

  const both = await get(document.href, 'multipart/mixed');
  const [, boundary] = /^multipart\/mixed; boundary=(.+)$/.exec(both.headers.get('content-type'));
  const parts = [
    [json[0], JSON.stringify(document)],
    [`${file[0]}\r\nContent-Disposition: ${disposition}`, pdf()],
  ];
  expect(Buffer.from(await both.arrayBuffer())).toEqual(multipart(parts, boundary));

  const refused = await get(document.href, 'application/xml');
  expect([refused.status, (await refused.json()).code]).toEqual([406, 62]);
});
