// Keeps, of a sheet's cells, only those of the table. Memory then does not depend on the other columns.
import type { TableType } from '@mwdk/core';
import { headerOf } from '@mwdk/core/apis';
import { LIMITS } from '@mwdk/core/wire';
import { textIn } from '../cells.ts';
import { findHeader, HEADER_ROWS, isUnsure, nameIn, type Cell, type Grid } from '../grid.ts';
import { columnName, type Range } from './address.ts';
import { damaged, tooLarge } from './errors.ts';
import { detached } from './xml.ts';

/** The size of a sheet in Excel and LibreOffice. */
export const [ROWS, COLUMNS] = [1_048_576, 16_384];
const NO_CELLS: Cell[] = [];

/** What the reader of a file format is given. */
export interface Reading {
  /** Returns where to put the cells of the next sheet. */
  sheet(name: string): Sheet;
  progress(share: number): void;
}

export class Sheet {
  /** Why the sheet could not be read, if the workbook's other sheets still can. */
  failure: unknown;
  readonly #rows: Cell[][] = [];
  readonly #merges: Range[] = [];
  readonly #hidden = new Set<number>();
  /** The columns that have cells and no name. */
  readonly #unnamed = new Set<number>();
  /** Is set once the rows that may hold the header are read. `places` are the table's columns. */
  #layout: { index: number; lacks: number; header: Cell[]; places: number[] } | undefined;
  #lastRow = 0;
  #characters = 0;

  /** @param isSkipped Whether the user named another sheet. */
  constructor(
    readonly name: string,
    private readonly table: TableType,
    private readonly isSkipped: boolean,
  ) {}

  /** Whether more cells are of any use. */
  get isWanted(): boolean {
    return !this.isSkipped && !this.#layout?.lacks;
  }

  /** How many of the table's columns the sheet lacks. */
  get lacks(): number {
    return this.#findLayout().lacks;
  }

  get isEmpty(): boolean {
    return this.#rows.length === 0;
  }

  /** Takes a cell. Rows must come in order. */
  add(row: number, column: number, cell: Cell): void {
    if (!this.isWanted || (typeof cell === 'string' && !textIn(cell)) || cell === undefined) return;
    if (row >= ROWS) throw tooLarge(ROWS, 'rows of a sheet');
    if (!(row >= this.#lastRow && column >= 0 && column < COLUMNS)) throw damaged();
    this.#lastRow = row;
    if (row < HEADER_ROWS && !this.#layout) this.#keep(row, column, cell);
    else if (this.lacks === 0) this.#addToTable(row, column, cell);
    // One cell is enough to tell a sheet without a header from an empty one.
    else this.#keep(HEADER_ROWS, 0, cell);
  }

  hide(row: number): void {
    if (this.isWanted && row < ROWS) this.#hidden.add(row);
  }

  merge(range: Range): void {
    if (this.isWanted && this.#merges.push(range) > ROWS) throw tooLarge(ROWS, 'merged ranges');
  }

  /** Returns the table's columns first, under their row numbers. The header also names the other columns. */
  toGrid(): Grid & { hiddenRows: number } {
    const { index, lacks, header, places } = this.#findLayout();
    const rows = this.#rows;
    if (lacks > 0) return { sheet: this.name, rows, hiddenRows: 0 };
    this.#applyMerges(index, places);
    const others = header.filter((_, column) => !places.includes(column));
    const letters = [...this.#unnamed].sort((a, b) => a - b).map(columnName);
    rows[index] = [...places.map((column) => header[column]), ...others, ...letters];
    const hiddenRows = [...this.#hidden].filter((row) => row > index && rows[row]?.length).length;
    return { sheet: this.name, rows, hiddenRows };
  }

  #findLayout() {
    if (this.#layout) return this.#layout;
    const { index, lacks } = findHeader({ rows: this.#rows }, this.table);
    const header = this.#rows[index] ?? [];
    const places = headerOf(this.table).map((name) => header.findIndex((cell) => nameIn(cell) === nameIn(name)));
    this.#layout = { index, lacks: lacks.length, header, places };
    if (lacks.length === 0) {
      const below = this.#rows.splice(index + 1);
      for (const [row, cells] of this.#rows.entries()) this.#rows[row] = places.map((column) => cells[column]);
      below.forEach((cells, at) => cells.forEach((cell, column) => this.#addToTable(index + 1 + at, column, cell)));
    }
    return this.#layout;
  }

  #addToTable(row: number, column: number, cell: Cell) {
    const { header, places } = this.#findLayout();
    const at = places.indexOf(column);
    if (at >= 0) return this.#keep(row, at, cell, places.length + 1);
    if (header[column] === undefined) this.#unnamed.add(column);
    // A row with a customer and no id, or with its id one column off, must be refused rather than skipped.
    const isOfTable = header[column] !== undefined || places.some((place) => Math.abs(place - column) === 1);
    if (isOfTable && !isUnsure(cell)) this.#cellsOf(row, places.length + 1)[places.length] = true;
  }

  #keep(row: number, at: number, cell: Cell, width = 0) {
    const cells = this.#cellsOf(row, width);
    if (cells[at] !== undefined) throw damaged();
    this.#characters += textIn(cell).length;
    if (this.#characters > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes, 'characters');
    cells[at] = typeof cell === 'string' ? detached(cell) : cell;
  }

  #cellsOf(row: number, width: number): Cell[] {
    const rows = this.#rows;
    while (rows.length <= row) rows.push(NO_CELLS);
    // An array that grows from empty reserves room for 17 cells.
    const cells = rows[row] ?? NO_CELLS;
    return cells === NO_CELLS ? (rows[row] = new Array<Cell>(width)) : cells;
  }

  /** A cell that is merged down shows its value in each row. What a merge covers is not seen, so it is not read. */
  #applyMerges(headerRow: number, places: number[]) {
    const rows = this.#rows;
    /** For each row, how many of its table's cells only continue the row above. */
    const continued = new Uint8Array(rows.length);
    for (const { top, left, bottom, right } of this.#merges)
      for (const [at, column] of places.entries()) {
        if (column < left || column > right) continue;
        const value = column === left && top > headerRow ? rows[top]?.[at] : undefined;
        for (let row = Math.max(top, headerRow + 1); row <= bottom && row < rows.length; row++) {
          const count = (continued[row] ?? 0) + Number(row > top);
          // Only merges that overlap can cover a cell twice.
          if (count > places.length) throw damaged();
          continued[row] = count;
          if (rows[row] !== NO_CELLS) this.#cellsOf(row, 0)[at] = value;
        }
      }
    continued.forEach((count, row) => count === places.length && (rows[row] = NO_CELLS));
  }
}
