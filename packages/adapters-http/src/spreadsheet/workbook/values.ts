// What a cell shows, from what the file stores.
import { format as applyFormat, isDateFormat } from 'numfmt';
import type { Cell, UnsureCell } from '../grid.ts';

export const DATE: UnsureCell = { unsure: 'date', shown: 'a date' };
export const UNCALCULATED: UnsureCell = { unsure: 'uncalculated', shown: '=' };
export const errorCell = (shown: string): UnsureCell => ({ unsure: 'error', shown: shown || '#N/A' });
export const booleanCell = (value: boolean): string => (value ? 'TRUE' : 'FALSE');

/** Returns a number with the text that it is shown as. Scientific notation hides digits, so it is not used. */
export function numberCell(value: number, shown?: string): Cell {
  if (!Number.isFinite(value)) return errorCell('#NUM!');
  // A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3.
  const number = Number.isInteger(value) ? value : Number(value.toPrecision(15));
  if (!shown?.trim() || shown === String(number) || /\dE[+-]\d/.test(shown) || Math.abs(number) >= 1e15) return number;
  return { number, shown };
}

/** The built-in formats of numbers (ECMA-376, part 1, section 18.8.30), without their separators of thousands. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '0',
  4: '0.00',
  9: '0%',
  10: '0.00%',
  12: '# ?/?',
  13: '# ??/??',
  37: '0;(0)',
  38: '0;(0)',
  39: '0.00;(0.00)',
  40: '0.00;(0.00)',
};
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

/** Returns one of the formats that a file names by number alone. */
export const builtInFormat = (id: number): string =>
  BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? 'yyyy-mm-dd' : (BUILT_IN[id] ?? 'General');

export type Formatter = (value: number | string) => Cell;

/** What all sheets of an .xlsx or .xls file refer to. */
export interface Shared {
  texts: string[];
  styles: Formatter[];
  /** Whether the file is to be calculated when it is opened, as those written by programs are. */
  awaitsCalculation: boolean;
}

/** Excel takes no longer format. */
const LONGEST_FORMAT = 255;

/** Replaces a pattern in a format, but not in its quoted or escaped text. */
const replaceInFormat = (code: string, pattern: RegExp, replacement: string) =>
  code
    .split(/("[^"]*"|\\.)/)
    .map((piece, at) => (at % 2 === 0 ? piece.replace(pattern, replacement) : piece))
    .join('');

/** Separators depend on the reader's computer. So those of thousands are removed, and so is a locale, as in `[$-415]`. */
const withoutLocale = (code: string) =>
  replaceInFormat(code, /(?<=[#0]),(?=[#0])|\[\$-[^\]]*\]|(?<=\[\$[^\]-]+)-[^\]]*/g, '');

/** Returns a function that applies one of Excel's number formats. */
export function formatterOf(code = 'General'): Formatter {
  const unknown: UnsureCell = { unsure: 'format', shown: code };
  if (code.length > LONGEST_FORMAT) return () => unknown;
  const format = withoutLocale(code);
  if (/^(?:General|@|)$/i.test(format)) return (value) => (typeof value === 'number' ? numberCell(value) : value);
  // General would show a long whole number in scientific notation.
  const wholeFormat = replaceInFormat(format, /General/gi, '0');
  return (value) => {
    try {
      if (typeof value === 'string') return value && format.includes('@') ? applyFormat(format, value) : value;
      if (isDateFormat(format)) return DATE;
      return numberCell(value, applyFormat(Number.isInteger(value) ? wholeFormat : format, value));
    } catch {
      return unknown;
    }
  };
}
