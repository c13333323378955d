// A text file is read as it was written, or the reader says that it is not sure. No row is lost in silence.
import fc from 'fast-check';
import { prepareBatch, SpreadsheetError } from 'mwdk/http';
import { describe, expect, test } from 'vitest';
import { EQUIPMENT, HEADER, lines } from '../apis/batch/batch.fixtures.ts';
import { encoded } from '../encodings.fixtures.ts';
import { mutatedBytes } from './mutations.fixtures.ts';
import { check, diceOf, seeds, TIMEOUT } from './rounds.fixtures.ts';

const WORDS = 'łącze śląskie źródło żółć półka część różne gęś sieć są więź późno ont 0012345 a-1'.split(' ');
const word = fc.constantFrom(...WORDS, ...WORDS.map((each) => each.toUpperCase()));
const row = fc.tuple(
  fc.integer({ min: 1e11, max: 1e12 - 1 }).map(String),
  word,
  fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
);
const table = fc.array(row, { minLength: 1, maxLength: 5 }).map((rows) => [HEADER.split(';'), ...rows]);

const padded = (cells, gap) => cells.map((cell) => cell.padEnd(30)).join(gap);
const DASHES = Array(3).fill('-'.repeat(30));
const BORDER = `+-${DASHES.join('-+-')}-+`;
const boxed = (cells) => `| ${padded(cells, ' | ')} |`;
const csv = (rows) => rows.map((cells) => cells.join(';'));

const layout = fc.constantFrom(
  csv,
  (rows) => ['sep=,', ...rows.map((cells) => cells.map((cell) => `="${cell}"`).join(','))],
  ([head, ...rows]) => [
    ...[head, DASHES, ...rows].map((cells) => padded(cells, ' ')),
    '',
    `${rows.length} rows selected.`,
  ],
  ([head, ...rows]) => [
    padded(head, ' | '),
    DASHES.join('-+-'),
    ...rows.map((cells) => padded(cells, ' | ')),
    `(${rows.length} rows)`,
  ],
  ([head, ...rows]) => [
    BORDER,
    boxed(head),
    BORDER,
    ...rows.map(boxed),
    BORDER,
    `${rows.length} rows in set (0.00 sec)`,
  ],
);
const encoding = fc.constantFrom('utf-8', 'utf-16le', 'windows-1250', 'iso-8859-2');

describe('text files', { timeout: TIMEOUT }, () => {
  test('Polish words come back whole from every layout and encoding', () =>
    check(500, table, layout, encoding, fc.constantFrom('\n', '\r\n'), async (rows, write, name, end) => {
      const { bytes, assumedEncoding } = await prepareBatch(EQUIPMENT, encoded(write(rows).join(end), name));
      expect([Buffer.from(bytes).toString(), assumedEncoding]).toEqual([lines(...csv(rows)), undefined]);
    }));

  test('a stray byte anywhere in the rows of a UTF-8 file is refused', () =>
    check(300, table, fc.nat(), fc.integer({ min: 0x80, max: 0xff }), async (rows, place, stray) => {
      const [head, body] = [lines(HEADER, '1;a;Łódź'), [...lines(...csv(rows.slice(1)))]];
      const at = place % body.length;
      const parts = [head + body.slice(0, at).join(''), [stray], body.slice(at).join('')];
      const source = Buffer.concat(parts.map((part) => Buffer.from(part)));
      await expect(prepareBatch(EQUIPMENT, source)).rejects.toThrow(/^Row \d+: .*another encoding/m);
    }));

  test('a damaged file is read, or refused as a SpreadsheetError', () =>
    check(500, table, layout, encoding, seeds, async (rows, write, name, seed) => {
      const source = mutatedBytes(encoded(write(rows).join('\n'), name), diceOf(seed));
      await prepareBatch(EQUIPMENT, source).then(
        ({ bytes }) => expect(Buffer.from(bytes).toString()).toMatch(/^productId;.*\n(\d{1,12};[^\n\uFFFD]+\n)+$/),
        (error) => expect(error).toBeInstanceOf(SpreadsheetError),
      );
    }));
});
