// Runs an operation's rules on a recorded request, and tells for each whether the recording decides it.
import type { CatalogIndex } from '../apis/catalog/catalog.ts';
import type { Calendar } from '../base/calendar/calendar.ts';
import type { Instant } from '../base/calendar/time.ts';
import { RuleContext, type Envelope, type RuleEnvironment } from '../base/rulebook/context.ts';
import { MissingFact, type FactSource } from '../base/rulebook/facts.ts';
import { levelOf, type RuleLevel } from '../base/rulebook/level.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import type { Binding, Rule } from '../base/rulebook/rule.ts';
import { itemsOf, runBindings } from '../base/rulebook/runner.ts';
import { isObject } from '../base/wire/json.ts';
import { tryCall } from '../mirror/kinds.ts';
import type { AuditContext } from './context.ts';
import type { Period } from './exchange.ts';

export interface Prediction {
  rule: Rule;
  level: RuleLevel;
  result: 'broken' | 'passed' | 'undecided';
}

/** A request whose body has passed the shape check, with what is known around it. */
export interface RecordedRequest {
  operation: Operation;
  body: unknown;
  envelope: Envelope;
  handled: Period | undefined;
  facts: FactSource;
  /** Makes a rule that reads the built-in catalog undecided. */
  certain: boolean;
}

type Stage = 'bindings' | 'verification';

class RecordedContext<Body> extends RuleContext<Body> {
  constructor(
    body: Body,
    private readonly request: Envelope,
    private readonly known: RuleEnvironment,
    private readonly certain: boolean,
  ) {
    super(body, request, known);
  }

  override get catalog(): CatalogIndex {
    if (this.certain && this.known.catalog.assumed) throw new MissingFact('catalog');
    return this.known.catalog;
  }

  /** A rule that is off runs too, because the service may still apply it. */
  override levelOf(rule: Rule): RuleLevel {
    return super.levelOf(rule) === 'error' ? 'error' : 'warn';
  }

  override withBody<Other>(body: Other): RuleContext<Other> {
    return new RecordedContext(body, { sender: this.request.sender }, this.known, this.certain);
  }
}

const WEIGHT = { passed: 0, undecided: 1, broken: 2 };

function run(bindings: readonly Binding[], recorded: RecordedRequest, known: RuleEnvironment): Map<string, Prediction> {
  const { operation, body, envelope, certain } = recorded;
  const context = new RecordedContext(body, envelope, known, certain);
  // The facts come from outside, so a rule may throw on them. It is then undecided.
  const items = tryCall(() => itemsOf(operation, context));
  const hasUnknownProduct = () =>
    certain &&
    known.catalog.assumed &&
    Array.isArray(items) &&
    items.some((item: { productType?: string }) => item.productType === undefined);
  const resultOf = (binding: Binding): Prediction['result'] => {
    if (!items || items instanceof MissingFact) return 'undecided';
    const outcomes = runBindings([binding], context, items);
    // The type of a product that the built-in catalog lacks is unknown, and any rule may depend on it.
    if (hasUnknownProduct()) return 'undecided';
    if (outcomes.some(({ violations }) => violations.length > 0)) return 'broken';
    return outcomes.some(({ missing }) => missing) ? 'undecided' : 'passed';
  };
  const byRule = new Map<string, Prediction>();
  for (const binding of bindings) {
    const { rule } = binding;
    const result = tryCall(() => resultOf(binding)) ?? 'undecided';
    if (WEIGHT[result] >= WEIGHT[byRule.get(rule.id)?.result ?? 'passed'])
      byRule.set(rule.id, { rule, level: levelOf(rule, known), result });
  }
  return byRule;
}

const environmentOf = (
  { policy, calendar, catalog }: AuditContext,
  { facts }: RecordedRequest,
  now: Instant | undefined,
) => ({
  now,
  policy,
  calendar,
  catalog,
  facts,
});

/** Runs the rules at both ends of the time in which the service handled the request. A result counts if both agree. */
export function predict(context: AuditContext, recorded: RecordedRequest, stage: Stage): Prediction[] {
  const bindings = recorded.operation[stage] ?? [];
  if (bindings.length === 0) return [];
  let readsTime = false;
  const first = run(bindings, recorded, {
    ...environmentOf(context, recorded, undefined),
    get now() {
      readsTime = true;
      return recorded.handled?.earliest;
    },
  });
  if (!readsTime || !recorded.handled) return [...first.values()];
  const last = run(bindings, recorded, environmentOf(context, recorded, recorded.handled.latest));
  return [...first.values()].map((each) =>
    last.get(each.rule.id)?.result === each.result ? each : { ...each, result: 'undecided' },
  );
}

const CALENDAR_SETTINGS: Readonly<Record<string, string>> = {
  bookingWindow: 'booking',
  movingWindow: 'moving',
  lastDayToCancel: 'cancelling',
  slotsOn: 'slots',
};

/** Returns the paths of the settings that a rule reads for this request, such as `calendar.booking`. */
export function settingsReadBy(rule: Rule, context: AuditContext, recorded: RecordedRequest): string[] {
  const read = new Set<string>();
  const watched = <Section extends object>(section: Section, path: string): Section =>
    new Proxy(
      { ...section },
      {
        get(target, key: string) {
          const value = (target as Record<string, unknown>)[key];
          // Below a section, a key may be a value from the request, so only the policy's own keys are noted.
          if (!Object.hasOwn(target, key) || key === 'rules') return value;
          if (isObject(value)) return watched(value, `${path}${key}.`);
          read.add(path + key);
          return value;
        },
      },
    );
  const calendar = new Proxy(context.calendar, {
    get(target, key: keyof Calendar) {
      read.add(`calendar.${CALENDAR_SETTINGS[key] ?? 'extraDaysOff'}`);
      return target[key];
    },
  });
  const { bindings, verification = [] } = recorded.operation;
  const own = [...bindings, ...verification].filter((binding) => binding.rule === rule);
  const known = environmentOf(context, recorded, recorded.handled?.latest);
  run(own, recorded, { ...known, policy: watched(context.policy, ''), calendar });
  read.delete('review.waived');
  return [...read].sort();
}
