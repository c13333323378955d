import { readEntry } from '@mwdk/cli/src/recordings/entry.ts';
import { Recording } from '@mwdk/cli/src/recordings/recording.ts';
import { Spool } from '@mwdk/cli/src/recordings/spool.ts';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { saved } from '../command.fixtures.ts';
import { harOf, linesOf, otherEntry } from './recordings.fixtures.ts';

async function read(paths, spool = undefined) {
  const recording = new Recording(() => {}, spool);
  onTestFinished(() => recording.close());
  await recording.read(paths);
  const entries = [...recording.entries()];
  const placeOf = (entry) => recording.placeOf(entry).replace(/.*[\\/]/, '');
  return {
    entries,
    seconds: entries.map(({ exchange }) => Number(exchange.url.split('/').at(-1))),
    places: entries.map(({ entry }) => placeOf(entry)),
    broken: recording.broken.map(({ entry, cause }) => `${placeOf(entry)} ${cause}`),
  };
}

const at = (...seconds) => seconds.map((second) => otherEntry(second, { comment: 'ż "}] \\' }));

describe('files', () => {
  test.each([
    ['lines', linesOf],
    ['lines with no last line break', (entries) => linesOf(entries).trim()],
    ['lines from Windows', (entries) => `\uFEFF${linesOf(entries).replaceAll('\n', '\r\n\r\n')}`],
    ['lines in UTF-16', (entries) => Buffer.from(`\uFEFF${linesOf(entries)}`, 'utf16le')],
    ['gzip, appended to', (entries) => Buffer.concat(entries.map((entry) => gzipSync(linesOf([entry]))))],
    ['HAR', harOf],
    ['HAR on one line', (entries) => harOf(entries, 0)],
    ['HAR with a byte-order mark', (entries) => `\uFEFF${harOf(entries)}`],
    ['HAR in gzip', (entries) => gzipSync(harOf(entries))],
    ['HAR in zlib', (entries) => deflateSync(harOf(entries))],
    ['a list of entries', JSON.stringify],
  ])('%s', async (_, write) => {
    expect(await read([saved(write(at(1, 2, 3)))])).toMatchObject({ seconds: [1, 2, 3], broken: [] });
  });

  test.each([linesOf, harOf])('a large file in reverse order is sorted through the temporary file', async (write) => {
    const seconds = Array.from({ length: 3000 }, (_, index) => index);
    const { seconds: sorted } = await read([saved(write(at(...seconds.toReversed())))], new Spool(1000));
    expect(sorted).toEqual(seconds);
  });

  test('several files are merged by time, and each number leads to its line', async () => {
    const { entries, seconds, places } = await read([
      saved(`${linesOf(at(4))}\n${linesOf(at(1))}`, 'a.jsonl'),
      saved(`{"log": {"entries": [\n\n${linesOf(at(2))},${linesOf(at(3))}]}}`, 'b.har'),
    ]);
    expect(seconds).toEqual([1, 2, 3, 4]);
    expect(entries.map(({ entry }) => entry)).toEqual([3, 4, 5, 1]);
    expect(places).toEqual(['a.jsonl:3', 'b.har:3 #1', 'b.har:4 #2', 'a.jsonl:1']);
  });

  test('an entry that two files hold is a repeat, but not one that a file holds twice', async () => {
    const { entries } = await read([saved(linesOf(at(1, 1, 2))), saved(harOf(at(2, 3)))]);
    expect(entries.map(({ isRepeat }) => isRepeat)).toEqual([false, false, false, true, false]);
  });

  test('offsets and microseconds decide the order', async () => {
    const starts = ['2026-12-22T08:00:00.000200Z', '2026-12-22 09:00:00.000100+01:00', '2026-12-22T10:00:00+0300'];
    const entries = starts.map((startedDateTime, index) => otherEntry(index, { startedDateTime }));
    expect((await read([saved(linesOf(entries))])).seconds).toEqual([2, 1, 0]);
  });

  test('a broken entry is named without its content, and the rest is read', async () => {
    const text = `{"name": "Kowalski\n${linesOf([
      7,
      otherEntry(1, { startedDateTime: '2026-12-22T09:00:00' }),
      otherEntry(2, { request: 'Kowalski' }),
      otherEntry(3, { response: { status: 'Kowalski' } }),
      otherEntry(4),
    ])}`;
    expect(await read([saved(text, 'a')])).toMatchObject({
      seconds: [4],
      broken: [
        'a:1 it is not JSON',
        'a:2 it is not a JSON object',
        'a:3 startedDateTime must be a time with its offset, such as 2026-12-22T09:00:00.000+01:00',
        'a:4 it needs request.method and request.url',
        'a:5 response.status is no HTTP status',
      ],
    });
  });

  test('a broken entry of a HAR file spoils no other', async () => {
    const { seconds, broken } = await read([saved(harOf(at(1, 2, 3)).replace('page/2"', 'page/2'))]);
    expect(seconds).toEqual([1, 3]);
    expect(broken).toEqual([expect.stringMatching(/#2 it is not JSON$/)]);
  });

  test.each([
    ['HAR', harOf(at(1, 2, 3)).slice(0, -40)],
    ['gzip', gzipSync(linesOf(at(1, 2, 3)), { level: 0 }).subarray(0, -40)],
  ])('of a %s file that is cut short, the whole entries are read', async (_, content) => {
    expect(await read([saved(content)])).toMatchObject({
      seconds: [1, 2],
      broken: [expect.stringContaining('cut short')],
    });
  });

  test.each([
    ['', 'it has no entries'],
    [harOf([]), 'it has no entries'],
    ['GET /page 200\n', 'no entry can be read'],
    [JSON.stringify(otherEntry(1), undefined, 2), 'neither a HAR file'],
    ['PK\x03\x04', 'it is a zip file'],
  ])('a file that is no recording is an error: %j', async (content, message) => {
    await expect(read([saved(content)])).rejects.toThrow(message);
  });
});

describe('bodies', () => {
  const TEXT = '{"city":"Łódź"}';
  const exchangeOf = (more) => readEntry(Buffer.from(JSON.stringify(otherEntry(1, more)))).exchange;
  const bodyOf = (content, headers = {}) => {
    const list = Object.entries(headers).map(([name, value]) => ({ name, value }));
    const { responseBody } = exchangeOf({ response: { status: 200, content, headers: list } });
    return responseBody && Buffer.from(responseBody).toString();
  };
  const base64 = (bytes) => ({ text: Buffer.from(bytes).toString('base64'), encoding: 'base64' });

  test.each([
    ['base64', base64(TEXT)],
    ['gzip', base64(gzipSync(TEXT)), { 'Content-Encoding': 'gzip' }],
    ['deflate', base64(deflateSync(TEXT)), { 'Content-Encoding': 'deflate' }],
    ['brotli', base64(brotliCompressSync(TEXT)), { 'Content-Encoding': 'br' }],
    ['brotli that the tool has decoded', base64(TEXT), { 'Content-Encoding': 'br' }],
    ['gzip that the tool has decoded', { text: TEXT }, { 'Content-Encoding': 'gzip' }],
  ])('%s', (_, content, headers = {}) => expect(bodyOf(content, headers)).toBe(TEXT));

  test('a body that was left out is unknown, not empty', () => {
    expect(bodyOf({ size: 15, mimeType: 'application/json' })).toBeUndefined();
    expect(bodyOf({ size: 0, text: '', mimeType: 'application/json' })).toBeUndefined();
    expect(bodyOf(base64(gzipSync(TEXT).subarray(0, 15)), { 'Content-Encoding': 'gzip' })).toBeUndefined();
    expect(bodyOf({ size: 0, text: '' }, { 'Content-Length': '0' })).toBe('');
  });

  test("an answer from a browser's cache is unknown, and Playwright's -1 is no answer", () => {
    expect(exchangeOf({ _fromCache: 'disk' }).status).toBeUndefined();
    expect(exchangeOf({ response: { status: -1 } }).status).toBe(0);
  });
});

// Each tool recorded a booking, its reading, a booking on a holiday, and the upload of a PDF that ends in four high bytes.
describe('files that real tools wrote', () => {
  const sample = async (name) =>
    (await read([fileURLToPath(new URL(`samples/${name}`, import.meta.url))])).entries.map(({ exchange }) => exchange);

  test.each(['chromium.har', 'mitmproxy.har'])('%s', async (name) => {
    const calls = (await sample(name)).slice(-4);
    expect(calls.map(({ method, status }) => `${method} ${status}`)).toEqual([
      'POST 201',
      'GET 200',
      'POST 422',
      'POST 201',
    ]);
    expect(calls[0].requestHeaders.tmf_request_sender).toBe('4');
    expect(JSON.parse(calls[2].responseBody).reason).toBe('Błąd funkcjonalny');
  });

  test('mitmproxy keeps the bytes of an upload, and Playwright loses them', async () => {
    const uploadIn = async (name) => (await sample(name)).at(-1).requestBody;
    expect((await uploadIn('mitmproxy.har')).includes(Uint8Array.of(0xe2, 0xe3, 0xcf, 0xd3))).toBe(true);
    expect(await uploadIn('chromium.har')).toBeUndefined();
  });
});
