/** A list of facts: stored resources in their wire form, or a list of the world. Each row has an `id`. */
export interface Table<Row = unknown> {
  /** Its name among `validate`'s facts. */
  name: string;
  /** Returns the index keys by which a row can be found, beside its id. */
  keys?(row: Row): readonly string[];
}

export type RowOf<T> = T extends Table<infer Row> ? Row : never;
