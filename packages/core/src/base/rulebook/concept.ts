import type { Lifecycle } from '../lifecycle/lifecycle.ts';
import type { ResourceKind } from '../lifecycle/resource.ts';
import type { Operation } from './operation.ts';
import type { Table } from './table.ts';

/** The definition of one API of the specification. How the simulator serves it is defined apart, as a `Service`. */
export interface Concept {
  operations: readonly Operation[];
  kinds: readonly ResourceKind[];
  /** Each under its own name, which is its name in `machines`. */
  lifecycles: Readonly<Record<string, Lifecycle>>;
  /** Each under its own name, which is its name among the facts. */
  tables: Readonly<Record<string, Table>>;
}
