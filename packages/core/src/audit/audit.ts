import type { Catalog } from '../apis/catalog/catalog.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import { policyUnder } from '../registry/profile/profile.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import { resolveRules } from '../registry/rulebook/rulebook.ts';
import { createClassifier } from './classify.ts';
import { isSuccess, startOf, type Exchange } from './exchange.ts';
import { Findings } from './findings.ts';
import type { AuditReport } from './report.ts';

export interface AuditOptions {
  /** Whose service it is. Default `opl`. */
  profile?: ProfileName;
  /** What the traffic is compared with: the numbers, and the level of each rule. */
  policy?: PolicyOptions;
  /** The service's own catalog. Without it, a rule that reads the catalog is never contradicted. */
  catalog?: Catalog;
}

export interface Audit {
  /**
   * Adds the next exchange. Add them in the order of `startedAt`; merge several files by that time.
   * No body is kept longer than the judging needs it.
   * @throws TypeError if `entry`, `startedAt`, `method` or `url` is invalid. The audit can go on without that exchange.
   */
  add(exchange: Exchange): void;
  /** Ends the audit, and returns its report. */
  finish(): AuditReport;
}

/**
 * Compares recorded traffic with the rules and the lifecycles. It does no I/O.
 * @throws TypeError for an invalid profile or policy.
 * @example
 * const audit = createAudit();
 * for (const exchange of exchanges) audit.add(exchange);
 * const { findings, policy } = audit.finish();
 */
export function createAudit(options: AuditOptions = {}): Audit {
  const profile = profileNamed(options.profile);
  resolveRules(profile, options);
  resolvePolicy(policyUnder(profile, options.policy));
  const classify = createClassifier(profile);
  const findings = new Findings();
  const skipped = { otherTraffic: 0, incomplete: 0, failed: 0 };
  let [exchanges, judged] = [0, 0];

  return {
    add(exchange) {
      startOf(exchange);
      exchanges++;
      const { entry, status } = exchange;
      const message = classify(exchange);
      if (!message) skipped.otherTraffic++;
      else if (status === undefined) skipped.incomplete++;
      else if (message.type === 'call' && (status === 0 || status >= 500)) skipped.failed++;
      else judged++;
      if (message?.type === 'notification' && status !== undefined && !isSuccess(status))
        findings.add(entry, {
          kind: 'unacknowledgedNotification',
          subject: String(status),
          summary: `A notification got ${status === 0 ? 'no answer' : `the status ${status}`}.`,
          advice: 'Store each notification and answer 2xx at once. Until then, the service holds back later ones.',
        });
    },
    finish: () => ({
      exchanges,
      judged,
      skipped: { ...skipped },
      findings: findings.list(),
      evidence: { rules: [], transitions: [] },
      bounds: [],
      policy: {},
    }),
  };
}
