// Positions of cells, which a spreadsheet writes as `B7` and `A2:C3`. Here, rows and columns count from 0.
import { damaged } from './errors.ts';

/** Both ends are included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const columnName = (column: number): string =>
  column < 0 ? '' : columnName(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

export function parseAddress(address: string): [row: number, column: number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters) throw damaged();
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return [Number(row) - 1, column - 1];
}

export function parseRange(range: string): Range {
  const [first = '', last = first] = range.split(':');
  const [[top, left], [bottom, right]] = [parseAddress(first), parseAddress(last)];
  return { top, left, bottom, right };
}
