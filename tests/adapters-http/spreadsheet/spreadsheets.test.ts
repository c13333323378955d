import { read, utils } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { prepareBatch, readBatchReport } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EQUIPMENT, HEADER, lines, LINKS, reportOf, run } from '../../apis/batch/batch.fixtures.ts';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { CPE, LINK, ONT } from '../../journey.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { workbook } from './workbooks.fixtures.ts';

const batch = (verb, content, ...args) => mwdk('batch', verb, saved(content, 'input'), ...args);

const ROWS = [`${ONT};serialNumber;Żółć 1`, `${CPE};serialNumber;=007`];
const WIRE = lines(HEADER, ...ROWS);
const CELLS = [HEADER, ...ROWS].map((row) => row.split(';'));
const joined = (delimiter, each = (cells) => cells) => lines(...CELLS.map((cells) => each(cells).join(delimiter)));
const windows1250 = (text) => Buffer.from(text.replace('Żółć', '\xAF\xF3\xB3\xE6'), 'latin1');
const numeric = CELLS.map(([id, ...rest]) => [Number(id) || id, ...rest]);

const FORMS = {
  'the wire form': WIRE,
  'a byte-order mark': `\uFEFF${WIRE}`,
  'Windows-1250': windows1250(WIRE),
  'UTF-16 with tabs': Buffer.from(`\uFEFF${joined('\t')}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\uFEFF${WIRE}`, 'utf16le').swap16(),
  CRLF: WIRE.replaceAll('\n', '\r\n'),
  'CR alone': WIRE.replaceAll('\n', '\r'),
  'no final line end': WIRE.trimEnd(),
  commas: joined(','),
  'a sep= line': `sep=^\r\n${joined('^')}`,
  'a title above the header': `Wymiana urządzeń; grudzień, 2026,,\n\n${joined(',')}`,
  'a title that opens a quotation': `"Wymiana" urządzeń\n${WIRE}`,
  'empty rows': lines('', HEADER, ';;', ROWS[0], '', '  ', ROWS[1], ';;'),
  'headers in another case': WIRE.replace(HEADER, 'PRODUCTID; Char Name ;new_char_value;'),
  'columns in another order': joined(';', (cells) => cells.toReversed()),
  'quoted cells': joined(',', (cells) => cells.map((cell) => `"${cell}"`)),
  'quoted cells after a space': joined(', ', (cells) => cells.map((cell) => `"${cell}"`)),
  'a repeated header': lines(HEADER, ROWS[0], HEADER, ROWS[1]),
  'dressed ids': WIRE.replace(ONT, '200\u00A0000\u00A0000\u00A0102,00').replace(CPE, `="${CPE}"`),
  '.xlsx': workbook(CELLS),
  '.xlsx with numbers, a title and a cover sheet': workbook([['Uwagi']], [['Wymiana'], [], ...numeric]),
};

describe.each(Object.entries(FORMS))('%s', (_, content) => {
  test('gives the wire form from the command', async () => {
    expect(await batch('prepare', content, '--table', EQUIPMENT)).toEqual({ code: 0, out: WIRE, err: '' });
  });

  test('gives the same through the client', async () => {
    const kit = createTestKit();
    const task = await run(kit, EQUIPMENT, Buffer.from(content));
    expect(await reportOf(kit, task)).toBe(lines(`${HEADER};description`, ...ROWS.map((row) => `${row};`)));
  });
});

test('a prepared file, under its wire name, passes mwdk validate', async () => {
  const relatedParty = [{ '@referredType': 'Organization', id: '4', role: 'owner' }];
  const task = saved({ '@type': 'UpdateTableTaskV2', tableType: EQUIPMENT, relatedParty });
  const { out } = await batch('prepare', FORMS['.xlsx'], '--table', EQUIPMENT);
  const file = saved(out, `${EQUIPMENT}_20261222T090000`);
  const args = ['validate', task, '--file', file, '--sender', '4', '--world', 'default', '--strict'];
  expect((await mwdk(...args)).code).toBe(0);
});

test('other columns are left out, and named', async () => {
  expect(await batch('prepare', `Klient,linkId\n"A, B",${LINK}\n`, '--table', LINKS)).toEqual({
    code: 0,
    out: lines('linkId', LINK),
    err: 'Left out these columns: Klient.\n',
  });
});

test('every bad row is told at once, by the number that a spreadsheet shows', async () => {
  const bad = Array.from({ length: 150 }, () => '1,23457E+11;serialNumber;A');
  const { code, out, err } = await batch(
    'prepare',
    lines('sep=;', 'Tytuł', HEADER, '', ROWS[0], ...bad),
    '--table',
    EQUIPMENT,
  );
  expect([code, out]).toEqual([1, '']);
  expect(err.trimEnd().split('\n')).toHaveLength(150);
  expect(err).toMatch(/^\S+: Row 5: productId is "1,23457E\+11": .* Format the column as Text/);
});

test.each([
  ['a rounded link id', LINKS, 'linkId\n1,23457E+11', /^Row 2: linkId is "1,23457E\+11"/],
  [
    'a rounded id cut by commas',
    EQUIPMENT,
    'productId,charName,newCharValue\n1,23457E+11,a,b',
    /^Row 2: .*"1,23457E\+11"/,
  ],
  ['a rounded serial number', EQUIPMENT, `${HEADER}\n1;a;4.85754E+15`, /^Row 2: newCharValue is "4.85754E\+15"/],
  ['a failed formula', EQUIPMENT, `${HEADER}\n1;a;#N/D`, /^Row 2: newCharValue is "#N\/D"/],
  ['an unquoted delimiter', EQUIPMENT, `${HEADER}\n1;a;b;c`, /^Row 2: "c" stands under no column name/],
  ['a line break in a cell', EQUIPMENT, `${HEADER}\n1;a;"b\nc"\nx;a;b`, /^Row 2: .*line break.*\nRow 3: productId/],
  ['an open quotation mark', EQUIPMENT, `${HEADER}\n1;a;"b\n2;a;b`, /^Row 2: A quoted cell is not closed/],
  [
    'a stray byte in UTF-8',
    EQUIPMENT,
    Buffer.concat([Buffer.from(`${WIRE}1;a;`), Uint8Array.of(0xbf)]),
    /^Row 4: .*another encoding/,
  ],
  ['a missing column', EQUIPMENT, 'productId;charName\n1;a', /^Row 1: The header lacks the column newCharValue/],
  ['a column twice', LINKS, 'linkId;LINKID\n1;2', /^Row 1: The header has the column linkId twice/],
  ['the other table', LINKS, WIRE, /header of subjectPriorityLinks/],
  ['no rows', LINKS, 'linkId\n', /no rows/],
  ['nothing', LINKS, '', /empty/],
  ['the start of an .xls workbook', LINKS, Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /damaged/],
  ['another archive', LINKS, zipSync({ 'a.txt': Uint8Array.of(1) }), /archive of another kind/],
  ['a cut workbook', EQUIPMENT, FORMS['.xlsx'].subarray(0, 500), /damaged/],
])('the client refuses %s, and sends nothing', async (_, table, source, message) => {
  const { client } = createTestKit();
  await expect(client.batches.create(table, source)).rejects.toMatchObject({
    name: 'SpreadsheetError',
    message: expect.stringMatching(message),
  });
  expect((await client.batches.list()).total).toBe(0);
});

test('a workbook that made a date of a value, or cut its digits, is refused', async () => {
  const bytes = workbook([CELLS[0], [], [1, 'a', { t: 'n', v: 46082, z: 'yyyy-mm-dd' }], [1, 'a', 4857544312345670]]);
  await expect(prepareBatch(EQUIPMENT, bytes)).rejects.toMatchObject({
    faults: [
      { row: 3, hint: expect.stringContaining('turned into a date') },
      { row: 4, hint: expect.stringContaining('digits are lost') },
    ],
  });
});

test('of two sheets that hold the table, one must be named', async () => {
  const bytes = workbook([['linkId'], ['1']], [['linkId'], ['2']]);
  expect(await batch('prepare', bytes, '--table', LINKS)).toMatchObject({
    code: 2,
    err: expect.stringContaining('"Arkusz1", "Arkusz2"'),
  });
  expect((await batch('prepare', bytes, '--table', LINKS, '--sheet', 'Arkusz2')).out).toBe('linkId\n2\n');
});

test('a report for people keeps a leading = and long ids as text, and can be sent again', async () => {
  const report = lines(`${HEADER};description`, `${ROWS[0]};`, `${ROWS[1]};produkt nie należy do wywołującego`);
  const out = scratchFile('report.xlsx');
  expect(await batch('report', report, '--out', out)).toMatchObject({
    code: 0,
    out: expect.stringContaining('1 of 2 rows failed'),
  });
  const { Sheet1: sheet } = read(readFileSync(out), { cellNF: true }).Sheets;
  const data = utils.sheet_to_json(sheet, { header: 1 });
  expect([sheet.A3.z, sheet.C3.z, sheet.C3.f]).toEqual(['@', '@', undefined]);
  expect(data[2]).toEqual([CPE, 'serialNumber', '=007', 'produkt nie należy do wywołującego']);
  expect((await batch('prepare', readFileSync(out), '--table', EQUIPMENT)).out).toBe(WIRE);
  expect(await batch('report', report, '--out', out)).toMatchObject({
    code: 2,
    err: expect.stringContaining('exists already'),
  });
  expect(() => readBatchReport(WIRE)).toThrow('no report');
});

test.each([
  ['as it is served', 'linkId;description\n1;\n2;zły; bardzo\n'],
  ['with commas and a blank line', 'linkId,description\r\n1,\r\n  \r\n2,zły; bardzo\r\n'],
  ['under a title, in another order', 'Raport\nDescription\tLinkId\n\t1\nzły; bardzo\t2'],
])('a report is read %s', (_, text) => {
  const failed = { linkId: '2', description: 'zły; bardzo' };
  expect(readBatchReport(text)).toMatchObject({
    tableType: LINKS,
    rows: [{ linkId: '1', description: '' }, failed],
    failed: [failed],
  });
});

test('a report that was cut short is refused', () => {
  expect(() => readBatchReport(`${HEADER};description\n1;a;b;\n2;serialNu`)).toThrow(/^Row 3: .*damaged/);
});
