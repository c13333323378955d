// What a cell shows, from what the file stores.
import { SSF } from '@e965/xlsx';
import type { Cell, UnsureCell } from '../grid.ts';

const formats = SSF as {
  format(format: string, value: number | string): string;
  is_date(format: string): boolean;
  get_table(): Record<number, string | undefined>;
};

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

/** Returns one of the formats that an .xlsx file names by number alone. */
export const builtInFormat = (id: number): string =>
  (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy-mm-dd' : (id < 50 && formats.get_table()[id]) || 'General';

export type Formatter = (value: number | string) => Cell;

/** Returns a function that applies one of Excel's number formats. */
export function formatterOf(code = 'General'): Formatter {
  if (/^(?:General|@|)$/i.test(code)) return (value) => (typeof value === 'number' ? numberCell(value) : value);
  const isDate = formats.is_date(code);
  const addsToText = /["\\][^;]*@|@[^;]*["\\]/.test(code.slice(-255));
  // The separator of thousands depends on the reader's computer, so it is left out.
  const format = code.replace(/(?<=[#0]),(?=[#0])/g, '');
  return (value) => {
    try {
      if (typeof value === 'string') return addsToText && value ? formats.format(code, value) : value;
      if (isDate) return DATE;
      if (!Number.isInteger(value)) return numberCell(value, formats.format(format, value));
      return numberCell(value, formats.format(format.replace(/General/gi, '0'), value));
    } catch {
      return { unsure: 'format', shown: code };
    }
  };
}
