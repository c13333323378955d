import type { Operation } from '../../base/rulebook/operation.ts';
import { referenceOf, type RuleReference } from '../../base/rulebook/reference.ts';
import { profiles } from '../profile/profiles.ts';
import { unknownOption } from './unknown-options.ts';

export interface WarningReference extends RuleReference {
  /** What it leads to with `strict`, such as `refused with 422/120`. */
  strictly: string;
}

function warningsOf(operations: readonly Operation[]): WarningReference[] {
  const raised = operations.flatMap(({ method, resource, otherWarnings = [] }) =>
    otherWarnings.map((rule) => ({
      ...rule,
      bindings: [{ method, resource, productType: '*', condition: 'only in the simulator' }],
      strictly: 'a failure',
    })),
  );
  return [
    ...referenceOf(operations).map((rule) => ({ ...rule, strictly: `refused with ${rule.status}/${rule.code}` })),
    ...referenceOf(operations, 'verification').map((rule) => ({
      ...rule,
      strictly: `accepted, and then failed with ${rule.code}`,
    })),
    ...raised,
  ];
}

/** Returns every warning of every profile, by id. A warning that several profiles have is as the first one binds it. */
export function warningReference(): WarningReference[] {
  const all = Object.values(profiles).flatMap(({ operations }) => warningsOf(operations));
  return [...all, { ...unknownOption, bindings: [], strictly: 'still a warning' }]
    .filter((rule, index, rules) => rule.warning && rules.findIndex(({ id }) => id === rule.id) === index)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
