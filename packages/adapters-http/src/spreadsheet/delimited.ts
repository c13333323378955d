import type { TableType } from '@mwdk/core';
import { parseCsv } from '@mwdk/core/apis';
import { decodeText } from '@mwdk/core/wire';
import { findHeader, HEADER_ROWS, type Grid } from './grid.ts';

// The semicolon is first, so that a single column keeps a decimal comma inside its cell.
const DELIMITERS = [';', '\t', ',', '|'];

/** UTF-8 with a stray byte is no Windows-1250, which would garble every letter. The byte's own cell is refused. */
export function textOf(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  return !bytes.includes(0) && /[\u00C0-\u017F]/.test(asUtf8) ? asUtf8 : decodeText(bytes);
}

/** People type a space after a delimiter, which hides a quotation from the parser. */
const unquoted = (cell: string) => (/^ +".*" *$/.test(cell) ? cell.trim().slice(1, -1).replaceAll('""', '"') : cell);

/** An unquoted `1,23457E+11` falls into two cells. Whole again, it is refused for what it is. */
function rejoined(cells: string[]): string[] {
  const at = cells.findIndex((cell, index) => /^\d+E\+\d+$/i.test(cell) && /^\d$/.test(cells[index - 1] ?? ''));
  return at < 0 ? cells : cells.toSpliced(at - 1, 2, `${cells[at - 1]},${cells[at]}`);
}

function cellsOf(text: string, delimiter: string) {
  const { rows, brokenAt } = parseCsv(text, delimiter);
  return { rows: rows.map((cells) => (delimiter === ',' ? rejoined(cells) : cells).map(unquoted)), brokenAt };
}

/** The cells of a CSV or tab-separated text. Its delimiter is the one under which the header reads best. */
export function readDelimited(saved: string, table: TableType): Grid {
  const whole = saved.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
  // A spreadsheet hides this line, so rows are counted without it.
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
