import { formatInstant, MINUTE, type Instant } from '../../base/calendar/time.ts';
import type { Work } from '../engine/work.ts';
import {
  dequeue,
  findPartitions,
  firstNotification,
  loadPartition,
  recordAttempt,
  savePartition,
  type Partition,
  type PartitionLease,
} from './partitions.ts';
import { urlFor } from './recipients.ts';
import { saveNotification, withAttempt } from './sent-notification.ts';
import { LOST_ATTEMPT, succeeded, Worker, type DeliveryContext, type Job, type Outcome } from './worker.ts';

export interface NotificationJob extends Job {
  isRetry: boolean;
  /** Control calls have stopped waiting for it. */
  overdue?: boolean;
}

/** A clock move stops for an operator's retries until this many have failed in a row. */
const RETRIES_IN_A_MOVE = 100;
const LEASES_WATCHED = 50;

/** Posts one operator's notifications, oldest first. A post blocks the next one for at most `patienceMs`. */
export class NotificationWorker extends Worker<NotificationJob> {
  /**
   * A post was overdue, and none has ended in time since. Clock moves do not wait for a slow listener, and other
   * control calls wait for a tenth of `patienceMs`.
   */
  private slow = false;
  /** Undefined unless the clock is being moved. */
  private retriesLeft: number | undefined;

  constructor(
    context: DeliveryContext,
    private readonly operator: string,
    private readonly isInControlCall: () => boolean,
  ) {
    super(context, context.sender.time);
  }

  setClockMoving(moving: boolean): void {
    this.retriesLeft = moving ? RETRIES_IN_A_MOVE : undefined;
  }

  private get mayRetry(): boolean {
    return this.retriesLeft === undefined || (this.retriesLeft > 0 && !this.slow);
  }

  isWorthWaitingFor(except: ReadonlySet<Job>): boolean {
    if (this.slow && this.retriesLeft !== undefined) return false;
    return this.isBusy((job) => !job.overdue && !except.has(job));
  }

  /** Whether other instances are posting to this operator, and have been for less than `patienceMs`. */
  async isPostingElsewhere(work: Work, matches: (lease: PartitionLease) => boolean): Promise<boolean> {
    const { time } = this;
    if (!time || this.slow) return false;
    const leased = await findPartitions(work, 'leased', this.operator, LEASES_WATCHED);
    const leases = leased.flatMap(({ id, lease }) => (lease && !this.isRunning(id) && matches(lease) ? [lease] : []));
    return leases.length > 0 && leases.every(({ since }) => Math.abs(time.now() - since) < time.patienceMs);
  }

  /** Returns the time of the next retry or delayed post, if it is after now and no later than `limit`. */
  async nextStop(work: Work, limit: Instant): Promise<Instant | undefined> {
    const [waiting] = this.mayRetry ? await findPartitions(work, 'waiting', this.operator, 1, limit) : [];
    // A partition that is due already is blocked by a post that nobody waits for, so the clock does not stop for it.
    return waiting?.notBefore !== undefined && waiting.notBefore > work.now ? waiting.notBefore : undefined;
  }

  /** Returns a partition whose lease has expired, or else one whose pause is over, or else the oldest ready one. */
  async nextDue(work: Work): Promise<Partition | undefined> {
    const { operator, jobs } = this;
    const expired = await findPartitions(work, 'leased', operator, jobs.size + 1, this.leaseTime(work));
    return (
      expired.find(({ id }) => !this.isRunning(id)) ??
      (this.mayRetry ? (await findPartitions(work, 'waiting', operator, 1, work.now))[0] : undefined) ??
      (await findPartitions(work, 'ready', operator, 1))[0]
    );
  }

  protected async claim(work: Work): Promise<NotificationJob | 'again' | undefined> {
    const awaited = this.isInControlCall();
    const due = await this.nextDue(work);
    if (!due) return undefined;
    const partition = await loadPartition(work, due.id);
    // Another instance may have claimed it before we got the lock.
    if (!partition || partition.lease?.token !== due.lease?.token || partition.notBefore !== due.notBefore)
      return 'again';

    let notification = await firstNotification(work, partition);
    if (partition.lease) {
      notification = withAttempt(notification, { at: partition.lease.at, error: LOST_ATTEMPT });
      await saveNotification(work, notification);
    }
    const url = await urlFor(work, notification);
    if (!url) return dequeue(work, partition, { ...notification, delivery: 'kept' }).then(() => 'again');

    const at = formatInstant(work.now);
    const lease = { ...(await this.newLease(work, 10 * MINUTE)), at, awaited };
    await savePartition(work, { ...partition, notBefore: undefined, lease });
    return {
      id: partition.id,
      message: { url, headers: { ETag: notification.etag }, body: notification.body },
      blocking: true,
      isRetry: partition.failures > 0,
      record: (later, outcome) => recordAttempt(later, partition.id, lease, outcome),
    };
  }

  protected override async post(job: NotificationJob): Promise<Outcome> {
    const { time } = this;
    let inTime = true;
    const timers = time && [
      time.after(time.patienceMs / (this.slow ? 10 : 1), () => {
        job.overdue = this.slow = true;
        this.context.progress.notify();
      }),
      time.after(time.patienceMs, () => {
        inTime = job.blocking = false;
        this.wake();
      }),
    ];
    const outcome = await super.post(job);
    timers?.forEach((cancel) => cancel());
    if (inTime) this.slow = false;
    if (this.retriesLeft !== undefined && job.isRetry)
      this.retriesLeft = succeeded(outcome) ? RETRIES_IN_A_MOVE : this.retriesLeft - 1;
    return outcome;
  }
}
