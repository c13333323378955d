import type { Instant } from '../../../base/calendar/time.ts';
import { activationKind as kind, type StoredActivation } from '../kind.ts';
import type { ActivationWorker } from './activation-worker.ts';

const TIMEOUTS_KEPT = 5;

/**
 * Makes one control call wait for the results of activations. After one wait for an operator has timed out, the next
 * ones last a tenth of `resultPatienceMs`, so that a dead activator costs little. A late result restores the full wait.
 */
export class ResultWaiter {
  private readonly waiting = new Set<string>();
  /** For each operator, the ids of the latest activations whose wait timed out. */
  private readonly timedOut = new Map<string, string[]>();

  constructor(private readonly worker: ActivationWorker) {}

  /** Returns whether there was anything to wait for. */
  drain(): Promise<boolean> {
    const { worker } = this;
    return worker.context.progress.waitWhile(async () => this.isAnyAwaited(await worker.poll()), worker.time);
  }

  /** Returns the present time while a result is awaited, and otherwise the first retry or deadline before `limit`. */
  async nextStop(limit: Instant): Promise<Instant | undefined> {
    // Another instance may have requested an activation, or scheduled a retry, since the last `drain`.
    const open = await this.worker.poll();
    if (open.length === 0) return undefined;
    const now = await this.worker.context.engine.now();
    if (await this.isAnyAwaited(open)) return now;
    const first = open.reduce((at, { timer }) => (timer && timer.at > now ? Math.min(at, timer.at) : at), limit);
    return first < limit ? first : undefined;
  }

  private async isAnyAwaited(open: readonly StoredActivation[]): Promise<boolean> {
    for (const [operator, ids] of open.length > 0 ? this.timedOut : []) {
      const late = await this.worker.context.engine.read((work) => Promise.all(ids.map((id) => work.load(kind, id))));
      if (late.some((activation) => activation?.body.result)) this.timedOut.delete(operator);
    }
    for (const activation of open) {
      const { id, owner, data } = activation;
      if (this.isAwaited(activation)) this.waiting.add(id);
      // A post that failed quickly is no timeout.
      else if (this.waiting.delete(id) && (data.posting.stage !== 'paused' || data.slow))
        this.timedOut.set(owner, [...(this.timedOut.get(owner) ?? []), id].slice(-TIMEOUTS_KEPT));
    }
    return open.some(({ id }) => this.waiting.has(id));
  }

  private isAwaited({ id, owner, data: { posting } }: StoredActivation): boolean {
    if (posting.stage !== 'leased' && posting.stage !== 'answered') return posting.stage === 'due';
    const { time } = this.worker;
    const leased = posting.stage === 'leased';
    // Without real time there is no timeout, so only this instance's own post is awaited.
    if (!time) return leased && this.worker.isBusy((job) => job.id === id);
    // The instance that posted it has died, and this one is about to post it again.
    if (leased && posting.until <= time.now() && !this.worker.isRunning(id)) return true;
    const limit = this.timedOut.has(owner) ? time.patienceMs / 10 : time.patienceMs + (leased ? time.leaseMs : 0);
    return Math.abs(time.now() - posting.since) < limit;
  }
}
