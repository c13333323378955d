import type { FindOptions } from '@mwdk/core';

export interface Row {
  id: string;
  /** The value is kept as text, so that every read returns a fresh copy. */
  json: string;
  keys: readonly string[];
  rank: number;
  /** Counts up as rows are first stored. It orders rows of equal rank. */
  order: number;
}

/** One change to a table. An undefined row is a deletion. */
export type Write = readonly [collection: string, id: string, row: Row | undefined];

interface Collection {
  rows: Map<string, Row>;
  /** Each key's rows, sorted. */
  index: Map<string, Row[]>;
}

/** Returns, by binary search, the index at which a row is or belongs. */
function position(bucket: readonly Row[], { rank, order }: Pick<Row, 'rank' | 'order'>): number {
  let [low, high] = [0, bucket.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const row = bucket[middle] as Row;
    if (row.rank < rank || (row.rank === rank && row.order < order)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Rows and their sorted indexes. */
export class Tables {
  private readonly collections = new Map<string, Collection>();
  /** The highest `order` so far. */
  lastOrder = 0;

  get(name: string, id: string): Row | undefined {
    return this.collections.get(name)?.rows.get(id);
  }

  ids(name: string): string[] {
    return [...(this.collections.get(name)?.rows.keys() ?? [])];
  }

  count(name: string, key: string): number {
    return this.collections.get(name)?.index.get(key)?.length ?? 0;
  }

  find(name: string, key: string, { offset = 0, limit = Infinity, maxRank, reverse }: FindOptions = {}): Row[] {
    const bucket = this.collections.get(name)?.index.get(key) ?? [];
    const end = maxRank === undefined ? bucket.length : position(bucket, { rank: maxRank, order: Infinity });
    if (!reverse) return bucket.slice(offset, Math.min(end, offset + limit));
    return bucket.slice(Math.max(0, end - offset - limit), Math.max(0, end - offset)).reverse();
  }

  /** Stores a row, or deletes it if `row` is undefined. */
  set(name: string, id: string, row: Row | undefined): void {
    const collection: Collection = this.collections.get(name) ?? { rows: new Map(), index: new Map() };
    this.collections.set(name, collection);
    const { rows, index } = collection;
    const old = rows.get(id);
    const [had, has] = old && old.rank === row?.rank ? [new Set(old.keys), new Set(row.keys)] : [];
    const keepsPosition = (key: string) => had?.has(key) && has?.has(key);
    for (const key of old?.keys ?? []) {
      const bucket = index.get(key) ?? [];
      if (old && !keepsPosition(key)) bucket.splice(position(bucket, old), 1);
      if (bucket.length === 0) index.delete(key);
    }
    if (!row) return void rows.delete(id);
    rows.set(id, row);
    this.lastOrder = Math.max(this.lastOrder, row.order);
    for (const key of row.keys) {
      const bucket = index.get(key);
      if (bucket) bucket.splice(position(bucket, row), keepsPosition(key) ? 1 : 0, row);
      else index.set(key, [row]);
    }
  }

  *all(): Iterable<Write> {
    for (const [name, { rows }] of this.collections) for (const [id, row] of rows) yield [name, id, row];
  }

  clear(): void {
    this.collections.clear();
  }
}
