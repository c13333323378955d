import { nameOf, type Method, type Operation } from './operation.ts';
import type { Rule } from './rule.ts';

/** One row of the validator sheet: when a rule runs. */
export interface RuleBinding {
  method: Method;
  resource: string;
  /** The type of product for which the rule runs, or `*` for any. */
  productType: string;
  /** The condition under which the rule runs, in English. It is empty if the rule always runs. */
  condition: string;
}

/** A rule's entry in `rules`: its answer, its messages, and the sheet's rows that say when it runs. */
export interface RuleReference extends Rule {
  bindings: readonly RuleBinding[];
}

/** Gathers each rule with its bindings over all the operations, by id. */
export function referenceOf(
  operations: readonly Operation[],
  stage: 'bindings' | 'verification' = 'bindings',
): RuleReference[] {
  const byId = new Map<string, { rule: Rule; rows: RuleBinding[] }>();
  for (const operation of operations) {
    const { method, resource, sharesRules } = operation;
    if (sharesRules) continue;
    for (const { rule, productTypes = ['*'], when } of operation[stage] ?? []) {
      const entry = byId.get(rule.id) ?? { rule, rows: [] };
      if (entry.rule !== rule) throw new Error(`${nameOf(operation)} defines the rule ${rule.id} a second time.`);
      entry.rows.push(
        ...productTypes.map((productType) => ({ method, resource, productType, condition: when?.text ?? '' })),
      );
      byId.set(rule.id, entry);
    }
  }
  return [...byId.values()]
    .map(({ rule, rows }) => ({ ...rule, bindings: rows }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
