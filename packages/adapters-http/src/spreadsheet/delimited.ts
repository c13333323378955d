import type { TableType } from '@mwdk/core';
import { parseCsv } from '@mwdk/core/apis';
import { decodeText } from '@mwdk/core/wire';
import { findHeader, HEADER_ROWS, type Grid } from './grid.ts';

// The semicolon is first, so that a single column keeps a decimal comma inside its cell.
const DELIMITERS = [';', '\t', ',', '|'];

/**
 * Decodes a file. Text with accented letters in UTF-8 is read as UTF-8 even if it has an invalid byte, because reading
 * it as Windows-1250 would garble all those letters. Only the cell with that byte is then refused.
 */
export function textOf(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  return !bytes.includes(0) && /[\u00C0-\u017F]/.test(asUtf8) ? asUtf8 : decodeText(bytes);
}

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
export function readDelimited(saved: string, table: TableType): Grid {
  const whole = saved.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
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
  return cellsOf(
    '\n'.repeat(above.length) + text.slice(above.reduce((sum, line) => sum + line.length + 1, 0)),
    delimiter,
  );
}
