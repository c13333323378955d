// Adds up the audits of separate runs of a simulator.
import type { AuditFinding, AuditReport, PolicyOptions } from '@mwdk/core';
import { OPERATOR_KINDS, SERVICE_KINDS } from '@mwdk/core/registry';
import { isObject } from '@mwdk/core/wire';

type Evidence = Omit<AuditReport['evidence']['rules'][number], 'rule'>;
type Bound = AuditReport['bounds'][number];

const MAX_EXAMPLES = 20;
const FINDING_KINDS = [...SERVICE_KINDS, ...OPERATOR_KINDS];
const VERDICTS = ['unmet', 'confirmed', 'contradicted'];

function mergeBy<A>(all: readonly A[], keyOf: (each: A) => string, merge: (a: A, b: A) => A): A[] {
  const byKey = new Map<string, A>();
  for (const each of all) {
    const earlier = byKey.get(keyOf(each));
    byKey.set(keyOf(each), earlier ? merge(earlier, each) : each);
  }
  return [...byKey.values()];
}

const examplesOf = (a: { entries: number[] }, b: { entries: number[] }) =>
  [...a.entries, ...b.entries].sort((x, y) => x - y).slice(0, MAX_EXAMPLES);

const added = <A extends { count: number; entries: number[] }>(a: A, b: A): A => ({
  ...a,
  count: a.count + b.count,
  entries: examplesOf(a, b),
});

function stronger<A extends Evidence>(a: A, b: A): A {
  if (a.verdict === b.verdict) return added(a, b);
  return VERDICTS.indexOf(a.verdict) > VERDICTS.indexOf(b.verdict) ? a : b;
}

function narrowed(a: Bound, b: Bound): Bound {
  const atLeast = Math.max(a.atLeast ?? -Infinity, b.atLeast ?? -Infinity);
  const atMost = Math.min(a.atMost ?? Infinity, b.atMost ?? Infinity);
  return {
    ...a,
    ...(isFinite(atLeast) && { atLeast }),
    ...(isFinite(atMost) && { atMost }),
    entries: examplesOf(a, b),
  };
}

/** Returns `base` with the settings of `over`, at any depth. */
export function overlay(base: unknown, over: unknown): unknown {
  if (!isObject(base) || !isObject(over)) return over;
  return { ...base, ...Object.fromEntries(Object.keys(over).map((key) => [key, overlay(base[key], over[key])])) };
}

const settingAt = (path: string, value: unknown) =>
  path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);

const worstFirst = (a: AuditFinding, b: AuditFinding) =>
  FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind) || b.count - a.count;

export function mergeReports(a: AuditReport, b: AuditReport): AuditReport {
  const bounds = mergeBy([...a.bounds, ...b.bounds], ({ setting }) => setting, narrowed);
  // If the runs disagree about a number, its bounds cross, and it is not exact.
  const exact = bounds.filter(({ atLeast, atMost }) => atLeast !== undefined && atLeast === atMost);
  const skipped = { ...a.skipped };
  for (const cause of Object.keys(skipped) as (keyof typeof skipped)[]) skipped[cause] += b.skipped[cause];
  return {
    exchanges: a.exchanges + b.exchanges,
    judged: a.judged + b.judged,
    skipped,
    findings: mergeBy([...a.findings, ...b.findings], ({ key }) => key, added).sort(worstFirst),
    evidence: {
      rules: mergeBy([...a.evidence.rules, ...b.evidence.rules], ({ rule }) => rule, stronger),
      transitions: mergeBy(
        [...a.evidence.transitions, ...b.evidence.transitions],
        ({ machine, from, event, to }) => `${machine} ${from} ${event} ${to}`,
        stronger,
      ),
    },
    bounds,
    policy: exact.map(({ setting, atLeast }) => settingAt(setting, atLeast)).reduce(overlay, {}) as PolicyOptions,
  };
}
