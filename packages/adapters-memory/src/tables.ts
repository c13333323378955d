import type { FindOptions } from '@mwdk/core';
import { SortedRows } from './sorted-rows.ts';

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
  /** Each key's rows. A key with no row has no entry. */
  index: Map<string, SortedRows<Row>>;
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
    return this.collections.get(name)?.index.get(key)?.size ?? 0;
  }

  find(name: string, key: string, { offset = 0, limit = Infinity, maxRank, reverse }: FindOptions = {}): Row[] {
    const bucket = this.collections.get(name)?.index.get(key);
    if (!bucket) return [];
    const end = maxRank === undefined ? bucket.size : bucket.countUpTo(maxRank);
    if (!reverse) return bucket.slice(offset, Math.min(end, offset + limit));
    return bucket.slice(end - offset - limit, end - offset).reverse();
  }

  /** Stores a row, or deletes it if `row` is undefined. */
  set(name: string, id: string, row: Row | undefined): void {
    const collection: Collection = this.collections.get(name) ?? { rows: new Map(), index: new Map() };
    this.collections.set(name, collection);
    const { rows, index } = collection;
    const old = rows.get(id);
    // Under a key that it keeps, a row of the same rank is replaced where it stands.
    const kept = old && old.rank === row?.rank && old.order === row.order ? new Set(row.keys) : undefined;
    for (const key of old?.keys ?? []) {
      const bucket = index.get(key);
      if (old && !kept?.has(key)) bucket?.delete(old);
      if (bucket?.size === 0) index.delete(key);
    }
    if (!row) return void rows.delete(id);
    rows.set(id, row);
    this.lastOrder = Math.max(this.lastOrder, row.order);
    for (const key of row.keys) {
      const bucket = index.get(key);
      if (bucket) bucket.put(row);
      else index.set(key, new SortedRows(row));
    }
  }

  *all(): Iterable<Write> {
    for (const [name, { rows }] of this.collections) for (const [id, row] of rows) yield [name, id, row];
  }

  clear(): void {
    this.collections.clear();
  }
}
