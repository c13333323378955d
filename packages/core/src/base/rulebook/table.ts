/** A list of facts: stored resources in their wire form, or a list of the world. Each row has an `id`. */
export interface Table<Row = unknown> {
  /** Its name among `validate`'s facts. */
  name: string;
  /** What else a row is found by. */
  keys?(row: Row): readonly string[];
}

export type RowOf<T> = T extends Table<infer Row> ? Row : never;
