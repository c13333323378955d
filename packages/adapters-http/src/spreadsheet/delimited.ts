import type { TableType } from '@mwdk/core';
import { parseCsv } from '@mwdk/core/apis';
import { findHeader, HEADER_ROWS, type Grid } from './grid.ts';
import { isDecoration, readAligned } from './sql-output.ts';

// The semicolon is first, so that a single column keeps a decimal comma inside its cell.
const DELIMITERS = [';', '\t', ',', '|'];

/** Makes every line end in LF, and removes byte-order marks and the Ctrl-Z that `copy` appends. */
const withPlainLines = (saved: string) =>
  saved
    .replace(/^\uFEFF+/, '')
    .replace(/\cZ$/, '')
    .replace(/\r\r?\n|\r/g, '\n');

/** Removes the quotation marks that the CSV parser leaves when a space was typed after the delimiter. */
const unquoted = (cell: string) => (/^ +".*" *$/.test(cell) ? cell.trim().slice(1, -1).replaceAll('""', '"') : cell);

/** Joins an unquoted `1,23457E+11` that its comma split in two, so that it is reported as a rounded number. */
function rejoined(cells: string[]): string[] {
  const at = cells.findIndex((cell, index) => /^\d+E\+\d+$/i.test(cell) && /^\d$/.test(cells[index - 1] ?? ''));
  return at < 0 ? cells : cells.toSpliced(at - 1, 2, `${cells[at - 1]},${cells[at]}`);
}

function cellsOf(text: string, delimiter: string) {
  const { rows, brokenAt } = parseCsv(text, delimiter);
  return { rows: rows.map((cells) => (delimiter === ',' ? rejoined(cells) : cells).map(unquoted)), brokenAt };
}

/** Reads a CSV or tab-separated text, with the delimiter under which the most column names are found. */
export function readDelimited(saved: string, table: TableType) {
  const whole = withPlainLines(saved);
  // A spreadsheet hides a first line such as `sep=;`, so rows are counted without it.
  const [declaration = '', declared] = /^"?sep=(.)"?[^\n]*\n/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);

  // Each line is read alone, as a title need not be valid CSV.
  const top = text.split('\n', HEADER_ROWS);
  const { delimiter, index } = [...(declared ? [declared] : []), ...DELIMITERS]
    .map((each) => ({
      delimiter: each,
      ...findHeader({ rows: top.map((line) => cellsOf(line, each).rows[0] ?? []) }, table),
    }))
    .reduce((best, other) => (other.lacks.length < best.lacks.length ? other : best));
  const above = top.slice(0, Math.max(index, 0));
  const { rows, brokenAt } = cellsOf(
    '\n'.repeat(above.length) + text.slice(above.reduce((sum, line) => sum + line.length + 1, 0)),
    delimiter,
  );
  for (const [at, line] of above.entries()) rows[at] = cellsOf(line, delimiter).rows[0] ?? [];
  return { rows, brokenAt, delimiter };
}

/** An export writes `="0012345"` so that Excel shows the text as it is. */
const unguarded = (cell: string) => /^\s*="((?:[^"]|"")*)"\s*$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;

/** Reads a table that a spreadsheet, a program or an SQL client wrote as text. Rulers and footers become empty rows. */
export function readTextTable(text: string, table: TableType): Grid {
  const aligned = readAligned(withPlainLines(text), table);
  if (aligned) return aligned;
  const { rows, brokenAt, delimiter } = readDelimited(text, table);
  const isSkipped = (cells: string[], index: number) => index !== brokenAt && isDecoration(cells.join(delimiter));
  return { rows: rows.map((cells, index) => (isSkipped(cells, index) ? [] : cells.map(unguarded))), brokenAt };
}
