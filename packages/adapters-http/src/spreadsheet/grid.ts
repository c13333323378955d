// A sheet's cells, whatever file they came from, and where the table starts among them.
import type { TableType } from '@mwdk/core';
import { headerOf } from '@mwdk/core/apis';

/** A workbook's number that its format shows otherwise, as with leading zeros. */
export interface FormattedNumber {
  number: number;
  shown: string;
}

/** A workbook's cell that has no sure value. */
export interface UnsureCell {
  unsure: 'error' | 'uncalculated' | 'date' | 'format';
  shown: string;
}

export type Cell = string | number | boolean | Date | FormattedNumber | UnsureCell | null | undefined;

export const isFormatted = (cell: Cell): cell is FormattedNumber => cell instanceof Object && 'number' in cell;
export const isUnsure = (cell: Cell): cell is UnsureCell => cell instanceof Object && 'unsure' in cell;

export interface Grid {
  rows: readonly (readonly Cell[])[];
  /** The index of a row whose quotation marks are broken. */
  brokenAt?: number | undefined;
  /** The name of the workbook's sheet. */
  sheet?: string;
}

/** The number of rows that are searched for the header. */
export const HEADER_ROWS = 100;

/** Normalises a column's name, so that `Product ID`, `product_id` and `# productId` are one name. */
export const nameIn = (cell: Cell): string =>
  typeof cell === 'string' ? cell.toLowerCase().replace(/[\s\p{Cf}_#-]/gu, '') : '';

/** Returns the first row that has the most of the table's column names, and the names that it lacks. */
export function findHeader({ rows }: Grid, table: TableType): { index: number; lacks: string[] } {
  let best = { index: -1, lacks: headerOf(table) };
  for (const [index, cells] of rows.slice(0, HEADER_ROWS).entries()) {
    const names = new Set(cells.map(nameIn));
    const lacks = headerOf(table).filter((name) => !names.has(nameIn(name)));
    if (lacks.length < best.lacks.length) best = { index, lacks };
  }
  return best;
}
