// Finds the rule behind an error answer, by its message and its code, and compares the answer with the prediction.
import { conventionsOf, nameOf, type Operation } from '../base/rulebook/operation.ts';
import type { Rule } from '../base/rulebook/rule.ts';
import { PLACEHOLDER } from '../base/rulebook/runner.ts';
import { WIRE_FAULTS, wireViolation, type WireFault } from '../base/wire/error.ts';
import { isObject } from '../base/wire/json.ts';
import type { AuditContext } from './context.ts';
import { TELL_US } from './findings.ts';
import { printable } from './names.ts';
import type { Prediction } from './prediction.ts';
import { enforced, foreseeable, stricter } from './rule-findings.ts';

interface ErrorAnswer {
  status: number;
  code: number;
  /** Its `message` and those of its details. */
  messages: string[];
  descriptions: string[];
}

/** Returns undefined unless the body is the service's own form of an error. A gateway's JSON has no `reason`. */
export function errorIn(status: number, body: unknown): ErrorAnswer | undefined {
  if (!isObject(body) || typeof body.reason !== 'string' || !/^-?\d{1,9}$/.test(String(body.code))) return undefined;
  const parts = [body, ...[body.details].flat().filter(isObject)];
  const texts = (field: string) =>
    [...new Set(parts.flatMap((part) => (typeof part[field] === 'string' ? plain(part[field]) : [])))].filter(Boolean);
  return { status, code: Number(body.code), messages: texts('message'), descriptions: texts('description') };
}

/** Messages are compared without their letter case, extra spaces and final full stop. */
const plain = (text: string) => text.toLowerCase().replace(/\s+/g, ' ').trim().replace(/ ?\.$/, '');

const templates = new Map<string, string[]>();

/** Tells whether a text is the template with something in place of each placeholder. */
function fills(template: string, text: string): boolean {
  const parts =
    templates.get(template) ??
    plain(template)
      .split(PLACEHOLDER)
      .map((part) => part.trim());
  templates.set(template, parts);
  if (parts.length === 1) return text === parts[0];
  if (!text.startsWith(parts[0] ?? '') || !text.endsWith(parts.at(-1) ?? '')) return false;
  let from = 0;
  return parts.every((part) => {
    const at = text.indexOf(part, from);
    from = at + part.length;
    return at >= 0;
  });
}

/** The errors that say what is wrong with a request's form, whatever its content. */
const FORM_FAULTS: Partial<Record<WireFault, string>> = {
  MissingBody: 'The request has a body.',
  MalformedMessage: 'The body is a JSON object.',
  MissingHeader: 'The request has the sender header, and a PATCH has If-Match.',
  InvalidHeader: 'Each header has a valid value.',
  UnsupportedMediaType: 'Content-Type names the right type, and charset=UTF-8.',
};

const SHAPE_FAULTS: Partial<Record<WireFault, string>> = {
  MissingField: 'The body has each required field.',
  InvalidField: 'Each field has a value of the right form.',
};

export const shapeRule = (id: string) => ({ id, summary: { ...FORM_FAULTS, ...SHAPE_FAULTS }[id as WireFault] ?? '' });

const commonErrors = new WeakMap<Operation, Rule[]>();

/** Returns the errors that all APIs share, with this operation's statuses, codes and messages. */
function commonErrorsOf(operation: Operation): Rule[] {
  const rules =
    commonErrors.get(operation) ??
    (Object.keys(WIRE_FAULTS) as WireFault[]).map((id): Rule => {
      const restated = conventionsOf(operation).errors.restate(wireViolation(id, ''));
      const { status, message } = restated;
      const code = operation.ownCodes?.[id] ?? restated.code;
      return { ...shapeRule(id), status, code, messages: [message, `${message}: <subject>`], assumed: false };
    });
  commonErrors.set(operation, rules);
  return rules;
}

interface Expectation {
  operation: Operation;
  /** The ids of the errors that the shape check found. Undefined if the body was not recorded. */
  shapeFaults: ReadonlySet<string> | undefined;
  /** Empty if the rules could not run. */
  certain: readonly Prediction[];
  /** Runs the rules with the facts that may be stale, and with the built-in catalog. */
  likely(): readonly Prediction[];
  settingsReadBy(rule: Rule): string[];
}

function candidatesOf({ operation, shapeFaults, certain }: Expectation): Prediction[] {
  const unknown = (rule: Rule): Prediction => ({ rule, level: 'error', result: 'undecided' });
  const common = commonErrorsOf(operation).map((rule): Prediction => {
    if (shapeFaults?.has(rule.id)) return { ...unknown(rule), result: 'broken' };
    return shapeFaults && rule.id in SHAPE_FAULTS ? { ...unknown(rule), result: 'passed' } : unknown(rule);
  });
  const own = certain.length > 0 ? certain : [...new Set(operation.bindings.map(({ rule }) => rule))].map(unknown);
  return [...own, ...(operation.otherErrors ?? []).map(unknown), ...common];
}

/** The statuses with which the service judges a request's content. */
const DECISIONS = [400, 422];

const refuses = ({ result, level }: Prediction) => result === 'broken' && level === 'error';
const isCommon = ({ rule }: Prediction) => Object.hasOwn(WIRE_FAULTS, rule.id);
const isGeneral = ({ rule }: Prediction) => rule.id === ('FunctionalError' satisfies WireFault);

export function judgeRefusal(context: AuditContext, entry: number, error: ErrorAnswer, expected: Expectation): void {
  const { findings, evidence } = context;
  const candidates = candidatesOf(expected);
  const hasCode = ({ rule }: Prediction) => rule.status === error.status && rule.code === error.code;
  const answer = `${error.status} with the code ${printable('code', error.code)}`;

  function differs(kind: 'otherCode' | 'otherMessage', { id, status, code }: Rule): void {
    findings.add(entry, {
      kind,
      rule: id,
      summary:
        kind === 'otherCode'
          ? `The service answers ${id} by ${answer}, where mwdk has ${status} with the code ${code}.`
          : `The service answers ${id} with another message than mwdk.`,
      advice: `Do not rely on the ${kind === 'otherCode' ? 'code' : 'message'} that the simulator sends. ${TELL_US}`,
    });
  }

  let likely: readonly Prediction[] | undefined;
  const isLikely = ({ rule }: Prediction) =>
    (likely ??= expected.likely()).some((each) => each.rule === rule && refuses(each));

  /** Judges one of the answer's messages. `group` holds the rules that it may come from. */
  function judge(group: readonly Prediction[]): void {
    const isOpen = group.some(({ result }) => result === 'undecided');
    const [broken, ...more] = group.some(refuses) || !isOpen ? group.filter(refuses) : group.filter(isLikely);
    const [lenient] = group.filter(({ result }) => result === 'broken');
    const named = group.find(isCommon) ?? group[0];
    const other = candidates.find(refuses);
    if (broken) {
      findings.add(entry, foreseeable(broken.rule));
      if (more.length === 0) evidence.onRule('confirmed', broken.rule.id, entry);
    } else if (isOpen || !named) {
      const form = group.find(({ rule }) => rule.id in FORM_FAULTS);
      // A rule may share the code of a fault of form, and may have been the cause.
      if (form && group.every(isCommon)) findings.add(entry, foreseeable(form.rule));
    } else if (lenient) {
      findings.add(entry, enforced(lenient.rule));
      evidence.onRule('confirmed', lenient.rule.id, entry);
    } else if (other && isCommon(named)) {
      if (!candidates.some((each) => refuses(each) && hasCode(each))) differs('otherCode', other.rule);
    } else {
      const { rule } = named;
      const occurrence = stricter(rule, expected.settingsReadBy(rule));
      findings.add(
        entry,
        isCommon(named) ? { ...occurrence, subject: `${rule.id} ${nameOf(expected.operation)}` } : occurrence,
      );
      evidence.onRule('contradicted', rule.id, entry);
    }
  }

  const matching = (texts: readonly string[]) =>
    texts.map((text) => candidates.filter(({ rule }) => rule.messages.some((message) => fills(message, text))));
  const isSpecific = (group: readonly Prediction[]) => group.length > 0 && !group.some(isGeneral);
  const byMessage = matching(error.messages);
  const groups = byMessage.some(isSpecific)
    ? byMessage
    : [...byMessage, ...matching(error.descriptions).filter(isSpecific)];
  const specific = groups.filter(isSpecific);
  const hasUnknownMessage = byMessage.some((group) => group.length === 0);

  if (specific.length > 0 || (!hasUnknownMessage && error.code === 1)) {
    // Several messages may come from one rule, and it counts once.
    for (const group of new Map(groups.map((each) => [each[0], each])).values()) if (group.length > 0) judge(group);
    const [first] = specific.flatMap((group) => group.find(refuses) ?? group[0] ?? []);
    // The code may belong to a message that is not known. Some statuses have no code in the specification.
    if (first && !hasUnknownMessage && DECISIONS.includes(first.rule.status) && !groups.flat().some(hasCode))
      differs('otherCode', first.rule);
    return;
  }

  const byCode = candidates.filter(hasCode);
  if (isSpecific(byCode)) {
    judge(byCode);
    // The specification fixes no message for the common errors.
    const named = byCode.find(refuses) ?? (byCode.length === 1 ? byCode[0] : undefined);
    if (named && hasUnknownMessage && !byCode.some(isCommon)) differs('otherMessage', named.rule);
  } else if (DECISIONS.includes(error.status)) {
    const broken = byCode.find(refuses) ?? candidates.find(refuses);
    if (broken) {
      findings.add(entry, foreseeable(broken.rule));
      differs(hasCode(broken) ? 'otherMessage' : 'otherCode', broken.rule);
      return;
    }
    const operation = nameOf(expected.operation);
    findings.add(entry, {
      kind: 'refused',
      subject: `${operation} ${error.status} ${printable('code', error.code)}`,
      summary: `The service refused ${operation} by ${answer} and a message that no rule has.`,
      advice: 'Read the message in your recording, and add the demand with defineCustomRule.',
    });
  }
}
