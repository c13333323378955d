import { BROKEN_QUOTE, parseCsv } from '@mwdk/core/batch/csv.ts';
import { headerOf, TABLE_TYPES, type TableType } from '@mwdk/core/batch/tables.ts';
import { decodeText } from '@mwdk/core/wire/text.ts';
import { SpreadsheetError, unusable } from './error.ts';
import { writeWorkbook } from './workbook.ts';

/** What became of each row of a bulk update. */
export interface BatchReport {
  tableType: TableType;
  /** Each row by column name, with a `description` that is empty unless the row is at fault. */
  rows: Record<string, string>[];
  /** The rows that have a description. */
  failed: Record<string, string>[];
  /** The report as an .xlsx workbook for people to open. Every cell is text, so `=…` is not run and ids stay whole. */
  toWorkbook(): Promise<Uint8Array>;
}

const reportHeaderOf = (table: TableType) => [...headerOf(table), 'description'];

/**
 * Reads the file at a task's `reportUrl`.
 * @throws SpreadsheetError if it is no report.
 */
export function readBatchReport(file: Uint8Array | string): BatchReport {
  const text = typeof file === 'string' ? file : decodeText(file);
  const { rows: all, brokenAt } = parseCsv(text.replaceAll('\r\n', '\n'));
  const [header = [], ...lines] = all.filter((cells) => cells.some(Boolean));
  const tableType = TABLE_TYPES.find((table) => reportHeaderOf(table).join() === header.filter(Boolean).join());
  if (!tableType) {
    const headers = TABLE_TYPES.map((table) => `"${reportHeaderOf(table).join(';')}"`).join(' or ');
    throw unusable(`This is no report of a bulk update: its first row must be ${headers}.`);
  }
  if (brokenAt !== undefined) throw new SpreadsheetError([{ row: brokenAt + 1, hint: BROKEN_QUOTE }]);
  const names = reportHeaderOf(tableType);
  const last = names.length - 1;
  // A description may hold a semicolon of its own.
  const cellOf = (cells: string[], at: number) =>
    at < last ? (cells[at] ?? '') : cells.slice(at).filter(Boolean).join(';');
  const rows = lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cellOf(cells, at)])));
  return {
    tableType,
    rows,
    failed: rows.filter(({ description }) => description),
    toWorkbook: () => writeWorkbook([names, ...rows.map((row) => Object.values(row))]),
  };
}
