import type { CatalogIndex } from '../../apis/catalog/catalog.ts';
import type { Policy } from '../../registry/policy.ts';
import type { Calendar } from '../calendar/calendar.ts';
import type { Instant } from '../calendar/time.ts';
import type { Table } from './table.ts';
import { brand } from '../two-builds.ts';

/** What a pure check may know. Asking for something that was not given ends the check as undecided. */
export interface FactReader {
  readonly now: Instant;
  /** Reading the built-in catalog marks the check's findings as assumed. */
  readonly catalog: CatalogIndex;
  readonly policy: Policy;
  readonly calendar: Calendar;
  /** Undefined means that there is no such row. */
  one<Row>(table: Table<Row>, id: string): Row | undefined;
  all<Row>(table: Table<Row>, key: string): readonly Row[];
}

export type Lookup = { table: Table; id: string } | { table: Table; key: string };

/** Thrown when a check lacks a fact. It does not extend Error, because a stack trace would cost more than the check. */
export class MissingFact {
  static {
    brand(this, 'MissingFact');
  }

  constructor(
    /** The option or fact that would settle the check. */
    readonly needs: string,
    readonly lookup?: Lookup,
  ) {}
}

/** Ends the check as undecided. V8 throws much faster from a function that does nothing else. */
export function lacking(needs: string, lookup?: Lookup): never {
  throw new MissingFact(needs, lookup);
}

export const given = <A>(value: A | undefined, needs: string): A => (value === undefined ? lacking(needs) : value);

/** Answers a lookup, or returns undefined if it does not know. */
export type FactSource = (lookup: Lookup) => readonly unknown[] | undefined;

/** Facts from plain lists. A list that is given is taken as complete. */
export const factsFromLists =
  (lists: Readonly<Record<string, unknown>>): FactSource =>
  (lookup) => {
    const rows = lists[lookup.table.name] as readonly { id: string }[] | undefined;
    if ('id' in lookup) return rows?.filter((row) => row.id === lookup.id);
    return rows?.filter((row) => lookup.table.keys?.(row).includes(lookup.key));
  };
