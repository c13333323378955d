// Narrows the policy's assumed numbers to what the traffic allows.
import type { Policy, PolicyOptions } from '../registry/policy.ts';
import { tally, type Findings, type Tally } from './findings.ts';
import type { AuditBound, AuditReport } from './report.ts';

const SETTINGS = {
  'qualification.validDays': ({ qualification }) => qualification.validDays,
  'ordering.resumptionWorkingDays': ({ ordering }) => ordering.resumptionWorkingDays,
  'ordering.estimateWorkingDays': ({ ordering }) => ordering.estimateWorkingDays,
  'ticket.confirmationWorkingDays': ({ ticket }) => ticket.confirmationWorkingDays,
} satisfies Record<string, (policy: Policy) => number>;

export type Setting = keyof typeof SETTINGS;

/** The policy takes no larger number of days. */
export const MOST_DAYS = 3650;

export const valueIn = (policy: Policy, setting: Setting): number => SETTINGS[setting](policy);

export interface Range {
  atLeast: number;
  /** Infinity, if the traffic shows no end. */
  atMost: number;
}

export const overlap = (a: Range, b: Range): boolean => a.atLeast <= b.atMost && b.atLeast <= a.atMost;

interface Observed extends Range {
  all: Tally;
  /** The observations that rule the assumed value out. */
  against: Tally;
}

function policyWith(values: readonly (readonly [string, number])[]): PolicyOptions {
  const policy: Record<string, Record<string, number>> = {};
  for (const [setting, value] of values) {
    const [section = '', name = ''] = setting.split('.');
    (policy[section] ??= {})[name] = value;
  }
  return policy;
}

function describe({ atLeast, atMost }: Range): string {
  if (atLeast === atMost) return String(atLeast);
  if (atLeast > atMost) return `${atMost} or less in some cases, and ${atLeast} or more in others`;
  return atMost === Infinity ? `at least ${atLeast}` : `from ${atLeast} to ${atMost}`;
}

export class Numbers {
  private readonly observed = new Map<Setting, Observed>();

  constructor(private readonly policy: Policy) {}

  /** Tells whether some value in a range fits all that was observed so far. */
  allows(setting: Setting, range: Range): boolean {
    return overlap(range, this.observed.get(setting) ?? range);
  }

  observe(setting: Setting, { atLeast, atMost }: Range, entry: number): void {
    if (atLeast < 0 || atLeast > MOST_DAYS || (atLeast === 0 && atMost === Infinity)) return;
    const empty = () => ({ count: 0, entries: [] });
    const known = this.observed.get(setting) ?? { atLeast, atMost, all: empty(), against: empty() };
    this.observed.set(setting, known);
    known.atLeast = Math.max(known.atLeast, atLeast);
    known.atMost = Math.min(known.atMost, atMost);
    tally(known.all, entry);
    const assumed = valueIn(this.policy, setting);
    if (assumed < atLeast || assumed > atMost) tally(known.against, entry);
  }

  /** Adds a finding for each number that the traffic rules out, and returns what was learnt. */
  finish(findings: Findings): Pick<AuditReport, 'bounds' | 'policy'> {
    const bounds: AuditBound[] = [];
    const exact: [string, number][] = [];
    for (const [setting, { atLeast, atMost, all, against }] of this.observed) {
      const assumed = valueIn(this.policy, setting);
      const entries = all.entries.toSorted((a, b) => a - b);
      bounds.push({ setting, assumed, atLeast, ...(atMost < Infinity && { atMost }), entries });
      if (atLeast === atMost) exact.push([setting, atLeast]);
      const nearest = Math.min(Math.max(assumed, atLeast), atMost);
      const fits = atLeast <= atMost;
      findings.addAll(against, {
        kind: 'otherNumber',
        subject: setting,
        summary: `${setting} is ${assumed} in the policy, but the traffic shows ${describe({ atLeast, atMost })}.`,
        advice: fits
          ? `Set policy.${setting} to ${nearest}${atLeast === atMost ? '' : ', the nearest value that fits'}.`
          : 'No one value fits. The limit may have changed, so audit the earlier and the later traffic apart.',
        policy: fits ? policyWith([[setting, nearest]]) : undefined,
      });
    }
    return { bounds: bounds.sort((a, b) => (a.setting < b.setting ? -1 : 1)), policy: policyWith(exact) };
  }
}
