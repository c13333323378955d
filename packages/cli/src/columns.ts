import { oneLine } from './terminal.ts';

/** Returns rows as lines of text, with their cells aligned. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lineOf = (row: readonly string[]) =>
    row.map((cell, column) => oneLine(cell).padEnd(widthOf(column))).join('  ');
  return rows.map((row) => `${indent}${lineOf(row).trimEnd()}\n`).join('');
}
