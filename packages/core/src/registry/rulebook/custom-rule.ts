// A user's own rule, and the binding through which it runs like any other.
import type { Calendar } from '../../base/calendar/calendar.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import { MissingFact } from '../../base/rulebook/facts.ts';
import { nameOf, type NamedOperation, type NameOf } from '../../base/rulebook/operation.ts';
import { defineRule, type Binding, type Findings } from '../../base/rulebook/rule.ts';
import { settingsError } from '../../base/wire/decode.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import { buildings } from '../../base/world/building.ts';
import { operators } from '../../base/world/operator.ts';
import type { Facts } from '../concepts.ts';
import type { ProfileName } from '../profile/names.ts';
import type { OperationIn, OperationName } from '../profile/operation-names.ts';
import type { Profile } from '../profile/profile.ts';
import { suggestName } from '../../base/wire/suggestion.ts';
import { brand } from '../../base/two-builds.ts';

type ListName = Exclude<keyof Facts, 'catalog' | 'unlistedBuilding'>;

/** What a custom rule may read. Reading something that was not given ends the check as undecided. */
export interface CustomRuleContext<Body = unknown, Current = unknown> {
  /** The request's body, which has passed the check of its shape. */
  readonly body: Body;
  /** The resource that a PATCH changes. */
  readonly current: Current;
  /** The time of the request. */
  readonly now: Date;
  /** The UKE id of the calling operator. */
  readonly sender: string;
  /** The request's query parameters. */
  readonly query: Readonly<Record<string, string | undefined>>;
  /** The calendar of the policy in use. */
  readonly calendar: Calendar;
  /** Returns the entry with this id in a list of the facts, or undefined if the list has none. */
  readonly find: <List extends ListName>(
    list: List,
    id: string | number,
  ) => NonNullable<Facts[List]>[number] | undefined;
}

interface CustomFinding {
  /** A JSON pointer into the body. Default: the whole body. */
  pointer?: string;
  /** What to change. */
  hint: string;
}

/**
 * The result of a custom rule: nothing if the request passes, what is wrong with it, or what the rule `needs` to
 * decide.
 */
type CustomResult = undefined | false | CustomFinding | readonly CustomFinding[] | { needs: string };

/** A rule of your own, as `defineCustomRule` returns it. */
export interface CustomRule {
  /** The rule's name in findings and in `policy.rules`. Rules for different operations may share one. */
  id: string;
  /** The operation that the rule checks, such as `POST productOrder`. */
  operation: string;
  /** Whether a finding is a violation or a warning. Default: `error`. */
  level?: 'warn' | 'error';
  /** Checks one request. It returns nothing if the request passes. */
  check: (context: never) => CustomResult;
}

type ContextOf<Operation, Name> =
  Operation extends NamedOperation<infer Method, infer Resource, infer Body, infer Current>
    ? NameOf<{ method: Method; resource: Resource }> extends Name
      ? CustomRuleContext<Body, Current>
      : never
    : never;

/**
 * Defines a rule of your own, for the option `customRules`. The operation decides the type of the body.
 * @param rule `profile` chooses whose operation gives the types. Default `opl`.
 * @example
 * const ownExternalId = defineCustomRule({
 *   id: 'OwnExternalId',
 *   operation: 'POST productOrder',
 *   check: ({ body }) => !body.externalId.startsWith('CRM-') && { pointer: '/externalId', hint: 'Start it with CRM-.' },
 * });
 */
export const defineCustomRule = <Name extends OperationName<Profile>, Profile extends ProfileName = 'opl'>(
  rule: Pick<CustomRule, 'id' | 'level'> & {
    operation: Name;
    profile?: Profile;
    check: (context: ContextOf<OperationIn<Profile>, Name>) => CustomResult;
  },
): CustomRule => rule;

/** A custom rule threw, or returned something that is no result. */
export class CustomRuleError extends Error {
  static {
    brand(this, 'CustomRuleError');
  }

  override readonly name = 'CustomRuleError';
}

function faultOf(rule: unknown, profile: Profile, builtIn: ReadonlyMap<string, unknown>): string | undefined {
  if (!isObject(rule)) return `Expected a rule, with an id, an operation and a check, but got ${quote(rule)}.`;
  const { id, operation, level = 'error', check } = rule;
  if (typeof id !== 'string' || !/^[A-Za-z][\w./-]{0,99}$/.test(id))
    return `Expected an id such as "OwnExternalId", but got ${quote(id)}.`;
  if (builtIn.has(id)) return `${id} is the id of a built-in rule. Choose another.`;
  if (typeof operation !== 'string' || !profile.operation(operation)) {
    const advice = suggestName(String(operation), profile.operations.map(nameOf));
    return `${id} is for ${quote(operation)}, which is no operation of the profile ${profile.name}.${advice}`;
  }
  if (level !== 'warn' && level !== 'error') return `The level of ${id} is "warn" or "error", not ${quote(level)}.`;
  return typeof check === 'function' ? undefined : `${id} needs a function named check.`;
}

/** @throws TypeError that names each invalid rule. */
export function checkCustomRules(rules: unknown, profile: Profile, builtIn: ReadonlyMap<string, unknown>): void {
  if (!Array.isArray(rules)) throw new TypeError(`Invalid customRules: expected a list, but got ${quote(rules)}.`);
  const faults = rules.flatMap((rule, index) => {
    const hint = faultOf(rule, profile, builtIn);
    return hint ? [{ pointer: `/${index}`, hint }] : [];
  });
  if (faults.length > 0) throw settingsError('customRules', faults);
}

function contextFor(context: RuleContext, { concepts }: Profile): CustomRuleContext {
  function find(list: string, id: string | number): unknown {
    const tables = [operators, buildings, ...concepts.flatMap((concept) => Object.values(concept.tables))];
    const table = tables.find(({ name }) => name === list);
    if (table) return context.one<unknown>(table, String(id));
    throw new TypeError(`There is no list ${quote(list)}. Use one of: ${tables.map(({ name }) => name).join(', ')}.`);
  }
  return {
    body: context.sentBody,
    get current() {
      return context.current;
    },
    get now() {
      return new Date(context.now);
    },
    get sender() {
      return context.sender;
    },
    get query() {
      return context.query;
    },
    calendar: context.calendar,
    find: find as CustomRuleContext['find'],
  };
}

const isFinding = (value: unknown): value is CustomFinding =>
  isObject(value) && typeof value.hint === 'string' && ['string', 'undefined'].includes(typeof value.pointer);

function findingsOf(id: string, result: unknown): Findings {
  if (result === undefined || result === null || result === false) return undefined;
  if (isObject(result) && typeof result.needs === 'string') throw new MissingFact(result.needs);
  const findings = [result].flat();
  if (findings.every(isFinding)) return findings.map(({ pointer = '', hint }) => ({ pointer, hint, assumed: false }));
  // Nobody awaits this promise, and its rejection must not end the process.
  if (result instanceof Promise) result.catch(() => undefined);
  const got = result instanceof Promise ? 'a promise' : quote(result);
  throw new CustomRuleError(`The custom rule ${id} returned ${got}. Return nothing, { pointer, hint } or { needs }.`);
}

export function bindingOf({ id, level, check }: CustomRule, profile: Profile): Binding {
  function run(context: RuleContext): unknown {
    try {
      return check(contextFor(context, profile) as never);
    } catch (cause) {
      if (cause instanceof MissingFact) throw cause;
      const reason = cause instanceof Error ? cause.message : quote(cause);
      throw new CustomRuleError(`The custom rule ${id} threw: ${reason}`, { cause });
    }
  }
  return {
    rule: { ...defineRule(id, `Custom rule ${id}`, ''), ...(level === 'warn' && { warning: true }) },
    scope: 'request',
    isCustom: true,
    check: (context) => findingsOf(id, run(context)),
  };
}
