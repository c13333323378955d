import type { RowFault, TableType } from '@mwdk/core';
import { BROKEN_QUOTE, COLUMNS, formatCsv, headerOf, TABLE_TYPES, TOO_MANY_ROWS } from '@mwdk/core/apis';
import { decodeText, LIMITS, quote } from '@mwdk/core/wire';
import { readCell, textIn } from './cells.ts';
import { readTextTable } from './delimited.ts';
import { SpreadsheetError, unusable } from './error.ts';
import { findHeader, HEADER_ROWS, nameIn, type Cell, type Grid } from './grid.ts';
import { SILENT, type Reporter } from './reporter.ts';
import { isWorkbook } from './workbook/signature.ts';

/** The bytes of a CSV, .xlsx, .xls or .ods file, the text of a CSV, or rows as objects keyed by column. */
export type BatchSource = Uint8Array | string | readonly Readonly<Record<string, string | number>>[];

/** The options of `prepareBatch`. */
export interface PrepareOptions {
  /** Which sheet of a workbook to read. Default: the one that has the table's header. */
  sheet?: string;
  /** The encoding of a text file that has no byte-order mark, such as `iso-8859-2`. Default: found from the file. */
  encoding?: string;
}

/** The result of `prepareBatch`. */
export interface PreparedBatch {
  /** The file as the service takes it. */
  bytes: Uint8Array;
  rows: number;
  /** The names of the columns that the table does not have, which were left out. */
  ignoredColumns: string[];
  /** The encoding that was assumed, if the file's letters do not decide it. Check them, or set `encoding`. */
  assumedEncoding?: string;
}

async function gridOf(
  source: BatchSource,
  table: TableType,
  { sheet, encoding }: PrepareOptions,
  reporter: Reporter,
): Promise<Grid & Pick<PreparedBatch, 'assumedEncoding'>> {
  if (typeof source === 'string') return readTextTable(source, table);
  if (Array.isArray(source)) {
    const names = headerOf(table);
    return { rows: [names, ...(source as Record<string, Cell>[]).map((row) => names.map((name) => row?.[name]))] };
  }
  if (!(source instanceof Uint8Array))
    throw new TypeError(`Expected a file's bytes, CSV text or a list of rows, but got ${quote(source)}.`);
  if (isWorkbook(source)) return (await import('./workbook/read.ts')).readWorkbook(source, table, sheet, reporter);
  reporter.progress('Reading the file');
  // An invalid byte becomes U+FFFD, so the cell that holds it is refused.
  const { text, assumedEncoding } = decodeText(source, encoding);
  if (text.includes('\0')) throw unusable('The file is neither text nor a workbook.');
  // Web applications often export such a table under the name .xls.
  if (/^\s*</.test(text) && /[<:]table[\s>]/i.test(text))
    throw unusable('The file is a table in HTML or XML. Open it in a spreadsheet, and save it as .xlsx or CSV.');
  return { ...readTextTable(text, table), assumedEncoding };
}

/** Makes the error for faults in rows. Each names its sheet, if the table is in a workbook. */
function refusal({ sheet }: Grid, faults: RowFault[]) {
  const suffix = sheet === undefined ? '' : ` (sheet ${quote(sheet)})`;
  for (const fault of faults) fault.hint += suffix;
  return new SpreadsheetError(faults);
}

/** Returns the header's row, and the position of each of the table's columns in it. */
function layoutOf(grid: Grid, table: TableType) {
  const { index, lacks } = findHeader(grid, table);
  const wanted = headerOf(table);
  const header = grid.rows[index];
  if (!header)
    throw unusable(
      grid.rows.some((cells) => cells.some(textIn))
        ? `None of the first ${HEADER_ROWS} rows is the header of ${table}. Add one that names: ${wanted.join(', ')}.`
        : 'The file is empty.',
    );
  const names = header.map(nameIn);
  const places = wanted.map((name) => names.indexOf(nameIn(name)));
  const twice = wanted.filter((name, at) => names.lastIndexOf(nameIn(name)) !== places[at]);
  const hints = [
    ...lacks.map((name) => `The header lacks the column ${name}.`),
    ...twice.map((name) => `The header has the column ${name} twice.`),
  ];
  if (hints.length > 0)
    throw refusal(
      grid,
      hints.map((hint) => ({ row: index + 1, hint })),
    );
  return { index, header: header.map(textIn), places };
}

/**
 * Converts a spreadsheet into the CSV file that the service takes. It detects the encoding, the delimiter, the line
 * ends, the header and the order of columns.
 * @throws SpreadsheetError with every bad row.
 * @example
 * const row = { productId: '200000000103', charName: 'serialNumber', newCharValue: 'CPE-NEW-1' };
 * const { bytes, rows } = await prepareBatch('subjectEquipmentData', [row]);
 */
export async function prepareBatch(
  table: TableType,
  source: BatchSource,
  options: PrepareOptions = {},
): Promise<PreparedBatch> {
  return prepareTable(table, source, options, SILENT);
}

/** Does the work of `prepareBatch`, and reports its progress. */
export async function prepareTable(
  table: TableType,
  source: BatchSource,
  options: PrepareOptions,
  reporter: Reporter,
): Promise<PreparedBatch> {
  if (!TABLE_TYPES.includes(table))
    throw new TypeError(`There is no table ${quote(table)}. Use one of: ${TABLE_TYPES.join(', ')}.`);
  const grid = await gridOf(source, table, options, reporter);
  const { index: start, header, places } = layoutOf(grid, table);
  const first = Math.min(...places);
  const names = headerOf(table);
  const rows: string[][] = [];
  const faults: RowFault[] = [];

  for (const [index, cells] of grid.rows.entries()) {
    const row = index + 1;
    if (index % 1000 === 0) reporter.progress('Checking the rows', index / grid.rows.length);
    // Sorting a sheet together with its header moves rows above the header.
    if (index < start && /^\d{9,}$/.test(textIn(cells[places[0] ?? 0])))
      faults.push({ row, hint: 'It holds an id, but stands above the header. Move the header to the top.' });
    if (index <= start || !cells.some(textIn)) continue;
    if (index === grid.brokenAt) throw new SpreadsheetError([...faults, { row, hint: BROKEN_QUOTE }]);
    // Files that were joined repeat their header.
    if (names.every((name, at) => nameIn(cells[places[at] ?? 0]) === nameIn(name))) continue;
    if (rows.length === LIMITS.batchRows) throw unusable(TOO_MANY_ROWS);
    const read = COLUMNS[table].map((column, at) => readCell(column, cells[places[at] ?? 0]));
    // A cell in a column without a name is usually the rest of a value that was split at a delimiter.
    const stray = cells.find((cell, at) => at > first && !header[at] && textIn(cell));
    if (stray !== undefined) {
      const hint = `${quote(textIn(stray))} stands under no column name. If a value holds the delimiter, put it in quotation marks.`;
      faults.push({ row, hint });
    }
    for (const { fault } of read) if (fault) faults.push({ row, hint: fault });
    rows.push(read.map(({ value }) => value));
  }

  if (faults.length > 0) throw refusal(grid, faults);
  if (rows.length === 0) throw unusable('The table has a header and no rows.');
  reporter.progress('Writing the table');
  return {
    bytes: new TextEncoder().encode(formatCsv([names, ...rows])),
    rows: rows.length,
    ignoredColumns: header.filter((name, at) => name !== '' && !places.includes(at)),
    ...(grid.assumedEncoding && { assumedEncoding: grid.assumedEncoding }),
  };
}
