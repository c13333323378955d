import { Refusal, type Violation } from '../wire/error.ts';
import type { RuleContext } from './context.ts';
import { MissingFact } from './facts.ts';
import type { RuleLevel } from './level.ts';
import type { Operation } from './operation.ts';
import { isOfType, type Binding, type Finding, type Item, type Rule } from './rule.ts';

/** The result of running one binding. It passed if it has no violation and no missing fact. */
export interface Outcome {
  binding: Binding;
  item: Item | undefined;
  level: RuleLevel;
  violations: readonly Violation[];
  missing?: MissingFact;
}

export const PLACEHOLDER = /<<[^<>]+>>(?:\/<<[^<>]+>>)?|<[^<>]+>/g;
const ITEM_ID = /^<\w+Item\.id>$/;
const NONE: readonly never[] = [];

function toViolation(rule: Rule, item: Item | undefined, finding: Finding, usedAssumedCatalog: boolean): Violation {
  const values = [...(finding.values ?? [])];
  const template = rule.messages[(finding.variant ?? 1) - 1] ?? rule.messages[0];
  return {
    rule: rule.id,
    status: rule.status,
    code: rule.code,
    message: template.replace(PLACEHOLDER, (name) => (item && ITEM_ID.test(name) ? item.id : (values.shift() ?? name))),
    pointer: (item && !finding.fromRoot ? item.pointer : '') + finding.pointer,
    hint: finding.hint,
    assumed: rule.warning ?? finding.assumed ?? (rule.assumed || usedAssumedCatalog),
  };
}

/** Returns the violation for a finding that a use case made itself. */
export const violationBy = (rule: Rule, finding: Finding): Violation => toViolation(rule, undefined, finding, false);

/** Builds a refusal for a handler that finds a violation itself, after the rules have passed. */
export const refusalBy = (rule: Rule, finding: Finding): Refusal => new Refusal([violationBy(rule, finding)]);

/** Runs a binding at its rule's level. Returns undefined if the binding's condition does not hold. */
export function runBinding(
  binding: Binding,
  level: RuleLevel,
  context: RuleContext,
  items: readonly Item[],
  item?: Item,
): Outcome | undefined {
  context.assumedCatalogReads = 0;
  try {
    // A binding on the request never reads its item.
    if (binding.when && !binding.when.holds(context, item as Item)) return undefined;
    const found = binding.check(context, items, item as Item);
    if (!found) return { binding, item, level, violations: NONE };
    const violations = (isList(found) ? found : [found]).map((finding) =>
      toViolation(binding.rule, item, finding, context.assumedCatalogReads > 0),
    );
    return { binding, item, level, violations };
  } catch (thrown) {
    if (thrown instanceof MissingFact) return { binding, item, level, violations: NONE, missing: thrown };
    throw thrown;
  }
}

const isList = (found: Finding | readonly Finding[]): found is readonly Finding[] => Array.isArray(found);

/** Applies each binding whose rule is not off to the request, or to each item of its product types. */
export function runBindings(bindings: readonly Binding[], context: RuleContext, items: readonly Item[]): Outcome[] {
  const outcomes: Outcome[] = [];
  const run = (binding: Binding, level: RuleLevel, item?: Item) => {
    const outcome = runBinding(binding, level, context, items, item);
    if (outcome) outcomes.push(outcome);
  };
  for (const binding of bindings) {
    const level = context.levelOf(binding.rule);
    if (level === 'off') continue;
    const types = binding.productTypes;
    if (binding.scope === 'item') {
      for (const item of items) if (!types || isOfType(item, types)) run(binding, level, item);
    } else if (!types || items.some((item) => isOfType(item, types))) run(binding, level);
  }
  return outcomes;
}

/** Resolves the body, and returns its items. If working them out needs a fact that is missing, each rule that reads them is undecided. */
export function itemsOf(operation: Operation, context: RuleContext): readonly Item[] | MissingFact {
  try {
    if (operation.resolve) context.body = operation.resolve(context.sentBody, context);
    return operation.items?.(context) ?? NONE;
  } catch (thrown) {
    if (thrown instanceof MissingFact) return thrown;
    throw thrown;
  }
}

/** The violations of one level, each once, with those of a lower status first: a 400 or a 404 is reported before a 422. */
export function violationsOf(outcomes: readonly Outcome[], wanted: RuleLevel = 'error'): Violation[] {
  const distinct = new Map<string, Violation>();
  for (const { violations, level } of outcomes) {
    if (level !== wanted || violations.length === 0) continue;
    for (const found of violations)
      distinct.set(`${found.rule} ${found.pointer} ${found.message} ${found.hint}`, found);
  }
  return [...distinct.values()].sort((a, b) => a.status - b.status);
}
