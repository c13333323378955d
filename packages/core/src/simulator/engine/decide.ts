// A pure function is run, each fact that it lacked is loaded under a lock, and it is run again until none is missing.
// So the simulator runs the same checks that `validate` runs, and no use case lists the facts it needs.
import { MissingFact, type Lookup } from '../../base/rulebook/facts.ts';
import type { Operation } from '../../base/rulebook/operation.ts';
import { itemsOf, runBinding, runBindings, violationsOf } from '../../base/rulebook/runner.ts';
import { RuleContext, type Envelope } from '../../base/rulebook/context.ts';
import type { Violation } from '../../base/wire/error.ts';
import { termOf } from './config.ts';
import type { Work } from './work.ts';

function loadingContext<Body>(work: Work, body: Body, envelope: Envelope) {
  const { policy, calendar, catalog, kinds, worldFacts } = work.config;
  const loaded = new Map<string, readonly unknown[]>();
  const nameOf = (lookup: Lookup) => lookup.table.name + termOf(lookup);
  const facts = (lookup: Lookup) => worldFacts(lookup) ?? loaded.get(nameOf(lookup));

  async function supply({ needs, lookup }: MissingFact): Promise<void> {
    const kind = kinds.find(({ table }) => table === lookup?.table);
    if (!lookup || !kind) throw new Error(`The simulator cannot supply ${needs}.`);
    if (loaded.has(nameOf(lookup))) return;
    const found = 'id' in lookup ? [await work.load(kind, lookup.id)] : await work.find(kind, lookup.key);
    loaded.set(
      nameOf(lookup),
      found.flatMap((resource) => (resource ? [kind.factOf?.(resource) ?? resource.body] : [])),
    );
  }

  return { context: new RuleContext(body, envelope, { now: work.now, policy, calendar, catalog, facts }), supply };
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

/** Runs an operation's rules, or its formal verification, to the end: nothing stays undecided. */
export async function findViolations(
  work: Work,
  operation: Operation,
  stage: 'bindings' | 'verification',
  request: Envelope & { body: unknown },
): Promise<Violation[]> {
  const { context, supply } = loadingContext(work, request.body, request);
  let items = itemsOf(operation, context);
  for (; items instanceof MissingFact; items = itemsOf(operation, context)) await supply(items);
  const outcomes = [];
  for (const first of runBindings(operation[stage] ?? [], context, items)) {
    let outcome: typeof first | undefined = first;
    for (; outcome?.missing; outcome = runBinding(first.binding, context, items, first.item))
      await supply(outcome.missing);
    if (outcome) outcomes.push(outcome);
  }
  return violationsOf(outcomes);
}
