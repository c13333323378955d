/** Rows are sorted by `rank`, and those of equal rank by `order`. */
interface Ranked {
  rank: number;
  order: number;
}

const CHUNK_SIZE = 256;

const precedes = (a: Ranked, b: Ranked) => a.rank < b.rank || (a.rank === b.rank && a.order < b.order);

/** Returns, by binary search, how many items at the start of a sorted list pass a test. */
function countLeading<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A sorted list of rows. It is kept in chunks, so that a change moves the rows of one chunk and not of the whole list. */
export class SortedRows<Row extends Ranked> {
  size = 1;
  private readonly chunks: Row[][];

  constructor(first: Row) {
    this.chunks = [[first]];
  }

  /** Adds a row, or replaces the one with the same rank and order. */
  put(row: Row): void {
    const { chunk, chunkIndex, index } = this.locate(row);
    const replaces = chunk[index]?.order === row.order && chunk[index].rank === row.rank;
    if (replaces) return void (chunk[index] = row);
    chunk.splice(index, 0, row);
    this.size++;
    if (chunk.length === 2 * CHUNK_SIZE) this.chunks.splice(chunkIndex + 1, 0, chunk.splice(CHUNK_SIZE));
  }

  /** Removes a row that is in the list. */
  delete(row: Row): void {
    const { chunk, chunkIndex, index } = this.locate(row);
    chunk.splice(index, 1);
    this.size--;
    if (chunk.length === 0 && this.size > 0) this.chunks.splice(chunkIndex, 1);
  }

  /** Returns how many rows have this rank or a lower one. */
  countUpTo(rank: number): number {
    const { chunkIndex, index } = this.locate({ rank, order: Infinity });
    return this.chunks.slice(0, chunkIndex).reduce((count, { length }) => count + length, index);
  }

  /** Returns the rows from `start` up to, but not including, `end`. */
  slice(start: number, end: number): Row[] {
    const rows: Row[] = [];
    let passed = 0;
    for (const chunk of this.chunks) {
      if (passed >= end) break;
      if (passed + chunk.length > start) rows.push(...chunk.slice(Math.max(0, start - passed), end - passed));
      passed += chunk.length;
    }
    return rows;
  }

  /** Returns the place at which a row is or belongs. */
  private locate(row: Ranked) {
    const { chunks } = this;
    const endsBefore = (chunk: Row[]) => chunk !== chunks.at(-1) && precedes(chunk.at(-1) as Row, row);
    const chunkIndex = countLeading(chunks, endsBefore);
    const chunk = chunks[chunkIndex] as Row[];
    return { chunk, chunkIndex, index: countLeading(chunk, (other) => precedes(other, row)) };
  }
}
