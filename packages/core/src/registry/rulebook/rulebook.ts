// Checks the user's levels and custom rules, and adds those rules to the operations.
import type { RuleLevel } from '../../base/rulebook/level.ts';
import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import { settingsError } from '../../base/wire/decode.ts';
import { WIRE_FAULTS } from '../../base/wire/error.ts';
import { isObject, pointerTo, quote } from '../../base/wire/json.ts';
import type { PolicyOptions } from '../policy.ts';
import type { Profile } from '../profile/profile.ts';
import { profiles } from '../profile/profiles.ts';
import { bindingOf, checkCustomRules, type CustomRule } from './custom-rule.ts';
import { INDISPENSABLE } from './indispensable.ts';
import { suggestName } from '../../base/wire/suggestion.ts';
import { unknownOption } from './unknown-options.ts';

const LEVELS: readonly unknown[] = ['off', 'warn', 'error'] satisfies RuleLevel[];

let builtIn: ReadonlyMap<string, string | undefined> | undefined;

/** Returns the id of every rule of every profile, with the reason why it cannot be relaxed, if there is one. */
export function builtInRules(): ReadonlyMap<string, string | undefined> {
  if (builtIn) return builtIn;
  const operations = Object.values(profiles).flatMap((profile) => profile.operations);
  const checked = operations.flatMap(({ bindings, verification = [], otherWarnings = [] }) => [
    ...[...bindings, ...verification].map(({ rule }) => rule),
    ...otherWarnings,
  ]);
  const unchecked = operations.flatMap(({ otherErrors = [] }) => otherErrors);
  return (builtIn = new Map<string, string | undefined>([
    ...Object.keys(WIRE_FAULTS).map((id) => [id, 'it is a general error, on which every other rule relies'] as const),
    ...unchecked.map(({ id }) => [id, "it is an error of the simulator's own work, not a check of a request"] as const),
    ...[...checked, unknownOption].map(
      ({ id }) => [id, INDISPENSABLE[id] && `without it ${INDISPENSABLE[id]}`] as const,
    ),
  ]));
}

function levelFault(id: string, level: unknown, customIds: readonly string[]): string | undefined {
  const rules = builtInRules();
  if (!rules.has(id) && !customIds.includes(id))
    return `There is no rule ${quote(id)}.${suggestName(id, [...rules.keys(), ...customIds])}`;
  if (!LEVELS.includes(level)) return `Expected "off", "warn" or "error", but got ${quote(level)}.`;
  const reason = level === 'error' ? undefined : rules.get(id);
  return reason && `${id} cannot be ${quote(level)}: ${reason}.`;
}

/** Returns an operation with the custom rules that are written for it, which run after its own. */
export type AddCustomRules = (operation: Operation) => Operation;

/** @throws TypeError that names each invalid custom rule, or each entry of `policy.rules` that cannot be followed. */
export function resolveRules(
  profile: Profile,
  { policy, customRules }: { policy?: PolicyOptions; customRules?: readonly CustomRule[] },
): AddCustomRules {
  if (customRules !== undefined) checkCustomRules(customRules, profile, builtInRules());
  const customIds = customRules?.map(({ id }) => id) ?? [];
  const faults = Object.entries(isObject(policy?.rules) ? policy.rules : {}).flatMap(([id, level]) => {
    const hint = level === undefined ? undefined : levelFault(id, level, customIds);
    return hint ? [{ pointer: pointerTo('rules', id), hint }] : [];
  });
  if (faults.length > 0) throw settingsError('policy', faults);

  return (operation) => {
    const own = customRules?.filter((rule) => rule.operation === nameOf(operation));
    if (!own?.length) return operation;
    return { ...operation, bindings: [...operation.bindings, ...own.map((rule) => bindingOf(rule, profile))] };
  };
}
