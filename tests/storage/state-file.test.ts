import { StorageError } from 'mwdk';
import { openFileStore } from 'mwdk/memory';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFile } from '../scratch.fixtures.ts';
import { fileStore } from './stores.fixtures.ts';

const put = (store, id, value = id, rank = 0) =>
  store.transact((transaction) => transaction.put('things', id, value, { keys: ['k'], rank }));
const all = (store) => store.read((reader) => reader.find('things', 'k'));

async function using(path, use) {
  const store = await openFileStore(path);
  return use(store).finally(() => store.close());
}

/** A closed file with one commit for each id. */
async function fileWith(...ids) {
  const path = scratchFile();
  for (const id of ids) await using(path, (store) => put(store, id));
  return path;
}

async function expectRefusal(path, bytes, cause) {
  writeFileSync(path, bytes);
  const error = await openFileStore(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(StorageError);
  expect(error.message).toMatch(cause);
  expect(readFileSync(path).equals(Buffer.from(bytes))).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['state']);
}

describe('a state file', () => {
  test('gives back records, their order and the sequences, and nothing that was deleted or rolled back', async () => {
    const path = await fileWith('b', 'gone', '\ud800\n\u0000ż');
    await using(path, async (store) => {
      await put(store, 'last', 'last', Infinity);
      await put(store, 'b', null);
      await store.transact((transaction) => transaction.delete('things', 'gone').then(() => transaction.next('s')));
      const failing = store.transact((transaction) => transaction.delete('things', 'b').then(() => Promise.reject(1)));
      await expect(failing).rejects.toBe(1);
    });
    const store = await fileStore(path);
    await put(store, 'a');
    expect(await all(store)).toEqual([null, '\ud800\n\u0000ż', 'a', 'last']);
    expect(await store.transact((transaction) => transaction.next('s'))).toBe(2);
  });

  test('starts from an empty file, and stays cleared', async () => {
    const path = scratchFile();
    writeFileSync(path, '');
    await using(path, (store) =>
      put(store, 'a')
        .then(store.clear)
        .then(() => put(store, 'b')),
    );
    expect(await using(path, all)).toEqual(['b']);
  });

  test('only appends a write, however much it holds', async () => {
    const path = scratchFile();
    const store = await fileStore(path);
    await store.transact(async (transaction) => {
      for (let id = 0; id < 50_000; id++) await transaction.put('things', `${id}`, id);
    });
    const before = readFileSync(path);
    await put(store, 'a');
    expect(readFileSync(path).subarray(0, before.length).equals(before)).toBe(true);
    expect(statSync(path).size - before.length).toBeLessThan(100);
  });

  test('does not grow for ever when one record is written over and over', async () => {
    const path = await fileWith('a', 'b', 'c');
    await using(path, async (store) => {
      for (let round = 0; round < 100; round++) await put(store, 'b', `${round} `.padEnd(100_000));
    });
    expect(statSync(path).size).toBeLessThan(1_500_000);
    expect((await using(path, all)).map((value) => value.trim())).toEqual(['a', '99', 'c']);
    await expectRefusal(path, readFileSync(path).subarray(0, 1000), /cut short/);
  });

  test('keeps no byte of a deleted or overwritten record once it is purged, also after a restart', async () => {
    const path = await fileWith('Kowalska', 'b');
    await using(path, async (store) => {
      await put(store, 'b', 'Nowak');
      await put(store, 'b');
      await store.transact((transaction) => transaction.delete('things', 'Kowalska'));
    });
    expect(readFileSync(path, 'utf8')).toMatch(/Kowalska.*Nowak/s);
    await using(path, (store) => store.purge().then(() => put(store, 'c')));
    expect(readFileSync(path, 'utf8')).not.toMatch(/Kowalska|Nowak/);
    expect(readdirSync(dirname(path))).toEqual(['state']);
    expect(await using(path, all)).toEqual(['b', 'c']);
  });

  test('drops a last write that is torn at any byte, and goes on from there', async () => {
    const path = await fileWith('a');
    const sound = statSync(path).size;
    await using(path, (store) => put(store, 'żółć'));
    const whole = readFileSync(path);
    for (let length = sound; length < whole.length; length++) {
      writeFileSync(path, whole.subarray(0, length));
      await using(path, (store) => put(store, 'c'));
      expect(await using(path, all)).toEqual(length === whole.length - 1 ? ['a', 'żółć', 'c'] : ['a', 'c']);
    }
  });

  test('is refused, and left as it is, when any one byte is changed', async () => {
    const path = await fileWith('a', 'b');
    const whole = readFileSync(path);
    for (const [index, byte] of whole.entries())
      await expectRefusal(path, whole.with(index, byte ^ 1), /damaged at line \d|not a state file/);
  });

  test.each([
    ['a lost line', (text) => text.replace(/.*"b".*\n/, ''), /line 3: the checksum/],
    ['a repeated line', (text) => text.replace(/.*"c".*\n/, '$&$&'), /line 5: the checksum/],
    ['damage before a torn write', (text) => text.replace('"a"', '"x"').slice(0, -5), /line 2/],
    ['other line ends', (text) => text.replaceAll('\n', '\r\n'), /CRLF/],
    ['a byte-order mark', (text) => `\ufeff${text}`, /byte-order mark/],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), /byte-order mark/],
    ['a newer format', () => 'mwdk-state 2 of another kind', /format 2.*Upgrade/],
    ['other contents', () => '{ "operators": [] }', /not a state file/],
  ])('is refused for %s', async (_name, spoil, cause) => {
    const path = await fileWith('a', 'b', 'c');
    await expectRefusal(path, spoil(readFileSync(path, 'utf8')), cause);
  });

  test('is refused where it cannot be', async () => {
    const path = scratchFile();
    await expect(openFileStore(dirname(path))).rejects.toThrow('is a folder');
    await expect(openFileStore(`${path}/state`)).rejects.toThrow('folder does not exist');
  });

  test('has one user at a time, under whatever name', async () => {
    const path = scratchFile();
    const first = await fileStore(path);
    symlinkSync(path, `${path}-link`);
    for (const name of [path, `${path}-link`]) await expect(openFileStore(name)).rejects.toThrow('in use by process');
    await put(first, 'a');
    await first.close();
    await expect(put(first, 'b')).rejects.toThrow('closed');
    expect(await using(`${path}-link`, all)).toEqual(['a']);
  });

  test.runIf(process.platform === 'linux')('is not held by a dead process whose id is in use again', async () => {
    const path = await fileWith('a');
    mkdirSync(`${path}.lock`);
    writeFileSync(`${path}.lock/${process.pid}-0`, '');
    expect(await using(path, all)).toEqual(['a']);
  });

  test.each([
    ['removed', (path) => rmSync(path)],
    ['written to', (path) => appendFileSync(path, 'x')],
  ])('takes no more writes once something else has %s it', async (_name, meddle) => {
    const path = await fileWith('a');
    const store = await fileStore(path);
    meddle(path);
    await expect(put(store, 'b')).rejects.toThrow('Something else');
    expect(await all(store)).toEqual(['a']);
  });
});
