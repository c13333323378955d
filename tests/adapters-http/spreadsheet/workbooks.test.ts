import { utils, write } from '@e965/xlsx';
import { withStatusLine } from '@mwdk/cli/src/status-line.ts';
import { run } from '@mwdk/cli/src/program.ts';
import { prepareBatch, readBatchReport } from 'mwdk/http';
import { describe, expect, test } from 'vitest';
import { EQUIPMENT, HEADER, lines, LINKS } from '../../apis/batch/batch.fixtures.ts';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { edited, workbook, written } from './workbooks.fixtures.ts';

const ID = '200000000103';
const SHEET = 'xl/worksheets/sheet1.xml';
const LIBREOFFICE = ['libreoffice.xlsx', 'libreoffice.xls', 'libreoffice.ods'];

const prepare = (bytes, table, ...args) => mwdk('batch', 'prepare', saved(bytes, 'input'), '--table', table, ...args);
const textOf = async (table, bytes, sheet) =>
  Buffer.from((await prepareBatch(table, bytes, { sheet })).bytes).toString();
const faultsOf = (table, bytes, sheet) =>
  prepareBatch(table, bytes, { sheet }).then(
    () => [],
    ({ faults }) => faults.map(({ row, hint }) => (row ? `${row}: ${hint}` : hint)),
  );
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** An .xlsx file of links, with these rows under the header. */
const withRows = (xml, after = '') =>
  edited(workbook([['linkId']]), SHEET, (sheet) => sheet.replace('</sheetData>', `${xml}</sheetData>${after}`));

describe.each(['openpyxl.xlsx', ...LIBREOFFICE])('%s', (name) => {
  const file = written(name);

  test('a value is what the cell shows, with a long number in full', async () => {
    const values = [
      'zeros;0012345',
      'scientific;485754431234567',
      'general;485754431234567',
      'long zeros;004857544312345',
      'text;0012345678901234567',
      'prefix;SN-0042',
      'text prefix;SN-A7',
      'fraction;0.3',
      'boolean;TRUE',
      'rich;Żółć  <&> 😀',
      'same;same',
      'same;same',
    ];
    expect(await textOf(EQUIPMENT, file, 'shown')).toBe(lines(HEADER, ...values.map((value) => `${ID};${value}`)));
  });

  test('a cell with no sure value is refused, with its sheet, row and remedy', async () => {
    expect(await faultsOf(EQUIPMENT, file, 'unsure')).toEqual(
      matching(
        /^2: newCharValue is "#N\/A".* Mend the formula.*\(sheet "unsure"\)$/,
        /^3: newCharValue was turned into a date\. Format the column as Text/,
        /^4: newCharValue was turned into a date/,
        /^5: .*digits are lost/,
        /^6: .*digits are lost/,
        /^7: productId is "12.6"/,
      ),
    );
  });

  test('a merged cell has its value in each of its rows, and a row that is merged whole counts once', async () => {
    expect(await textOf(EQUIPMENT, file, 'merged')).toBe(lines(HEADER, `${ID};a;x`, `${ID};b;y`, '7;c;z', '8;d;w'));
  });

  test('hidden rows of a hidden sheet are read, and the command says so', async () => {
    expect(await prepare(file, LINKS, '--sheet', 'hidden')).toEqual({
      code: 0,
      out: lines('linkId', '1', '2', '3'),
      err: 'Rows that are hidden or filtered out are included: 1.\n',
    });
  });

  test('errors, times and far cells in other columns are left out, and the columns are named', async () => {
    expect(await prepare(file, LINKS, '--sheet', 'other columns')).toEqual({
      code: 0,
      out: lines('linkId', '000123', '2'),
      err: 'Left out these columns: Klient, Godzina, Wynik, F, CV.\n',
    });
  });

  test('a row without its id, with it one column off, or above the header, is not skipped', async () => {
    expect(await faultsOf(LINKS, file, 'gaps')).toEqual(matching(/^3: linkId is empty/, /^4: linkId is empty/));
    expect(await faultsOf(LINKS, file, 'sorted')).toEqual(matching(/^1: .*above the header/));
  });

  test('every sheet that holds the table is named, a hidden one too', async () => {
    expect(await faultsOf(LINKS, file)).toEqual(matching(/^Several sheets.*"errors", "hidden", "other columns"/));
  });

  test.each([0.1, 0.5, 0.9])('is refused when only %d of it is there', async (share) => {
    const cut = file.subarray(0, Math.floor(file.length * share));
    expect(await prepare(cut, LINKS)).toMatchObject({ code: 2, out: '', err: expect.stringContaining('incomplete') });
  });
});

describe.each(LIBREOFFICE)('%s', (name) => {
  test('a formula has its calculated value, a zero too', async () => {
    expect(await textOf(EQUIPMENT, written(name), 'formulas')).toBe(lines(HEADER, `${ID};a;SN-1`, `${ID};a;0`));
  });

  test('a row that holds only an error is refused', async () => {
    const { code, out, err } = await prepare(written(name), LINKS, '--sheet', 'errors');
    expect([code, out]).toEqual([1, '']);
    expect(err.trimEnd().split('\n')).toEqual(
      matching(
        /Row 3: linkId is "#N\/A".*sheet "errors"/,
        /Row 4: linkId is "#DIV\/0!"/,
        /Row 5: .*error, not a value/,
      ),
    );
  });

  test('with a password, it is refused', async () => {
    expect(await faultsOf(LINKS, written(name.replace('libreoffice', 'password')))).toEqual(matching(/has a password/));
  });
});

describe('a formula that was never calculated', () => {
  test('is refused when openpyxl wrote no result', async () => {
    expect(await faultsOf(LINKS, written('openpyxl.xlsx'), 'errors')).toEqual(
      matching(/^3: linkId is a formula that was never calculated.*recalculate/, /^4: .*never/, /^5: .*never/),
    );
  });

  test('is refused when XlsxWriter wrote 0', async () => {
    expect(await faultsOf(LINKS, written('xlsxwriter.xlsx'))).toEqual(matching(/^3: .*never calculated.*"links"/));
  });

  test('is refused when xlwt wrote an empty text', async () => {
    expect(await faultsOf(LINKS, written('xlwt.xls'))).toEqual(matching(/^3: .*never calculated/));
  });

  test('is refused when a text formula has no value, while an empty result is an empty row', async () => {
    const file = withRows('<row><c t="str"><f>""</f><v/></c></row><row><c t="str"><f>B1</f></c></row>');
    expect(await faultsOf(LINKS, file)).toEqual(matching(/^3: .*never calculated/));
  });

  test('is refused in every cell of an array formula', async () => {
    const rows =
      '<row><c><f t="array" ref="A2:B3">X</f><v>0</v></c><c><v>0</v></c></row><row><c/><c><v>0</v></c></row><row><c/><c><v>0</v></c></row>';
    const sheet = edited(workbook([['Klient', 'linkId']]), SHEET, (xml) => xml.replace('</sheetData>', `${rows}$&`));
    const file = edited(sheet, 'xl/workbook.xml', (xml) => xml.replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>'));
    expect(await faultsOf(LINKS, file)).toEqual(matching(/^2: .*never calculated/, /^3: .*never calculated/));
  });

  test('is refused when an .ods cell has a type and no value', async () => {
    const row =
      '<table:table-row><table:table-cell table:formula="of:=1" office:value-type="float"/></table:table-row>';
    const file = edited(written('libreoffice.ods'), 'content.xml', (xml) =>
      xml.replace(/table:name="hidden".*?<\/table:table-row>/, `$&${row}`),
    );
    expect(await faultsOf(LINKS, file, 'hidden')).toEqual(matching(/never calculated/));
  });
});

test("XlsxWriter's inline and rich text, its given result, its chart tab and the sheet's last cell", async () => {
  expect(await prepare(written('xlsxwriter.xlsx'), EQUIPMENT)).toEqual({
    code: 0,
    out: lines(HEADER, `${ID};rich;Żółć_x0041_`, `${ID};result;SN-1`),
    err: 'Left out these columns: XFD.\n',
  });
});

describe('a number format', () => {
  const cell = (value, format) => ({ t: typeof value === 'number' ? 'n' : 's', v: value, z: format });

  test.each([
    ['[$-415]General', 12345, '12345'],
    ['[$-415]General', 485754431234567, '485754431234567'],
    ['[$-415]0.0', 2.5, '2.5'],
    ['#,##0.00\\ [$zł-415]', 1234.5, '1234.50 zł'],
    ['000-000-000', 200000000103, '200000-000-103'],
    ['0.00', 485754431234567, '485754431234567.00'],
    ['0.00', 1.005, '1.01'],
    ['#.##', 1.005, '1.01'],
    ['0000.00', 5, '0005.00'],
    ['"General 0,0 "General', 200000000103, 'General 0,0 200000000103'],
    ['# ?/?', 0.5, '1/2'],
    ['_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-', 'A1', 'A1'],
  ])('%s shows %s as %s', async (format, value, shown) => {
    const file = workbook([HEADER.split(';'), [ID, 'a', cell(value, format)]]);
    expect(await textOf(EQUIPMENT, file)).toBe(lines(HEADER, `${ID};a;${shown}`));
  });

  test.each(['000-000-000', '#,##0,', '[$-415]General'])('%s takes no digit from an id', async (format) => {
    expect(await textOf(LINKS, workbook([['linkId'], [cell(Number(ID), format)]]))).toBe(lines('linkId', ID));
  });
});

test.each([
  '<html><body><table><tr><td>linkId</td></tr></table>',
  '<?xml version="1.0"?>\n<Workbook><Worksheet><ss:Table ss:ExpandedRowCount="1">',
])('an export that is only named .xls is refused: %s', async (text) => {
  expect(await faultsOf(LINKS, Buffer.from(text))).toEqual(matching(/table in HTML or XML.*save it as/));
});

describe('an .xlsx file of another writer', () => {
  test('may have a text both as a value and inline', async () => {
    const file = withRows('<row><c t="inlineStr"><v>A1</v><is><t>A1</t></is></c></row>');
    expect(await textOf(LINKS, file)).toBe(lines('linkId', 'A1'));
  });

  test('may have > in an attribute, wherever the archive is cut into pieces', async () => {
    const rows = `<row><c note="${'>'.repeat(10_000)}" t="str"><v>01</v></c></row>`;
    expect(await textOf(LINKS, edited(withRows(rows), SHEET, String, { level: 0 }))).toBe(lines('linkId', '01'));
  });

  test('may leave out positions, which empty rows still advance', async () => {
    const file = withRows('<row/><row><c><v>1</v></c></row><row/><row><c t="e"><v>#SPILL!</v></c></row>');
    expect(await faultsOf(LINKS, file)).toEqual(matching(/^5: linkId is "#SPILL!"/));
  });

  test('may have prefixes, CDATA, phonetic guides and UTF-16', async () => {
    const file = withRows('<row><c t="inlineStr"><is><t><![CDATA[A1]]></t><rPh><t>B</t></rPh></is></c></row>');
    const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');
    const other = edited(file, SHEET, (xml) => Buffer.from(`\uFEFF${prefixed(xml)}`, 'utf16le'));
    expect(await textOf(LINKS, other)).toBe(lines('linkId', 'A1'));
  });

  test('has no value under a merged cell', async () => {
    const rows = '<row><c><v>1</v></c></row><row><c><v>2</v></c></row>';
    const file = withRows(rows, '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>');
    expect(await textOf(LINKS, file)).toBe(lines('linkId', '1'));
  });

  test('is read past the rows that are searched for the header', async () => {
    const ids = Array.from({ length: 3000 }, (_, index) => 200000000000 + index);
    const file = workbook(
      ids.map((id) => [id]),
      [['Klient', 'linkId'], ...ids.map((id) => [`Klient ${id}`, id])],
    );
    expect(await textOf(LINKS, file)).toBe(lines('linkId', ...ids));
  });
});

test('an .xls file keeps its texts across records, and each kind of number', async () => {
  const rows = Array.from({ length: 2000 }, (_, index) => [
    index + 1,
    `Żółć ${index}`,
    [-7, 2 ** 31, 1.25, -0.07][index % 4],
  ]);
  const book = utils.book_new(utils.aoa_to_sheet([HEADER.split(';'), ...rows]));
  expect(await textOf(EQUIPMENT, write(book, { type: 'buffer', bookType: 'xls', bookSST: true }))).toBe(
    lines(HEADER, ...rows.map((cells) => cells.join(';'))),
  );
});

test('300,000 rows are read, which is more than a call can take as arguments', { timeout: 60_000 }, async () => {
  const file = withRows('<row><c><v>1</v></c></row>'.repeat(300_000));
  expect((await prepareBatch(LINKS, file)).rows).toBe(300_000);
});

describe('a damaged workbook', () => {
  test('is read if only another sheet is damaged, and the command says so', async () => {
    const file = edited(workbook([['Uwagi']], [['linkId'], [1]]), SHEET, (xml) => xml.slice(0, -30));
    expect(await prepare(file, LINKS)).toEqual({
      code: 0,
      out: lines('linkId', '1'),
      err: 'Could not read these other sheets: "Arkusz1".\n',
    });
  });

  const stored = Buffer.from(edited(workbook([['linkId'], [123456]]), SHEET, String, { level: 0 }));
  const looped = Buffer.from(written('libreoffice.xls'));
  looped.writeInt32LE(5, 512 * (1 + looped.readInt32LE(76)) + 4 * 6);

  test.each([
    ['a changed digit', Buffer.from(stored.toString('latin1').replace('123456', '123457'), 'latin1')],
    ['a sheet that ends early', edited(workbook([['linkId'], [1], [2]]), SHEET, (xml) => xml.split('<row r="3"')[0])],
    ['a cell that is there twice', withRows('<row r="2"><c r="A2"><v>1</v></c><c r="A2"><v>2</v></c></row>')],
    ['rows out of order', withRows('<row r="3"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>')],
    ['a text that is not in the list', withRows('<row><c t="s"><v>9</v></c></row>')],
    ['an attribute that the parser would skip', withRows('<row><c t = "s"><v>0</v></c></row>')],
    ['sectors that form a loop', looped],
  ])('is refused for %s', async (_, file) => {
    expect(await faultsOf(LINKS, file)).toEqual(matching(/^The file is a damaged/));
  });
});

describe('a small file that unpacks to a huge one', () => {
  /** The size stands 22 bytes before the name in the archive's directory. */
  const stating = (size) => {
    const file = Buffer.from(withRows('<row/>'.repeat(5000)));
    file.writeUInt32LE(size, file.lastIndexOf(SHEET) - 22);
    return file;
  };

  test('is refused by the size that it states, or when it outgrows it', async () => {
    expect(await faultsOf(LINKS, stating(2 ** 31))).toEqual(matching(/over the limit of \d+ unpacked bytes.*CSV/));
    expect(await faultsOf(LINKS, stating(1000))).toEqual(matching(/damaged/));
  });

  test('is refused when an .ods cell is repeated over the sheet', async () => {
    const row = `<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"><text:p>x</text:p></table:table-cell></table:table-row>`;
    const file = edited(written('libreoffice.ods'), 'content.xml', (xml) =>
      xml.replaceAll('</table:table>', `${row}$&`),
    );
    expect(await faultsOf(LINKS, file, 'hidden')).toEqual(matching(/over the limit of \d+ filled cells/));
  });

  test('is refused when one long text is in every row', async () => {
    const file = edited(workbook([['linkId'], ['x'.repeat(32_000)]]), SHEET, (xml) =>
      xml.replace('</sheetData>', `${'<row><c t="s"><v>1</v></c></row>'.repeat(3000)}$&`),
    );
    expect(await faultsOf(LINKS, file)).toEqual(matching(/over the limit of \d+ characters/));
  });
});

test("a report's workbook keeps what XML must escape, and is itself no report", async () => {
  const row = `${ID};a;<b> & _x0041_ 😀`;
  const file = await readBatchReport(lines(`${HEADER};description`, `${row};\u0001`)).toWorkbook();
  expect(await textOf(EQUIPMENT, file)).toBe(lines(HEADER, row));
  expect(() => readBatchReport(file)).toThrow('The file is a workbook');
});

describe('progress', () => {
  async function stderrOf(isTTY, ...args) {
    let text = '';
    await run(['batch', ...args], withStatusLine({ write() {} }, { isTTY, write: (more) => (text += more) }));
    return text;
  }
  const preparing = () => ['prepare', saved(workbook([['linkId'], [1]]), 'links.xlsx'), '--table', LINKS];

  test('is shown on a terminal for each step, and then erased', async () => {
    expect(await stderrOf(true, ...preparing())).toMatch(
      /^\rReading the workbook: 0%.*\rChecking the rows: 0%.*\rWriting the table\.\.\. *\r +\r$/s,
    );
    const report = saved('linkId;description\n1;\n', 'report');
    expect(await stderrOf(true, 'report', report, '--out', scratchFile('report.xlsx'))).toMatch(
      /^\rReading the report.*\rWriting the workbook: 0% *\r +\r$/s,
    );
  });

  test('is not written to a pipe', async () => {
    expect(await stderrOf(false, ...preparing())).toBe('');
  });
});
