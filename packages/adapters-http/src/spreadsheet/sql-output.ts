// Tables as SQL*Plus, psql, mysql and sqlcmd print them: columns padded to a ruler, and a count of rows below.
import type { TableType } from '@mwdk/core';
import { SpreadsheetError } from './error.ts';
import { findHeader, HEADER_ROWS, type Grid } from './grid.ts';

const isRuler = (line: string) => /^[-=+|:;,\s\u2500-\u257F]+$/.test(line) && /--|==|──/.test(line);

// Each pattern spans a whole line and is no valid row, so a real row never matches.
const FOOTERS = [
  /^(\d+|no) rows? selected\.?$/i,
  /^\d+ rows? in set(, \d+ warnings?)?( \([\d.,]+ sec\))?$/i,
  /^\(\d+ (rows?( affected)?|wiersz[ey]?)\)$/i,
  /^(wybrano (\d+ wiersz[ey]?|wierszy: \d+)|\d+ wiersz[ey]? (został[oy]? )?wybran(y|e|ych))\.?$/i,
  /^(elapsed|time|czas|całkowity): [\d:.,]+( ms)?$/i,
  /^(SQL|mysql)>( (spool off|notee|exit|quit);?)?$/i,
];

const MARKDOWN_FENCE = /^(```|~~~)\w*$/;

/** Tells whether a line is a ruler, a footer, or the fence of a table that was copied from a chat. */
export const isDecoration = (line: string): boolean =>
  isRuler(line) || [...FOOTERS, MARKDOWN_FENCE].some((pattern) => pattern.test(line.trim()));

/** Returns a line's cells, or undefined if it does not fit the columns. */
type Split = (line: string) => string[] | undefined;

const BAR = /[|│]/;

function splitAtBars(header: string): Split {
  const count = header.split(BAR).length;
  return (line) => {
    const cells = line.split(BAR);
    return cells.length === count ? cells : undefined;
  };
}

/** SQL*Plus pads with tabs, which stop at every eighth column. */
const withoutTabs = (line: string) =>
  line.split('\t').reduce((left, right) => left + ' '.repeat(8 - (left.length % 8)) + right);

function splitAtGaps(ruler: string): Split {
  const starts = [...ruler.matchAll(/-+/g)].map(({ index }, at) => (at === 0 ? 0 : index));
  return (padded) => {
    const line = withoutTabs(padded.replace(/^\f/, ''));
    const fits = starts.every((start) => line.charAt(start - 1).trim() === '');
    return fits ? starts.map((start, at) => line.slice(start, starts[at + 1])) : undefined;
  };
}

function splitterOf(header: string, ruler: string): Split | undefined {
  if (!isRuler(ruler)) return undefined;
  if (BAR.test(header)) return splitAtBars(header);
  return /- +-/.test(ruler) ? splitAtGaps(ruler) : undefined;
}

const MISALIGNED = 'It does not fit the columns of the header. Export the query as CSV.';

/** Reads a table whose header has a ruler under it. Returns undefined for any other text. */
export function readAligned(text: string, table: TableType): Grid | undefined {
  const top = text.split('\n', HEADER_ROWS + 1);
  for (const [start, header] of top.entries()) {
    const split = splitterOf(header, top[start + 1] ?? '');
    if (!split || findHeader({ rows: [split(header) ?? []] }, table).lacks.length > 0) continue;
    const rows = text
      .split('\n')
      .map((line, index) => (line.trim() === '' || isDecoration(line) ? [] : (split(line) ?? (index < start && []))));
    const faults = rows.flatMap((cells, index) => (cells ? [] : [{ row: index + 1, hint: MISALIGNED }]));
    if (faults.length > 0) throw new SpreadsheetError(faults);
    // mysql and sqlcmd print NULL for a cell that has no value.
    return { rows: rows.map((cells) => (cells || []).map((cell) => cell.trim().replace(/^NULL$/, ''))) };
  }
  return undefined;
}
