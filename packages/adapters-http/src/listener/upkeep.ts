// Everything that a backend must do on a timer. A step that fails does not keep the others from running.
import type { Decision, Mirror, ProfileName } from '@mwdk/core';
import { toInstant } from '@mwdk/core/calendar';
import type { Client } from '../client/client.ts';
import { settleIntents } from '../client/settling.ts';
import { within } from '../content/network.ts';
import { LONG_STEP_MS, type ListenerContext } from './context.ts';
import {
  checkReconciling,
  DEFAULT_MAX_REQUESTS,
  reconcile,
  type ReconcileOptions,
  type ReconcileReport,
} from './reconcile.ts';
import { retryEvents } from './runs.ts';

/** The options of `listener.upkeep`. */
export interface UpkeepOptions extends ReconcileOptions {
  /** How long before a decision's deadline `onProblem` is told of it. Default: two days. */
  warnBeforeMs?: number;
  /** Closed resources and handled events that are older than this are erased. By default, nothing is erased. */
  keepMs?: number;
}

type UpkeepStep = 'intents' | 'reconcile' | 'deadlines' | 'retry' | 'prune' | 'count';

/**
 * The result of `listener.upkeep`, for a health check. It holds no customer data. The figures of a step that failed are
 * absent.
 */
export interface UpkeepReport {
  /** False if a step failed, reconciling stopped early, or the service refused every read. */
  ok: boolean;
  failedSteps: UpkeepStep[];
  /** The writes with `once` that were settled in this run, and those that a person must decide. */
  intents?: { settled: number; unknown: number };
  reconciled?: ReconcileReport;
  /** How many decisions the service waits for, and those whose deadline is near, past or unknown. */
  decisions?: { awaiting: number; urgent: Decision[] };
  retried?: { handled: number; failed: number };
  pruned?: Awaited<ReturnType<Mirror['prune']>>;
  /** The events whose handler has not succeeded, and the `eventTime` of the oldest. */
  unhandled?: { count: number; oldest?: string };
  /** The requests that `authorize` has refused since this listener's last report. */
  unauthorized: number;
}

const TWO_DAYS_MS = 48 * 3_600_000;

export function checkUpkeep(context: ListenerContext, client: Client<ProfileName>, options: UpkeepOptions): void {
  checkReconciling(context, client, options);
  for (const name of ['warnBeforeMs', 'keepMs'] as const) {
    const { [name]: value = 0 } = options;
    if (!Number.isFinite(value) || value < 0)
      throw new TypeError(`${name} must be a number of milliseconds, 0 or more, not ${String(value)}.`);
  }
}

async function warnOfDeadlines({ mirror, internals, clock, bounded, report }: ListenerContext, warnBeforeMs: number) {
  const awaiting = await bounded(() => mirror.awaiting());
  // An unknown deadline may be the nearest.
  const urgent = awaiting.filter(({ deadline }) => !deadline || toInstant(deadline.at) - warnBeforeMs <= clock.now());
  for (const decision of urgent) {
    if (!(await bounded(() => internals.reconciling.takeWarning(decision)))) continue;
    const { kind, id, state, deadline } = decision;
    const when = deadline
      ? `The deadline is ${deadline.at}${deadline.estimated ? ' or later' : ''}.`
      : 'No deadline is known.';
    await report({
      type: 'deadlineNear',
      message: `${kind} ${id} waits for your decision in ${state}. ${when}`,
      kind,
      id,
    });
  }
  return { awaiting: awaiting.length, urgent };
}

export async function upkeep(
  context: ListenerContext,
  client: Client<ProfileName>,
  options: UpkeepOptions,
): Promise<Omit<UpkeepReport, 'unauthorized'>> {
  const { maxRequests = DEFAULT_MAX_REQUESTS, warnBeforeMs = TWO_DAYS_MS, keepMs, signal } = options;
  const { mirror, internals, clock, bounded } = context;
  const failedSteps: UpkeepStep[] = [];

  async function step<T>(name: UpkeepStep, work: () => Promise<T>): Promise<T | undefined> {
    signal?.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      signal?.throwIfAborted();
      failedSteps.push(name);
      await context.report({
        type: 'upkeepFailed',
        message: `The step "${name}" of upkeep failed. The next run repeats it.`,
        error,
      });
      return undefined;
    }
  }

  /** A short wait comes first, so that a store that hangs is noticed after `timeoutMs`. */
  async function long<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    await bounded(() => internals.unhandledEvents(0, 1));
    return within(LONG_STEP_MS, signal, work);
  }

  const settling = await step('intents', () =>
    long((limit) => settleIntents(client, { maxRequests: Math.floor(maxRequests / 4), signal: limit })),
  );
  const reconciling = await step('reconcile', () =>
    reconcile(context, client, { ...options, maxRequests: maxRequests - (settling?.requests ?? 0) }),
  );
  const decisions = await step('deadlines', () => warnOfDeadlines(context, warnBeforeMs));
  const retried = await step('retry', () => retryEvents(context, { backoff: true, signal }));
  const pruned =
    keepMs === undefined
      ? undefined
      : await step('prune', () => long(() => mirror.prune(new Date(clock.now() - keepMs))));
  const unhandled = await step('count', () => bounded(() => internals.countUnhandled()));
  const intents = settling && { settled: settling.settled, unknown: settling.unknown };
  const reconciled = reconciling?.report;
  const ok = failedSteps.length === 0 && !reconciled?.stopped && !reconciling?.readNothing;
  return { ok, failedSteps, intents, reconciled, decisions, retried, pruned, unhandled };
}
