// A pure function is run, each fact that it lacked is loaded under a lock, and it is run again until none is missing.
// So the simulator runs the same checks that `validate` runs, and no use case lists the facts it needs.
import { RuleContext, type Envelope } from '../../base/rulebook/context.ts';
import { MissingFact, type Lookup } from '../../base/rulebook/facts.ts';
import { levelOf } from '../../base/rulebook/level.ts';
import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import type { Finding, Rule } from '../../base/rulebook/rule.ts';
import {
  itemsOf,
  runBinding,
  runBindings,
  violationBy,
  violationsOf,
  type Outcome,
} from '../../base/rulebook/runner.ts';
import type { Violation } from '../../base/wire/error.ts';
import { termOf } from './config.ts';
import type { Work } from './work.ts';

function loadingContext<Body>(work: Work, body: Body, envelope: Envelope) {
  const { policy, calendar, catalog, kinds, worldFacts, strict } = work.config;
  const loaded = new Map<string, readonly unknown[]>();
  const keyOf = (lookup: Lookup) => lookup.table.name + termOf(lookup);
  const facts = (lookup: Lookup) => worldFacts(lookup) ?? loaded.get(keyOf(lookup));

  const kindHolding = ({ lookup }: MissingFact) => kinds.find(({ table }) => table === lookup?.table);

  async function supply(missing: MissingFact): Promise<void> {
    const [{ needs, lookup }, kind] = [missing, kindHolding(missing)];
    if (!lookup || !kind) throw new Error(`The simulator cannot supply ${needs}.`);
    if (loaded.has(keyOf(lookup))) return;
    const found = 'id' in lookup ? [await work.load(kind, lookup.id)] : await work.find(kind, lookup.key);
    loaded.set(
      keyOf(lookup),
      found.flatMap((resource) => (resource ? [kind.factOf?.(resource) ?? resource.body] : [])),
    );
  }

  return {
    context: new RuleContext(body, envelope, { now: work.now, policy, calendar, catalog, facts, strict }),
    supply,
    kindHolding,
  };
}

/** Runs a pure decision with every fact that it asks for. It may be run several times. */
export async function decide<A>(work: Work, decision: (known: RuleContext<undefined>) => A): Promise<A> {
  const { context, supply } = loadingContext(work, undefined, {});
  for (;;) {
    try {
      return decision(context);
    } catch (thrown) {
      if (!(thrown instanceof MissingFact)) throw thrown;
      await supply(thrown);
    }
  }
}

/** A custom rule that lacks a fact has not passed, and has not failed. The request goes on, with a warning. */
function undecidedAsWarning(outcome: Outcome, { needs }: MissingFact): Outcome {
  const hint = `The rule is undecided: it needs ${needs}, which the simulator does not have.`;
  return { ...outcome, level: 'warn', violations: [violationBy(outcome.binding.rule, { pointer: '', hint })] };
}

/** Runs an operation's rules, or its formal verification, to the end: no built-in rule stays undecided. */
export async function judge(
  work: Work,
  operation: Operation,
  stage: 'bindings' | 'verification',
  request: Envelope & { body: unknown },
): Promise<Record<'violations' | 'warnings', Violation[]>> {
  const { context, supply, kindHolding } = loadingContext(work, request.body, request);
  let items = itemsOf(operation, context);
  for (; items instanceof MissingFact; items = itemsOf(operation, context)) await supply(items);
  const outcomes = [];
  // Bindings run one by one, so that a fact which one of them lacks is loaded before the others would lack it too.
  for (const binding of operation[stage] ?? []) {
    for (const first of runBindings([binding], context, items)) {
      let outcome: typeof first | undefined = first;
      for (; outcome?.missing; outcome = runBinding(binding, context, items, first.item)) {
        if (binding.isCustom && !kindHolding(outcome.missing)) break;
        await supply(outcome.missing);
      }
      if (outcome) outcomes.push(outcome.missing ? undecidedAsWarning(outcome, outcome.missing) : outcome);
    }
  }
  return { violations: violationsOf(outcomes), warnings: violationsOf(outcomes, 'warn') };
}

function raise(work: Work, { rule, pointer, hint }: Violation, operator: string, operation: Operation): void {
  work.warnings.push({ rule, operator, operation: nameOf(operation), pointer, hint });
}

/** Returns the violations that `judge` finds, and raises its warnings. A request with no `sender` is the simulator's own, and raises none. */
export async function findViolations(
  work: Work,
  operation: Operation,
  stage: 'bindings' | 'verification',
  request: Envelope & { body: unknown },
): Promise<Violation[]> {
  const { violations, warnings } = await judge(work, operation, stage, request);
  if (request.sender !== undefined) for (const warning of warnings) raise(work, warning, request.sender, operation);
  return violations;
}

/**
 * Reports what a use case found itself, at the rule's level. List the rule in the operation's `otherWarnings`.
 * Returns the violation if the level is `error`; the caller then refuses the request, or fails the step.
 * @example
 * refuseIfAny(reportFinding(work, idReturned, { pointer: '/id', hint: 'Return an id.' }, { operator, operation }));
 */
export function reportFinding(
  work: Work,
  rule: Rule,
  finding: Finding,
  { operator, operation }: { operator: string; operation: Operation },
): Violation[] {
  const [level, violation] = [levelOf(rule, work.config), violationBy(rule, finding)];
  if (level === 'warn') raise(work, violation, operator, operation);
  return level === 'error' ? [violation] : [];
}
