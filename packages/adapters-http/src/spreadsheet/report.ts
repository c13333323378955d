import type { TableType } from '@mwdk/core';
import { BROKEN_QUOTE, headerOf, TABLE_TYPES } from '@mwdk/core/apis';
import { decodeText, describeDamage, type DecodedText } from '@mwdk/core/wire';
import { readDelimited } from './delimited.ts';
import { SpreadsheetError, unusable } from './error.ts';
import { findHeader, nameIn, type Cell } from './grid.ts';
import { SILENT, type Reporter } from './reporter.ts';
import { isDecoration } from './sql-output.ts';
import { isWorkbook } from './workbook/signature.ts';

/** The report of a bulk update, with the outcome of each row. */
export interface BatchReport {
  tableType: TableType;
  /** Each row by column name, with a `description` that is empty unless the row failed. */
  rows: Record<string, string>[];
  /** The rows that have a description. */
  failed: Record<string, string>[];
  /** The encoding that was assumed, if the file's letters do not decide it. */
  assumedEncoding?: string;
  /** The report as an .xlsx workbook for people to open. Every cell is text, so `=…` is not run and ids stay whole. */
  toWorkbook(): Promise<Uint8Array>;
}

const reportHeaderOf = (table: TableType) => [...headerOf(table), 'description'];

/** Finds which table the report is about, and returns it with the cells and the position of each column. */
function layoutOf(text: string) {
  for (const tableType of TABLE_TYPES) {
    const grid = readDelimited(text, tableType);
    const { index } = findHeader(grid, tableType);
    const header = (grid.rows[index] ?? []).map(nameIn);
    const places = reportHeaderOf(tableType).map((name) => header.indexOf(nameIn(name)));
    if (!places.includes(-1)) return { tableType, grid, index, places, last: header.findLastIndex(Boolean) };
  }
  const headers = TABLE_TYPES.map((table) => `"${reportHeaderOf(table).join(';')}"`).join(' or ');
  throw unusable(`This is no report of a bulk update: it lacks the header ${headers}.`);
}

/**
 * Parses the report of a bulk update, which is the file at the task's `reportUrl`.
 * @param options.encoding The encoding of a file that was saved again, such as `iso-8859-2`. Default: found from the file.
 * @throws SpreadsheetError if the file is not a report.
 * @example
 * import { readFile } from 'node:fs/promises';
 * const { failed } = readBatchReport(await readFile('report.csv'));
 */
export function readBatchReport(file: Uint8Array | string, options: { encoding?: string } = {}): BatchReport {
  return readReport(file, options, SILENT);
}

/** Does the work of `readBatchReport`, and reports its progress and that of `toWorkbook`. */
export function readReport(file: Uint8Array | string, options: { encoding?: string }, reporter: Reporter): BatchReport {
  if (typeof file !== 'string' && isWorkbook(file))
    throw unusable("The file is a workbook or an archive. A report is the text file at the task's reportUrl.");
  reporter.progress('Reading the report');
  const { text, assumedEncoding, damagedLine }: DecodedText =
    typeof file === 'string' ? { text: file } : decodeText(file, options.encoding);
  const { tableType, grid, index, places, last } = layoutOf(text);
  if (damagedLine) throw unusable(describeDamage(damagedLine));
  if (grid.brokenAt !== undefined) throw new SpreadsheetError([{ row: grid.brokenAt + 1, hint: BROKEN_QUOTE }]);
  const names = reportHeaderOf(tableType);
  // The last column takes the rest of the row, as a description may hold a semicolon of its own.
  const cellOf = (cells: readonly Cell[], at: number) =>
    (at === last ? cells.slice(at) : [cells[at]]).filter(Boolean).join(';').trim();
  const below = grid.rows
    .slice(index + 1)
    .map((cells) => (isDecoration(cells.join(';')) ? [] : places.map((at) => cellOf(cells, at))));
  // A truncated row has no description, so without this check it would look like a success.
  const cut = below.findIndex((cells) => cells.some(Boolean) && cells.slice(0, -1).includes(''));
  if (cut >= 0)
    throw new SpreadsheetError([{ row: index + cut + 2, hint: 'It lacks a cell, so the report is damaged.' }]);
  const lines = below.filter((cells) => cells.some(Boolean));
  const rows = lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at] ?? ''])));
  return {
    tableType,
    rows,
    failed: rows.filter(({ description }) => description),
    ...(assumedEncoding && { assumedEncoding }),
    toWorkbook: async () => (await import('./workbook/write.ts')).writeWorkbook([names, ...lines], reporter),
  };
}
