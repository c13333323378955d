import fc from 'fast-check';
import { buildDocument } from 'mwdk';
import { createClient, createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import { honoServer, listening } from '../../loopback.fixtures.ts';
import { DOCUMENTS, multipart, pdf, uploadDocument } from './documents.fixtures.ts';

const TEN_MB = 10_485_760;
const record = buildDocument({ operator: '4', type: 'UMO', fileName: 'umowa.pdf' });
const json = ['Content-Type: application/json; charset=UTF-8', JSON.stringify(record)];
const file = ['Content-Type: application/octet-stream', pdf()];
const MIXED = 'multipart/mixed; boundary=XX';
const post = (kit, body, type = MIXED) => call(kit, 'POST', DOCUMENTS, body, { 'Content-Type': type });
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
  [
    'transport padding',
    Buffer.from(multipart([json, file]).toString('latin1').replaceAll('XX\r', 'XX \t\r'), 'latin1'),
  ],
  [
    'JSON in base64',
    multipart([[`${json[0]}\r\nContent-Transfer-Encoding: base64`, Buffer.from(json[1]).toString('base64')], file]),
  ],
  ['JSON with a byte-order mark', multipart([[json[0], `\ufeff${json[1]}`], file])],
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

/** A body whose second part is exactly this text, in which each character is a byte. */
const withPart = (part, end = '\r\n--XX--\r\n') =>
  Buffer.concat([Buffer.from(`--XX\r\n${json.join('\r\n\r\n')}\r\n--XX\r\n`), Buffer.from(part + end, 'latin1')]);
const encoded = (encoding, content) => `Content-Transfer-Encoding: ${encoding}\r\n\r\n${content}`;
const LOOKALIKES = 'a--XX\r\n--XXY\r\n--XX--x\r\n --XX\r\n--XX x\n--XX\r\n-XX\n--XX--\n';

test.each([
  ['no headers', '\r\nfirst\r\nSecond: 2\r\n\r\nlast\r\n', 'first\r\nSecond: 2\r\n\r\nlast\r\n'],
  ['no headers, and empty lines first', '\r\n\r\n\r\na', '\r\n\r\na'],
  ['no headers and no content', '', ''],
  ['headers and no content', `${file[0]}\r\n`, ''],
  ['a folded header', 'Content-Type:\r\n\tapplication/octet-stream;\r\n name=a\r\n\r\nb', 'b'],
  ['lines that only look like delimiters', `\r\n${LOOKALIKES}`, LOOKALIKES],
  ['base64', encoded('BASE64', 'Zm9v\r\nYmFy\nAP8=\r\n'), 'foobar\x00\xff'],
  ['base64 with no padding', encoded('base64', 'Zm9vYg'), 'foob'],
  ['base64 in padded pieces', encoded('base64', 'Zg==Zm8='), 'ffo'],
  ['quoted-printable', encoded('Quoted-Printable', '=C5=bc a=3D=\r\nb \t\r\nc=20= \r\n=0D='), '\xc5\xbc a=b\r\nc \r'],
  ...['7bit', '8bit', 'binary'].map((name) => [name, encoded(name, '=41\xff\n'), '=41\xff\n']),
  ['padding after the close delimiter', '\r\na', 'a', '\r\n--XX-- \t\r\nepilogue\r\n--XX\r\n\r\nb'],
  ['no line end after the close delimiter', '\r\na', 'a', '\r\n--XX--'],
  ['LF after the close delimiter', '\r\na', 'a', '\r\n--XX--\n'],
])('reads a file part with %s', async (_, part, content, end) => {
  const kit = createTestKit();
  const created = await post(kit, withPart(part, end));
  expect(created.status).toBe(201);
  expect(Buffer.from(await kit.client.documents.download(created.body.id)).toString('latin1')).toBe(content);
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
  ['a bare LF before one delimiter', 400, 22, 'bare LF', withPart('\r\na', '\n--XX--\r\n')],
  ['a bare LF after a header', 400, 22, 'CRLF', withPart(`${file[0]}\n\na\r\n\r\nb`)],
  ['no close delimiter', 400, 22, '--XX--', withPart('\r\na', '\r\n')],
  ['content with no empty line before it', 400, 22, 'empty line', withPart('%PDF-1.4\r\n\r\na')],
  ['headers with no end', 400, 22, '16384', withPart('A: b\r\n'.repeat(3000))],
  ['two types', 400, 22, 'two different', withPart(`Content-Type: text/html\r\n${file[0]}\r\n\r\na`)],
  ['an unknown transfer encoding', 400, 22, '"x-uuencode"', withPart(encoded('x-uuencode', 'a'))],
  ['raw bytes that are called base64', 400, 22, 'base64', withPart(encoded('base64', '%PDF'))],
  ['base64 that is cut short', 400, 22, 'base64', withPart(encoded('base64', 'Zm9vY'))],
  ['broken quoted-printable', 400, 22, 'quoted-printable', withPart(encoded('quoted-printable', 'a=b;'))],
  ['a compressed part', 415, 68, 'Content-Encoding', withPart('Content-Encoding: gzip\r\n\r\na')],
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
  const response = await createTestKit().fetch(DOCUMENTS, { method: 'POST', headers, body, duplex: 'half' });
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

test('the limit applies to the decoded file', async () => {
  const size = 2 ** 20 + 1;
  const kit = createTestKit({ policy: { document: { maxFileBytes: size } } });
  const statusOf = async (length) => {
    const body = withPart(encoded('base64', Buffer.alloc(length, 'x').toString('base64')));
    const headers = { TMF_REQUEST_SENDER: '4', 'Content-Type': MIXED, 'Content-Length': String(body.length) };
    return (await kit.fetch(DOCUMENTS, { method: 'POST', headers, body })).status;
  };
  expect([await statusOf(size), await statusOf(size + 1)]).toEqual([201, 413]);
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

test('a type that Accept gives q=0 is not sent, whatever a wildcard allows', async () => {
  const kit = createTestKit();
  const document = await uploadDocument(kit);
  const attachment = `${document.href}/attachment/${document.attachment[0].id}`;
  const get = (url, Accept) => kit.fetch(url, { headers: { TMF_REQUEST_SENDER: '4', Accept } });

  expect((await get(attachment, 'application/*;q=0, multipart/mixed;Q=0, */*')).status).toBe(406);
  expect(await (await get(document.href, 'application/hal+json;q=0, */*')).json()).toEqual(document);
});
