// The readers of bodies return what was written, and refuse what is spoiled in their own words.
import { readJson } from '@mwdk/adapters-http/content/body.ts';
import { parseMultipart } from '@mwdk/adapters-http/content/multipart.ts';
import { parseExactJson, Refusal } from '@mwdk/core/wire';
import fc from 'fast-check';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { mutatedBytes } from './mutations.fixtures.ts';
import { check, diceOf, seeds, TIMEOUT } from './rounds.fixtures.ts';

const TYPE = 'multipart/mixed; boundary="=_b"';
const hex = (character) => character.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase();
const ENCODERS = {
  binary: (text) => text,
  base64: (text) => btoa(text).replace(/.{76}/g, '$&\r\n'),
  'quoted-printable': (text) =>
    text.replace(/[^!-<>-~]/g, (each) => `=${hex(each)}`).replace(/(=..|[^=]){25}/g, '$&=\r\n'),
};

/** Text in which each character is a byte. It is full of near misses, but holds no delimiter. */
const content = fc
  .array(
    fc.oneof(
      fc.constantFrom('\r\n', '\r', '\n', '--', '--=_b', '--=_b--', ' ', '=', 'A: b'),
      fc.uint8Array().map((bytes) => String.fromCharCode(...bytes)),
    ),
    { maxLength: 40 },
  )
  .map((pieces) => pieces.join(''))
  .filter((text) => !/\r\n--=_b(--[ \t]*\r?\n|[ \t]*\r\n)/.test(`\r\n${text}\r\n`));

function bodyWith(text, dice) {
  const encoding = dice.pick([undefined, ...Object.keys(ENCODERS)]);
  const padding = () => dice.pick(['', ' ', '\t ']);
  const name = `Content-Disposition: attachment;\r\n filename*0*=utf-8''%C5%BC;\r\n\tfilename*1="a"\r\n`;
  const headers = encoding ? `Content-Transfer-Encoding:${dice.pick([' ', '\r\n '])}${encoding}\r\n${name}` : '';
  const parts = ['Content-Type: application/json\r\n\r\n{}', `${headers}\r\n${ENCODERS[encoding ?? 'binary'](text)}`];
  if (dice.chance(50)) parts.reverse();
  const all = parts.map((part) => `--=_b${padding()}\r\n${part}\r\n`).join('');
  return Buffer.from(
    `${dice.pick(['', 'a\r\n'])}${all}--=_b--${padding()}${dice.pick(['', '\r\n', '\r\nb'])}`,
    'latin1',
  );
}

async function isRead(read) {
  try {
    return await read().then(() => true);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

describe('bodies', { timeout: TIMEOUT }, () => {
  test('a file comes out of any multipart layout as it went in', () =>
    check(300, content, seeds, async (text, seed) => {
      const { file } = parseMultipart(bodyWith(text, diceOf(seed)), TYPE);
      expect(Buffer.from(file.bytes).toString('latin1')).toBe(text);
    }));

  test('a spoiled multipart body is read or refused', async () => {
    const outcomes = new Set();
    await check(500, content, seeds, async (text, seed) => {
      const dice = diceOf(seed);
      outcomes.add(await isRead(async () => parseMultipart(mutatedBytes(bodyWith(text, dice), dice), TYPE)));
    });
    expect(outcomes.size).toBe(2);
  });

  test('a spoiled compressed body is refused, or read as it was', () =>
    check(100, fc.json(), seeds, async (text, seed) => {
      const dice = diceOf(seed);
      const [coding, compress] = dice.pick(Object.entries({ gzip: gzipSync, deflate: deflateSync }));
      const init = {
        method: 'POST',
        headers: { 'Content-Encoding': coding },
        body: mutatedBytes(compress(text), dice),
      };
      await isRead(async () => {
        const value = await readJson(new Request('http://127.0.0.1', init), 10_000);
        expect(value).toEqual(init.body.length === 0 ? undefined : parseExactJson(text));
      });
    }));

  test('a long number keeps its digits, and changes nothing around it', () => {
    const tricky = fc.string({ unit: fc.constantFrom('"', '\\', ',', ':', '9007199254740993') });
    return check(300, tricky, fc.bigInt({ min: 2n ** 53n, max: 10n ** 40n }), tricky, async (before, big, after) => {
      const [key, value] = [before, after].map((text) => JSON.stringify(text));
      expect(parseExactJson(`{${key}:[${big},${value},-${big},1.5]}`)).toEqual({
        [before]: [`${big}`, after, `-${big}`, 1.5],
      });
    });
  });
});
