// A workbook is read rightly, or refused with a SpreadsheetError.
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { prepareBatch, SpreadsheetError } from 'mwdk/http';
import { describe, expect, test } from 'vitest';
import { written } from '../adapters-http/spreadsheet/workbooks.fixtures.ts';
import { EQUIPMENT, HEADER, lines } from '../apis/batch/batch.fixtures.ts';
import { mutatedBytes } from './mutations.fixtures.ts';
import { check, diceOf, seeds, TIMEOUT } from './rounds.fixtures.ts';

const ARCHIVES = ['openpyxl.xlsx', 'libreoffice.xlsx', 'libreoffice.ods'];
const ODD_NUMBERS = ['', '0', '-1', '1.5', '1e9', '1048577', '4294967296', 'NaN'];

/** Returns the prepared text, or undefined if the file is refused. */
const outcomeOf = (bytes, sheet) =>
  prepareBatch(EQUIPMENT, bytes, { sheet }).then(
    (prepared) => Buffer.from(prepared.bytes).toString(),
    (error) => void expect(error).toBeInstanceOf(SpreadsheetError),
  );

function withChangedBytes(file, dice) {
  const bytes = Buffer.from(file);
  for (let left = 1 + dice.below(4); left > 0; left--)
    bytes[dice.below(bytes.length)] = dice.pick([0, 255, dice.below(256)]);
  return bytes;
}

/** Keeps the XML well formed, so that the change gets past the parser. */
function withChangedNumber(part, dice) {
  const xml = Buffer.from(part).toString();
  const found = dice.pick([...xml.matchAll(/(?<=[">][A-Z]*)\d+(?=["<])/g), { index: 0, 0: '' }]);
  return Buffer.from(xml.slice(0, found.index) + dice.pick(ODD_NUMBERS) + xml.slice(found.index + found[0].length));
}

describe('workbooks', { timeout: TIMEOUT }, () => {
  test('a damaged archive has the same table, or is refused', async () => {
    const outcomes = new Set();
    await check(60, fc.constantFrom(...ARCHIVES), seeds, async (name, seed) => {
      const outcome = await outcomeOf(withChangedBytes(written(name), diceOf(seed)), 'merged');
      if (outcome !== undefined) expect(outcome).toBe(await outcomeOf(written(name), 'merged'));
      outcomes.add(typeof outcome);
    });
    expect(outcomes.size).toBe(2);
  });

  test('a sound archive with a mutated part is read or refused', async () => {
    const outcomes = new Set();
    await check(100, fc.constantFrom(...ARCHIVES), seeds, async (name, seed) => {
      const [dice, parts] = [diceOf(seed), unzipSync(written(name))];
      const path = dice.pick(Object.keys(parts).filter((each) => /^content|sheet1\.xml$|workbook|^xl\/s/.test(each)));
      const part = dice.pick([mutatedBytes, withChangedNumber])(parts[path], dice);
      outcomes.add(typeof (await outcomeOf(zipSync({ ...parts, [path]: part }, { level: 0 }), 'shown')));
    });
    expect(outcomes.size).toBe(2);
  });

  test('a damaged .xls file is read or refused', () => {
    return check(300, seeds, async (seed) => {
      const dice = diceOf(seed);
      await outcomeOf(dice.pick([mutatedBytes, withChangedBytes])(written('libreoffice.xls'), dice), 'shown');
    });
  });

  test('any table that SheetJS writes is read back, wherever it stands', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aZ09żÓ<>&😀'), minLength: 1, maxLength: 20 });
    const row = fc.tuple(fc.integer({ min: 1, max: 999_999_999_999 }), text, fc.oneof(text, fc.nat(2 ** 31 - 1)));
    const rows = fc.array(row, { minLength: 1, maxLength: 120, size: 'max' });
    const origin = fc.record({ r: fc.nat(99), c: fc.nat(30) });
    return check(
      20,
      rows,
      origin,
      fc.constantFrom('xlsx', 'xls', 'ods'),
      fc.boolean(),
      async (rows, origin, bookType, bookSST) => {
        const book = utils.book_new(utils.aoa_to_sheet([HEADER.split(';'), ...rows], { origin }));
        expect(await outcomeOf(write(book, { type: 'buffer', bookType, bookSST }))).toBe(
          lines(HEADER, ...rows.map((cells) => cells.join(';'))),
        );
      },
    );
  });
});
