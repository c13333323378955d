// A sheet's cells, whatever file they came from, and where the table starts among them.
import type { TableType } from '@mwdk/core';
import { headerOf } from '@mwdk/core/apis';

export type Cell = string | number | boolean | Date | null | undefined;

export interface Grid {
  rows: readonly (readonly Cell[])[];
  /** The index of a row whose quotation marks are broken. */
  brokenAt?: number | undefined;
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
