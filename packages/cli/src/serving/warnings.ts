import type { Simulator } from '@mwdk/core';
import { internalsOf } from '@mwdk/core/simulator';

const MOST_PRINTED = 1000;

/** Prints a warning the first time that an operator's operation raises its rule at its field, in any entry of a list. */
export function printWarnings(simulator: Simulator, print: (line: string) => void): void {
  const printed = new Set<string>();
  internalsOf(simulator).engine.watchWarnings(({ rule, operator, operation, pointer, hint }) => {
    const kind = `${rule} ${operator} ${operation} ${pointer.replace(/\/\d+/g, '/*')}`;
    if (printed.has(kind) || printed.size >= MOST_PRINTED) return;
    printed.add(kind);
    print(`warning ${rule} in operator ${operator}'s ${operation}: ${pointer && `${pointer}: `}${hint}`);
    if (printed.size === MOST_PRINTED) print('further kinds of warning are not printed; see GET /_sim/warnings');
  });
}
