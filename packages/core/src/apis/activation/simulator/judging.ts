// Applies the rules to what an operator's activator sends. Each function raises the warnings, and returns the violations.
import type { Operation } from '../../../base/rulebook/operation.ts';
import type { Finding, Rule } from '../../../base/rulebook/rule.ts';
import type { Violation } from '../../../base/wire/error.ts';
import { isObject, nestsDeeperThan } from '../../../base/wire/json.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import type { Outcome } from '../../../simulator/delivery/worker.ts';
import { findViolations, reportFinding } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import * as rules from '../rules/answers.ts';
import { serviceOrderAnswer, type ResultNotification, type ServiceOrderAnswer } from '../codecs.ts';
import type { ActivationRecord } from '../kind.ts';
import { postResult, postServiceOrder } from '../operations.ts';
import { salvage } from '../salvage.ts';

const reporter =
  (work: Work, { operator }: ActivationRecord, operation: Operation) =>
  (rule: Rule, findings: readonly Finding[]): Violation[] =>
    findings
      .slice(0, LIMITS.errorDetails)
      .flatMap((finding) => reportFinding(work, rule, finding, { operator, operation }));

/** Returns the well-formed fields of an answer's body, or undefined if it is not an object. */
export const readAnswer = (sent: unknown) =>
  isObject(sent) && !nestsDeeperThan(sent, LIMITS.nesting)
    ? (salvage(serviceOrderAnswer, sent) as ServiceOrderAnswer)
    : undefined;

/** Compares the result with the 202. Either may come first, so it does nothing until the record has both. */
function compareWithAnswer(work: Work, record: ActivationRecord): Violation[] {
  const { answer, result } = record;
  if (!answer || !result) return [];
  const report = reporter(work, record, postResult);
  return [
    ...report(rules.resultMatchesOrder, rules.inResult(rules.changedOrderId(answer, result))),
    ...report(rules.serviceIdKept, rules.inResult(rules.changedServiceIds(answer, result))),
  ];
}

/** Judges a 2xx or a 400. The record already has its `answer`. */
export function judgeAnswer(work: Work, record: ActivationRecord, { status, body }: Outcome): Violation[] {
  const report = reporter(work, record, postServiceOrder);
  const { request, answer = {} } = record;
  const malformed = rules.malformedIn(body);
  if (status === 400) return report(rules.rejectionComplete, [...rules.gapsInRejection(request, answer), ...malformed]);
  // A field that is malformed is also missing from `answer`. It comes last, because the later hint is the one shown.
  const gaps = [...rules.gapsInAcknowledgement(request, answer), ...malformed];
  if (status !== 202) gaps.push({ pointer: '', hint: `Answer 202 with the service order, not ${status}.` });
  return [
    ...report(rules.acknowledgementAgrees, [...rules.failuresIn(answer), ...rules.foreignIds(request, answer)]),
    ...report(rules.acknowledgementComplete, gaps),
    ...compareWithAnswer(work, record),
  ];
}

/** Judges a final result. The record already has its `result`. */
export async function judgeResult(
  work: Work,
  record: ActivationRecord,
  body: ResultNotification,
): Promise<Violation[]> {
  const foreign = rules.inResult(rules.foreignIds(record.request, body.event.serviceOrder));
  return [
    ...(await findViolations(work, postResult, 'verification', { body, sender: record.operator })),
    ...reporter(work, record, postResult)(rules.resultMatchesOrder, foreign),
    ...compareWithAnswer(work, record),
  ];
}

export function withViolations(record: ActivationRecord, found: readonly Violation[]): ActivationRecord {
  if (found.length === 0) return record;
  const added = found.slice(0, LIMITS.errorDetails).map(({ rule, pointer, hint }) => ({ rule, pointer, hint }));
  return { ...record, violations: [...(record.violations ?? []), ...added] };
}
