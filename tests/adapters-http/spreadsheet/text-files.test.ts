// Text files as Polish Windows, Unix tools and SQL clients write them.
import { prepareBatch, readBatchReport } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EQUIPMENT, HEADER, lines, LINKS } from '../../apis/batch/batch.fixtures.ts';
import { linesOf, otherEntry } from '../../cli/audit/recordings.fixtures.ts';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { silenced } from '../../console.fixtures.ts';
import { encoded } from '../../encodings.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';

const [A, B] = ['200000000100', '200000000200'];
const tableOf = (value) => lines(HEADER, `${A};opis;${value}`);
const prepared = async (table, source, options = {}) => {
  const { bytes, assumedEncoding } = await prepareBatch(table, source, options);
  return { text: Buffer.from(bytes).toString(), assumedEncoding };
};
/** An audit needs something to judge, so a browser's entries follow. The comment is on line 2. */
function recordingWith(comment) {
  const { log } = JSON.parse(readFileSync(new URL('../../cli/audit/samples/chromium.har', import.meta.url), 'utf8'));
  return linesOf([otherEntry(1), otherEntry(2, { comment }), ...log.entries]);
}
const withStrayByte = (text, stray = 0xb3) =>
  Buffer.from(Buffer.from(text).map((byte) => (byte === 0x7e ? stray : byte)));

describe.each(['windows-1250', 'iso-8859-2', 'utf-8'])('%s', (encoding) => {
  // In both code pages, the bytes of PÓŁKA are valid UTF-8, and so are some of those of CZĘŚĆ.
  test.each(['Łącze śląskie', 'źródło', 'ŚWIATŁOWÓD', 'Żółć', 'PÓŁKA', 'CZĘŚĆ', 'są'])(
    '%s is read for certain',
    async (value) => {
      expect(await prepared(EQUIPMENT, encoded(tableOf(value), encoding))).toEqual({ text: tableOf(value) });
    },
  );
});

describe('where Polish letters do not decide', () => {
  test.each(['±3 dB', '3dB±1', 'Café'])('%s is assumed to be Windows-1250', async (value) => {
    const expected = { text: tableOf(value), assumedEncoding: 'windows-1250' };
    expect(await prepared(EQUIPMENT, encoded(tableOf(value), 'windows-1250'))).toEqual(expected);
  });

  const doubtful = encoded(tableOf('ą'), 'iso-8859-2');

  test('the command says so, and takes --encoding', async () => {
    const args = ['batch', 'prepare', saved(doubtful), '--table', EQUIPMENT];
    const err = expect.stringMatching(/windows-1250 was assumed.*--encoding/);
    expect(await mwdk(...args)).toEqual({ code: 0, out: tableOf('±'), err });
    expect(await mwdk(...args, '--encoding', 'latin2')).toEqual({ code: 0, out: tableOf('ą'), err: '' });
    expect(await mwdk(...args, '--encoding', 'polish')).toMatchObject({
      code: 2,
      err: expect.stringContaining('no encoding "polish"'),
    });
  });

  test('the client says so, and takes an encoding', async () => {
    const { batches } = createTestKit().client;
    expect(await batches.create(EQUIPMENT, doubtful)).toMatchObject({ assumedEncoding: 'windows-1250' });
    const options = { encoding: 'iso-8859-2', at: '2026-12-22T08:00:00+01:00' };
    expect(await batches.create(EQUIPMENT, doubtful, options)).not.toHaveProperty('assumedEncoding');
  });

  test('so does a report', async () => {
    const report = encoded('linkId;description\n1;ą\n', 'iso-8859-2');
    expect(readBatchReport(report, { encoding: 'iso-8859-2' }).failed).toEqual([{ linkId: '1', description: 'ą' }]);
    const run = (...more) => mwdk('batch', 'report', saved(report), '--out', scratchFile('r.xlsx'), ...more);
    expect((await run()).err).toContain('windows-1250 was assumed');
    expect(await run('--encoding', 'iso-8859-2')).toMatchObject({ code: 0, err: '' });
  });

  test('so do a JSON file and a recording', async () => {
    const logged = silenced('error');
    await mwdk('world', 'check', saved(encoded('{"operators":[{"id":"4","name":"Café"}]}', 'windows-1250')));
    expect(logged.mock.calls).toEqual([[expect.stringContaining('windows-1250 was assumed')]]);
    // Each entry is decoded alone, and this one is in Windows-1250.
    const recording = withStrayByte(recordingWith('Caf~'), 0xe9);
    expect((await mwdk('audit', saved(recording))).err).toMatch(/:2: .*windows-1250 was assumed/);
  });

  test('a byte-order mark overrides the named encoding', async () => {
    const source = Buffer.from(`\uFEFF${tableOf('ą')}`);
    expect((await prepared(EQUIPMENT, source, { encoding: 'iso-8859-2' })).text).toBe(tableOf('ą'));
  });
});

describe('a stray byte in UTF-8 is refused', () => {
  test.each(['Łódź', '5 €', '„a”', 'Київ'])('in a table that has %s', async (value) => {
    const source = withStrayByte(`${tableOf(value)}${B};opis;a~\n`);
    await expect(prepareBatch(EQUIPMENT, source)).rejects.toThrow(/^Row 3: .*another encoding.*Type it again/);
  });

  test('in a table that has only a byte-order mark, and in a report', async () => {
    await expect(prepareBatch(EQUIPMENT, withStrayByte(`\uFEFF${tableOf('a~')}`))).rejects.toThrow(/^Row 2: /);
    expect(() => readBatchReport(withStrayByte('linkId;description\n1;zły\n2;z~y\n'))).toThrow(/^Line 3 /);
  });

  test.each(['validate', 'world check', 'world import', 'catalog --catalog'])('by mwdk %s', async (command) => {
    const path = saved(withStrayByte('{\r\n"a": "Łódź",\r\n"b": "~"\r\n}'));
    const err = expect.stringMatching(/Line 3 has a damaged character.*save the file as UTF-8/);
    expect(await mwdk(...command.split(' '), path)).toMatchObject({ code: 2, err });
  });

  test('in an entry of a recording', async () => {
    const recording = withStrayByte(recordingWith('Łódź ~'));
    expect((await mwdk('audit', saved(recording))).err).toMatch(/:2: skipped: it has a byte that is not UTF-8/);
  });
});

test.each([
  ['bare', `="${A}";opis;="0012345"`],
  ['quoted', `"=""${A}""";opis;"=""0012345"""`],
])("Excel's formula guard is removed, %s", async (_, row) => {
  expect((await prepared(EQUIPMENT, lines(HEADER, row))).text).toBe(tableOf('0012345'));
});

test.each([
  ['SQL*Plus', ['', 'LINKID', '------------', A, B, '', '2 rows selected.', '']],
  [
    'SQL*Plus, spooled in pages',
    [
      'SQL> select linkId from t;',
      '',
      'LINKID',
      '------------',
      A,
      '',
      '\fLINKID',
      '------------',
      B,
      '',
      'Wybrano wierszy: 2.',
      '',
      'Elapsed: 00:00:00.01',
      'SQL> spool off',
    ],
  ],
  ['psql', ['    linkid    ', '--------------', ` ${A}`, ` ${B}`, '(2 rows)', '', 'Time: 0.412 ms']],
  ['psql -A, in Polish', ['linkid', A, B, '(2 wiersze)']],
  [
    'mysql',
    [
      '+--------------+',
      '| linkId       |',
      '+--------------+',
      `| ${A} |`,
      `| ${B} |`,
      '+--------------+',
      '2 rows in set (0,00 sec)',
    ],
  ],
  ['sqlcmd', ['linkId,name', '------,----', `${A},a`, `${B},b`, '', '(2 rows affected)']],
  ['copy, with its Ctrl-Z', ['linkId', A, `${B}\x1A`]],
])('a list of links from %s', async (_, rows) => {
  expect((await prepared(LINKS, rows.join('\r\n'))).text).toBe(lines('linkId', A, B));
});

test("Markdown's fences are no rows, in a table or in a report", async () => {
  expect((await prepared(LINKS, lines('```csv', 'linkId', A, '```'))).text).toBe(lines('linkId', A));
  const { rows } = readBatchReport(lines('```', 'linkId;description', `${A};`, '```'));
  expect(rows).toEqual([{ linkId: A, description: '' }]);
});

const SQL_PLUS = ['   PRODUCTID CHARNAME NEWCHARVALUE', '------------ -------- ------------'];
const PSQL = ['  productid   | charname | newcharvalue ', '--------------+----------+--------------'];

test.each([
  ['SQL*Plus', [...SQL_PLUS, `${A} opis     Łódź, a 1`, `${B} opis     --`, '', '2 rows selected.']],
  ['SQL*Plus with tabs', [...SQL_PLUS, `${A} opis     Łódź, a 1`, `${B} opis\t\t--`]],
  [
    'SQL*Plus with a column separator',
    ['PRODUCTID;CHARNAME;NEWCHARVALUE', '---------;--------;------------', `${A};opis ;Łódź, a 1`, `${B};opis ;--`],
  ],
  ['psql', [...PSQL, ` ${A} | opis     | Łódź, a 1`, ` ${B} | opis     | --`, '(2 rows)']],
])('a table from %s', async (_, rows) => {
  expect((await prepared(EQUIPMENT, lines(...rows))).text).toBe(lines(HEADER, `${A};opis;Łódź, a 1`, `${B};opis;--`));
});

test.each([
  ['an id that Excel rounded', LINKS, ['linkId', '2E+11'], /^Row 2: .*digits are lost/],
  ['an id that SQL*Plus rounded', LINKS, ['    LINKID', '----------', '2.0000E+11'], /^Row 3: .*digits are lost/],
  ['what stands for no id', LINKS, ['linkId', 'NULL', '-', 'nan', 'Razem'], /^(Row \d: .*not an id\.\n?){4}$/],
  ['an error of the SQL client', LINKS, ['LINKID', '------', A, 'ERROR:', 'ORA-01555: too old'], /^Row 4: .*\nRow 5: /],
  ['a row that sorting put above the header', LINKS, [A, 'linkId', B], /^Row 1: .*above the header/],
  ['a NULL in a printed table', EQUIPMENT, [...PSQL, ` ${A} | opis     | NULL`], /^Row 3: newCharValue is empty/],
  ['a bar in a value of psql', EQUIPMENT, [...PSQL, ` ${A} | opis     | a|b`], /^Row 3: .*Export the query as CSV/],
  ['a value across two columns', EQUIPMENT, [...SQL_PLUS, `${A} serialNumber 1`], /^Row 3: .*does not fit/],
])('%s is refused', async (_, table, rows, message) => {
  await expect(prepareBatch(table, lines(...rows))).rejects.toThrow(message);
});
