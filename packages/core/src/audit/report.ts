// What an audit returns. It holds names, codes, states and entry numbers, and no value that a customer or an operator owns.
import type { PolicyOptions } from '../registry/policy.ts';

/** The kinds of finding about the service, the worst first. */
export const SERVICE_KINDS = [
  'accepted',
  'refused',
  'unknownTransition',
  'otherNumber',
  'otherCode',
  'otherMessage',
  'unknownState',
  'unknownEvent',
  'unknownCode',
  'unknownField',
] as const;

/** The kinds of finding about the operator, the worst first. */
export const OPERATOR_KINDS = [
  'duplicateOrder',
  'missedDecision',
  'lateActivation',
  'malformedActivation',
  'unacknowledgedNotification',
  'foreseeableRefusal',
  'warning',
] as const;

/** One finding of an audit. It stands for all the occurrences of one cause. */
export interface AuditFinding {
  about: 'service' | 'operator';
  /** The kind of finding. docs/reference/audit-findings.md explains each kind. */
  kind: (typeof SERVICE_KINDS)[number] | (typeof OPERATOR_KINDS)[number];
  /** The id of the rule, if the finding is about one. */
  rule?: string;
  /** Names the cause. It is the same in every recording, so a baseline can list it. */
  key: string;
  /** What happened, as one English sentence. */
  summary: string;
  /** What to set or change, in English. */
  advice: string;
  /** The setting that the advice names, if a policy can remove the finding. */
  policy?: PolicyOptions;
  count: number;
  /** The entry numbers of the first examples, at most 20. */
  entries: number[];
}

export interface Verdict {
  /** `unmet`: the traffic shows nothing either way. */
  verdict: 'confirmed' | 'contradicted' | 'unmet';
  /** How many exchanges support the verdict. */
  count: number;
  entries: number[];
}

/** What the traffic shows of a number in the policy. Both ends are included, and they are equal if the value is exact. */
export interface AuditBound {
  /** Its path in the policy, such as `ordering.resumptionWorkingDays`. */
  setting: string;
  /** The value that the audit started with. */
  assumed: number;
  atLeast?: number;
  atMost?: number;
  entries: number[];
}

/** The result of an audit. */
export interface AuditReport {
  /** How many exchanges were added. It is `judged` plus all of `skipped`. */
  exchanges: number;
  judged: number;
  skipped: {
    /** Not a call, a notification or an activation. */
    otherTraffic: number;
    /** The recording lacks the answer, or the body that the judging needs. */
    incomplete: number;
    /** The answer is no decision of the service: a 5xx, a refused credential, a gateway's page or a forced fault. */
    failed: number;
  };
  /** The findings, the most serious first. */
  findings: AuditFinding[];
  evidence: {
    /** Every rule of the profile. Only a refusal that was seen confirms one. */
    rules: (Verdict & { rule: string })[];
    /** Every assumed transition. */
    transitions: (Verdict & { machine: string; from: string; event: string; to: string })[];
  };
  /** The numbers about which the traffic shows something. */
  bounds: AuditBound[];
  /** The numbers that were learnt exactly, in the form that `--policy` takes. */
  policy: PolicyOptions;
}
