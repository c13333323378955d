import { formatInstant, MINUTE, SECOND } from '../../../base/calendar/time.ts';
import { endpointsOf } from '../../../simulator/delivery/endpoints.ts';
import {
  isSameLease,
  LOST_ATTEMPT,
  succeeded,
  Worker,
  type Lease,
  type DeliveryContext,
  type Job,
  type Outcome,
} from '../../../simulator/delivery/worker.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { activationKind as kind, OPEN, type ActivationRecord, type Posting, type StoredActivation } from '../kind.ts';
import { judgeAnswer, readAnswer, withViolations } from './judging.ts';

/** An `activatorUrl` may be the URL of the operation, or the base URL of the API. */
function serviceOrderUrl(activatorUrl: string): string {
  const url = new URL(activatorUrl);
  if (!/\/serviceOrder\/?$/i.test(url.pathname)) url.pathname = `${url.pathname.replace(/\/$/, '')}/serviceOrder`;
  return url.href;
}

/** Returns the event that a post leads to, or undefined if the post is to be repeated. */
function eventAfter(outcome: Outcome, { violations, result }: ActivationRecord) {
  if (outcome.status === 400) return 'reject';
  if (violations) return 'fail';
  // In an activation that is still open, a result is a success that has waited for this post to end.
  if (result) return 'complete';
  return succeeded(outcome) ? 'acknowledge' : undefined;
}

/** Posts service orders to all operators. No post blocks another. */
export class ActivationWorker extends Worker {
  constructor(context: DeliveryContext) {
    super(context, context.sender.activationTime ?? context.sender.time);
    context.engine.watch((change) => {
      if (change.kind !== kind) return;
      context.progress.notify();
      if ((change.after as StoredActivation).data.posting.stage === 'due') this.wake();
    });
  }

  /** Starts the posts that are due, and returns the open activations. */
  async poll(): Promise<StoredActivation[]> {
    const { open, isAnyDue } = await this.context.engine.read(async (work) => {
      const open = await work.browse(kind, OPEN);
      return { open, isAnyDue: open.some((each) => this.isDue(work, each)) };
    });
    if (isAnyDue) this.wake();
    return open;
  }

  /** Waits for the posts that are due or running, but not for those of activations that are requested meanwhile. */
  async settle(): Promise<void> {
    const ids = new Set([...(await this.poll()), ...this.jobs].map(({ id }) => id));
    await this.context.progress.waitWhile(() => this.isBusy(({ id }) => ids.has(id)));
  }

  private isDue(work: Work, { id, state, data: { posting } }: StoredActivation): boolean {
    const hasExpired = posting.stage === 'leased' && posting.until <= this.leaseTime(work);
    return state === 'requested' && (posting.stage === 'due' || hasExpired) && !this.isRunning(id);
  }

  protected async claim(work: Work): Promise<Job | 'again' | undefined> {
    const due = (await work.browse(kind, OPEN)).find((each) => this.isDue(work, each));
    if (!due) return undefined;
    const activation = await work.load(kind, due.id);
    // Another instance may have claimed it before we got the lock.
    if (!activation || !this.isDue(work, activation)) return 'again';

    const { id, body, data, owner } = activation;
    const at = formatInstant(work.now);
    const lease = await this.newLease(work, MINUTE);
    const lost = data.posting.stage === 'leased' ? [{ at, error: LOST_ATTEMPT }] : [];
    await work.revise(kind, activation, {
      body: { ...body, attempts: [...body.attempts, ...lost] },
      data: { ...data, posting: { stage: 'leased', ...lease } },
    });
    const { activatorUrl } = await endpointsOf(work, owner);
    // A service order has no date of its own, so a recording needs this to show when it was made.
    const headers = { Date: new Date(body.requestedAt).toUTCString() };
    return {
      id,
      message: activatorUrl
        ? { url: serviceOrderUrl(activatorUrl), headers, body: body.request }
        : new Error('The activatorUrl has been removed.'),
      blocking: false,
      record: (later, outcome) => this.recordAttempt(later, id, { ...lease, at }, outcome),
    };
  }

  private async recordAttempt(work: Work, id: string, lease: Lease & { at: string }, outcome: Outcome): Promise<void> {
    const activation = await work.load(kind, id);
    if (activation?.data.posting.stage !== 'leased' || !isSameLease(activation.data.posting, lease)) return;
    const { status, error } = outcome;
    const attempts = [...activation.body.attempts, { at: lease.at, status, error }];
    const isAnswer = succeeded(outcome) || status === 400;
    const record = { ...activation.body, attempts, answer: isAnswer ? readAnswer(outcome.body) : undefined };
    const body = withViolations(record, isAnswer ? judgeAnswer(work, record, outcome) : []);
    const event = eventAfter(outcome, body);

    const { attempts: most, retrySeconds } = work.config.policy.activation;
    const since = this.leaseTime(work);
    const posting: Posting = event
      ? { stage: 'answered', since }
      : { stage: 'paused', retryAt: attempts.length < most ? work.now + retrySeconds * SECOND : undefined };
    const slow = !event && this.time !== undefined && since - lease.since >= this.time.patienceMs / 2;
    const revision = { body, data: { ...activation.data, posting, slow } };
    // A failure or the deadline may have ended the activation before this answer.
    if (event && work.moveFor(kind, activation, event)) await work.step(kind, activation, event, revision);
    else await work.revise(kind, activation, revision);
  }
}
