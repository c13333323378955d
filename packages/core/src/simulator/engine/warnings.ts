// The warnings that accepted requests have raised. They are stored, so that every instance shows the same list.
import type { StoreReader, StoreTransaction } from '../../base/ports.ts';
import { SIMULATION } from './stored-world.ts';

/** One kind of warning: one rule, at one place in one operator's requests of one operation. */
export interface SimulatorWarning {
  rule: string;
  operator: string;
  /** The operation that raised the warning, such as `POST productOrder`. */
  operation: string;
  /** A JSON pointer into the body. Empty for the whole body, a header or the query. */
  pointer: string;
  /** What to change, from the latest occurrence. */
  hint: string;
  count: number;
}

export type RaisedWarning = Omit<SimulatorWarning, 'count'>;

/** Past this number of kinds, the oldest of the rule that has the most is dropped, so one noisy rule hides no other. */
const MAX_WARNING_KINDS = 200;

const WARNINGS = 'warnings';

const kindOf = ({ rule, operator, operation, pointer }: RaisedWarning) => `${rule} ${operator} ${operation} ${pointer}`;

export const warningsIn = async (reader: StoreReader): Promise<SimulatorWarning[]> =>
  ((await reader.get(SIMULATION, WARNINGS)) as { kinds: SimulatorWarning[] } | undefined)?.kinds ?? [];

function bounded(kinds: readonly SimulatorWarning[]): SimulatorWarning[] {
  const byRule = new Map<string, SimulatorWarning[]>(kinds.map(({ rule }) => [rule, []]));
  for (const kind of kinds) byRule.get(kind.rule)?.push(kind);
  const dropped = new Set<SimulatorWarning | undefined>();
  for (let excess = kinds.length - MAX_WARNING_KINDS; excess > 0; excess--)
    dropped.add([...byRule.values()].reduce((most, each) => (each.length > most.length ? each : most)).shift());
  return kinds.filter((kind) => !dropped.has(kind));
}

/** Counts the warnings of one use case, each kind once. Its lock must be the last that the transaction takes. */
export async function storeWarnings(transaction: StoreTransaction, raised: readonly RaisedWarning[]): Promise<void> {
  await transaction.lock(WARNINGS);
  const kinds = new Map((await warningsIn(transaction)).map((each) => [kindOf(each), each]));
  for (const [kind, warning] of new Map(raised.map((each) => [kindOf(each), each])))
    kinds.set(kind, { ...warning, count: (kinds.get(kind)?.count ?? 0) + 1 });
  await transaction.put(SIMULATION, WARNINGS, { kinds: bounded([...kinds.values()]) });
}
