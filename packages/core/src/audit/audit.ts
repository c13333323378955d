import { builtInCatalog } from '../apis/catalog/built-in.ts';
import { indexCatalog, type Catalog } from '../apis/catalog/catalog.ts';
import { createCalendar } from '../base/calendar/calendar.ts';
import type { Instant } from '../base/calendar/time.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import { policyUnder } from '../registry/profile/profile.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import { resolveRules } from '../registry/rulebook/rulebook.ts';
import { Activations } from './activations.ts';
import { judgeCall } from './calls.ts';
import { createClassifier, isReset } from './classify.ts';
import { Evidence } from './evidence.ts';
import { startOf, type Exchange } from './exchange.ts';
import { Findings } from './findings.ts';
import { Notifications } from './notifications.ts';
import { Numbers } from './numbers.ts';
import type { AuditReport } from './report.ts';
import { Resources } from './resources.ts';

/** The options of `createAudit`. */
export interface AuditOptions {
  /** The profile of the recorded service. Default: `opl`. */
  profile?: ProfileName;
  /** The policy with which the traffic is compared: the numbers, and the level of each rule. */
  policy?: PolicyOptions;
  /** The service's own catalog. Without it, a rule that reads the catalog is never contradicted. */
  catalog?: Catalog;
}

/** An audit in progress. Add the exchanges to it, and then finish it. */
export interface Audit {
  /**
   * Adds the next exchange. Add them in the order of `startedAt`; merge several files by that time.
   * Only the most recent bodies are kept, so the memory for them is bounded.
   * @throws TypeError if `entry`, `startedAt`, `method` or `url` is invalid. The audit can go on without that exchange.
   */
  add(exchange: Exchange): void;
  /** Ends the audit, and returns its report. */
  finish(): AuditReport;
}

/**
 * Creates an audit, which compares recorded traffic with the rules and the lifecycles. It does no I/O.
 * @throws TypeError for an invalid profile or policy.
 * @example
 * const audit = createAudit();
 * const url = '/appointmentManagement/v2/appointment';
 * audit.add({ entry: 1, startedAt: '2026-12-22T09:00:00+01:00', method: 'POST', url, requestBody: '{}', status: 400 });
 * const { findings, policy } = audit.finish();
 */
export function createAudit(options: AuditOptions = {}): Audit {
  const profile = profileNamed(options.profile);
  resolveRules(profile, options);
  const policy = resolvePolicy(policyUnder(profile, options.policy));
  const [findings, evidence, numbers] = [new Findings(), new Evidence(), new Numbers(policy)];
  const [calendar, catalog] = [createCalendar(policy.calendar), indexCatalog(options.catalog ?? builtInCatalog)];
  const context = { profile, policy, calendar, catalog, findings, evidence, numbers };
  const classify = createClassifier(profile);
  const resources = new Resources(context);
  const notifications = new Notifications(context, resources);
  const activations = new Activations(context);
  const counts = { judged: 0, otherTraffic: 0, incomplete: 0, failed: 0 };
  let report: AuditReport | undefined;

  function judge(exchange: Exchange, startedAt: Instant): keyof typeof counts {
    const message = classify(exchange);
    if (!message) return 'otherTraffic';
    if (message.type === 'call') return judgeCall(context, resources, exchange, message, startedAt);
    if (message.type === 'serviceOrder') return activations.judgeOrder(exchange, message.body, startedAt);
    if (message.type === 'activationResult') return activations.judgeResult(exchange, message.body, startedAt);
    const { outcome, sighting } = notifications.judge(exchange, message.body);
    if (sighting) activations.follow(sighting, startedAt);
    return outcome;
  }

  return {
    add(exchange) {
      if (report) throw new TypeError('The audit is finished. Create another one for more exchanges.');
      const startedAt = startOf(exchange);
      if (isReset(exchange)) for (const part of [resources, notifications, activations]) part.endRun();
      counts[judge(exchange, startedAt)]++;
    },
    finish() {
      if (report) return report;
      resources.finish();
      const learnt = numbers.finish(findings);
      const { judged, ...skipped } = counts;
      const exchanges = Object.values(counts).reduce((sum, count) => sum + count);
      return (report = {
        exchanges,
        judged,
        skipped,
        findings: findings.list(),
        evidence: evidence.list(profile),
        ...learnt,
      });
    },
  };
}
