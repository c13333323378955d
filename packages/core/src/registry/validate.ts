import { builtInCatalog } from '../apis/catalog/built-in.ts';
import { indexCatalog } from '../apis/catalog/catalog.ts';
import { createCalendar } from '../base/calendar/calendar.ts';
import { toInstant, type When } from '../base/calendar/time.ts';
import { headerIn, RuleContext, type Envelope } from '../base/rulebook/context.ts';
import { factsFromLists, MissingFact } from '../base/rulebook/facts.ts';
import { levelOf, type RuleLevel } from '../base/rulebook/level.ts';
import { conventionsOf, type Operation } from '../base/rulebook/operation.ts';
import type { Binding } from '../base/rulebook/rule.ts';
import { itemsOf, runBindings, violationsOf, type Outcome } from '../base/rulebook/runner.ts';
import { shapeViolations } from '../base/rulebook/shape-check.ts';
import type { Violation } from '../base/wire/error.ts';
import { isObject, quote } from '../base/wire/json.ts';
import type { KnownOrString } from '../base/wire/known-or-string.ts';
import { withUnlisted } from '../base/world/building.ts';
import type { Facts } from './concepts.ts';
import { optionsError } from './fact-shapes.ts';
import { resolvePolicy, type Policy, type PolicyOptions } from './policy.ts';
import type { ProfileName } from './profile/names.ts';
import type { OperationName } from './profile/operation-names.ts';
import { policyUnder, type Profile } from './profile/profile.ts';
import { profileNamed } from './profile/profiles.ts';
import { noOperation, restateForProfile } from './profile/wording.ts';
import { queryViolations } from './query-check.ts';
import { CustomRuleError, type CustomRule } from './rulebook/custom-rule.ts';
import { resolveRules } from './rulebook/rulebook.ts';
import { unknownOption, unknownOptionsIn } from './rulebook/unknown-options.ts';

/** The options of `validate`: the rest of the request, and what is known about the service. */
export interface ValidateOptions extends Envelope {
  /** What is known of the service's side. A list that is given is taken as complete. */
  facts?: Facts;
  /**
   * The time of the request. Without it, rules about dates are undecided, because `validate` never reads the system's
   * clock.
   */
  now?: When;
  /** Changes to the default policy, including the level of each rule. */
  policy?: PolicyOptions;
  /** The profile of the service. Default: `opl`. */
  profile?: ProfileName;
  /** Reports each warning as a violation, or as a rejection if formal verification finds it. */
  strict?: boolean;
  /** Rules of your own, from `defineCustomRule`. */
  customRules?: readonly CustomRule[];
}

const OPTIONS: Record<keyof ValidateOptions, true> = {
  sender: true,
  headers: true,
  query: true,
  params: true,
  file: true,
  current: true,
  facts: true,
  now: true,
  policy: true,
  profile: true,
  strict: true,
  customRules: true,
};

/** A rule that could not be decided, and the option or fact that would settle it. */
export interface Undecided {
  rule: string;
  /** The option or the fact that the rule lacked. */
  needs: string;
}

/** One reason why formal verification would reject a request, after the service has answered 202. */
export interface Rejection extends Omit<Violation, 'status' | 'code'> {
  /** A code from the dictionary of rejections, such as `1001`, or `01` for a bulk update. */
  code: string;
}

export const rejectionOf = ({ status, code, ...rest }: Violation): Rejection => ({
  ...rest,
  // The digits at the end of a rule's id keep the dictionary's spelling: `1` in RR-FIA, but `01` for a bulk update.
  code: /\d+$/.exec(rest.rule)?.[0] ?? String(code).padStart(2, '0'),
});

/** The result of `validate`. */
export interface Verdict {
  /**
   * True if there is no violation. A rule may still be undecided, and formal verification may still reject the request.
   */
  valid: boolean;
  /** The reasons why the service would refuse the request at once. */
  violations: Violation[];
  /** The rules that lacked an option or a fact. */
  undecided: Undecided[];
  /** The reasons why formal verification would reject the request after a 202. */
  rejections: Rejection[];
  /** Broken requirements for which the specification names no error. They leave `valid` true. */
  warnings: Violation[];
  /** The warnings that lacked a fact, if any did. They cannot change `valid`, so they are not in `undecided`. */
  undecidedWarnings?: Undecided[];
}

const defaultCalendar = createCalendar();

export function operationNamed<Name extends string>(
  name: KnownOrString<Name, OperationName>,
  profile = profileNamed(),
): Operation {
  const operation = profile.operation(name);
  if (!operation) throw noOperation(profile, name, profile.operations);
  return operation;
}

/**
 * Runs the operation's rules and its formal verification. The body must have passed the shape check. `withPassed` also
 * returns the bindings that passed, so that a test can tell them from those that did not apply.
 */
export function runRules(
  operation: Operation,
  body: unknown,
  options: ValidateOptions,
  withPassed = false,
): Record<'checks' | 'verification', Outcome[]> {
  const chosen = policyUnder(profileNamed(options.profile), options.policy);
  const policy = resolvePolicy(chosen);
  const { senderHeader } = conventionsOf(operation);
  const sender = options.sender ?? (senderHeader && headerIn(options.headers, senderHeader));
  const envelope = sender === options.sender ? options : { ...options, sender };
  const context = new RuleContext(body, envelope, {
    now: options.now === undefined ? undefined : toInstant(options.now),
    policy,
    calendar: chosen?.calendar ? createCalendar(policy.calendar) : defaultCalendar,
    catalog: indexCatalog(options.facts?.catalog ?? builtInCatalog),
    facts: withUnlisted(factsFromLists(options.facts ?? {}), options.facts?.unlistedBuilding),
    strict: options.strict,
  });
  const items = itemsOf(operation, context);
  const run = (bindings: readonly Binding[] = []): Outcome[] =>
    items instanceof MissingFact
      ? bindings.map((binding) => ({
          binding,
          item: undefined,
          level: context.levelOf(binding.rule),
          violations: [],
          missing: items,
        }))
      : runBindings(bindings, context, items, withPassed);
  return { checks: run(operation.bindings), verification: run(operation.verification) };
}

function undecidedOf(outcomes: readonly Outcome[], wanted: RuleLevel): Undecided[] {
  const undecided: Undecided[] = [];
  for (const { binding, level, missing } of outcomes) {
    if (!missing || level !== wanted) continue;
    const found = { rule: binding.rule.id, needs: missing.needs };
    if (!undecided.some(({ rule, needs }) => rule === found.rule && needs === found.needs)) undecided.push(found);
  }
  return undecided;
}

/**
 * Checks a request offline, and returns what the service would do with it. It does no I/O.
 * @param operation The method and the resource, such as `POST productOrder`. A misspelt literal does not compile.
 * @throws TypeError for an unknown operation or a bad option. No body makes it throw, unless a custom rule does.
 * @example
 * const { valid, violations } = validate('POST productOrder', request, { sender: '4', now: new Date() });
 */
export function validate<Name extends string, Profile extends ProfileName = ProfileName>(
  operation: KnownOrString<Name, OperationName<Profile>>,
  body: unknown,
  options: ValidateOptions & { profile?: Profile } = {},
): Verdict {
  if (!isObject(options as unknown))
    throw new TypeError(`Invalid options: expected an object, but got ${quote(options)}.`);
  const profile = profileNamed(options.profile);
  const named = resolveRules(profile, options)(operationNamed(operation, profile));
  const verdict = verdictOn(named, body, options, profile);
  const unknown = unknownOptionsIn(options, OPTIONS);
  if (unknown.length === 0) return verdict;
  const level = levelOf(unknownOption, { policy: { rules: (options.policy?.rules ?? {}) as Policy['rules'] } });
  if (level === 'error') return { ...verdict, valid: false, violations: [...verdict.violations, ...unknown] };
  return level === 'warn' ? { ...verdict, warnings: [...unknown, ...verdict.warnings] } : verdict;
}

function verdictOn(named: Operation, body: unknown, options: ValidateOptions, profile: Profile): Verdict {
  const ofQuery = queryViolations(named, options.query);
  const faults = restateForProfile(profile, named, ofQuery.length > 0 ? ofQuery : shapeViolations(named, body), body);
  if (faults.length > 0) return { valid: false, violations: faults, undecided: [], rejections: [], warnings: [] };

  let checks: Outcome[], verification: Outcome[];
  try {
    ({ checks, verification } = runRules(named, body, options));
  } catch (error) {
    if (error instanceof CustomRuleError) throw error;
    // A malformed fact makes a rule throw an unclear error, so the options are checked to name the cause.
    throw optionsError(named, options, profile) ?? error;
  }
  const violations = restateForProfile(profile, named, violationsOf(checks), body);
  const outcomes = [...checks, ...verification];
  const undecidedWarnings = undecidedOf(outcomes, 'warn');
  return {
    valid: violations.length === 0,
    violations,
    undecided: undecidedOf(outcomes, 'error'),
    rejections: restateForProfile(profile, named, violationsOf(verification)).map(rejectionOf),
    warnings: restateForProfile(profile, named, violationsOf(outcomes, 'warn')),
    ...(undecidedWarnings.length > 0 && { undecidedWarnings }),
  };
}
