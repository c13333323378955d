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

const toViolations = (rule: Rule, item: Item | undefined, findings: readonly Finding[], usedAssumedCatalog: boolean) =>
  findings.map((finding) => toViolation(rule, item, finding, usedAssumedCatalog));

/** Returns the violation for a finding that a use case made itself. */
export const violationBy = (rule: Rule, finding: Finding): Violation => toViolation(rule, undefined, finding, false);

/** Builds a refusal for a handler that finds a violation itself, after the rules have passed. */
export const refusalBy = (rule: Rule, finding: Finding): Refusal => new Refusal([violationBy(rule, finding)]);

/** Runs a binding. Returns undefined if its condition does not hold, and also if it passes, unless `withPassed` is set. */
export function runBinding(
  binding: Binding,
  context: RuleContext,
  items: readonly Item[],
  item?: Item,
  withPassed = false,
): Outcome | undefined {
  context.assumedCatalogReads = 0;
  let violations: readonly Violation[] = NONE;
  let missing: MissingFact | undefined;
  try {
    // A binding on the request never reads its item.
    if (binding.when && !binding.when.holds(context, item as Item)) return undefined;
    const found = binding.check(context, items, item as Item) || NONE;
    const findings = isList(found) ? found : [found];
    if (findings.length === 0 && !withPassed) return undefined;
    violations = toViolations(binding.rule, item, findings, context.assumedCatalogReads > 0);
  } catch (thrown) {
    if (!(thrown instanceof MissingFact)) throw thrown;
    missing = thrown;
  }
  return { binding, item, level: context.levelOf(binding.rule), violations, missing };
}

const isList = (found: Finding | readonly Finding[]): found is readonly Finding[] => Array.isArray(found);

/** Applies each binding whose rule is not off to the request, or to each item of its product types. */
export function runBindings(
  bindings: readonly Binding[],
  context: RuleContext,
  items: readonly Item[],
  withPassed = false,
): Outcome[] {
  const outcomes: Outcome[] = [];
  const run = (binding: Binding, item?: Item) => {
    const outcome = runBinding(binding, context, items, item, withPassed);
    if (outcome) outcomes.push(outcome);
  };
  for (const binding of bindings) {
    if (context.isOff(binding.rule)) continue;
    const types = binding.productTypes;
    if (binding.scope === 'item') {
      for (const item of items) if (!types || isOfType(item, types)) run(binding, item);
    } else if (!types || items.some((item) => isOfType(item, types))) run(binding);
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
  if (outcomes.length === 0) return [];
  const distinct = new Map<string, Violation>();
  for (const { violations, level } of outcomes) {
    if (level !== wanted) continue;
    for (const found of violations)
      distinct.set(`${found.rule} ${found.pointer} ${found.message} ${found.hint}`, found);
  }
  return [...distinct.values()].sort((a, b) => a.status - b.status);
}
