// Notifications and service orders are posted in the same way: take a lease, post, and record the outcome.
// If an instance dies during a post, its lease expires and another instance posts again.
import type { NetworkTime, OutgoingMessage, Sender } from '../../base/ports.ts';
import type { Engine } from '../engine/engine.ts';
import type { Work } from '../engine/work.ts';
import type { Progress } from './progress.ts';

export interface DeliveryContext {
  engine: Engine;
  sender: Sender;
  progress: Progress;
}

/** Its times are real time, or simulated time if the sender has no `time`. */
export interface Lease {
  token: number;
  since: number;
  until: number;
}

/** Tokens repeat after a reset, so the start is compared too. */
export const isSameLease = (a: Lease, b: Lease): boolean => a.token === b.token && a.since === b.since;

/** The error that is recorded for an attempt whose lease expired. */
export const LOST_ATTEMPT = 'No outcome was recorded: the instance that posted it stopped.';

/** The operator's answer, or the reason why there was none. */
export interface Outcome {
  status?: number;
  body?: unknown;
  error?: string;
}

export const succeeded = ({ status = 0 }: Outcome): boolean => status >= 200 && status < 300;

/** One attempt to post, for which this instance holds the lease. */
export interface Job {
  /** The id of the leased record. */
  id: string;
  /** An error fails the attempt without a post. */
  message: OutgoingMessage | Error;
  /** The worker starts no other job while this one runs. */
  blocking: boolean;
  /** Stores the outcome, unless the lease has been lost. */
  record(work: Work, outcome: Outcome): Promise<void>;
}

/** Runs jobs in the background, from each `wake` until none is due. */
export abstract class Worker<J extends Job = Job> {
  /** The running jobs. */
  readonly jobs = new Set<J>();
  private claiming = false;
  private woken = false;
  private stopped = false;

  constructor(
    readonly context: DeliveryContext,
    readonly time: NetworkTime | undefined,
  ) {}

  /** Leases the next job that is due. Returns `again` if it got none this time, but another may be due. */
  protected abstract claim(work: Work): Promise<J | 'again' | undefined>;

  isRunning(id: string): boolean {
    return [...this.jobs].some((job) => job.id === id);
  }

  /** Whether the worker is looking for a job, or running one that matches. */
  isBusy(matches: (job: J) => boolean): boolean {
    return this.claiming || [...this.jobs].some(matches);
  }

  wake(): void {
    this.woken = true;
    if (this.isBusy(({ blocking }) => blocking)) return;
    this.claiming = true;
    this.claimJobs().catch(this.context.progress.fail).finally(this.context.progress.notify);
  }

  /** Starts no more jobs, and discards the outcomes of the running ones. */
  stop(): void {
    this.stopped = true;
  }

  protected leaseTime(work: Work): number {
    return this.time?.now() ?? work.now;
  }

  /** `simulatedMs` is the length of the lease if there is no real time. */
  protected async newLease(work: Work, simulatedMs: number): Promise<Lease> {
    const since = this.leaseTime(work);
    return { token: await work.transaction.next('lease'), since, until: since + (this.time?.leaseMs ?? simulatedMs) };
  }

  protected async post({ message }: J): Promise<Outcome> {
    try {
      if (message instanceof Error) throw message;
      return await this.context.sender.post(message);
    } catch (error) {
      return { error: (error instanceof Error ? error.message : String(error)).slice(0, 200) };
    }
  }

  private async claimJobs(): Promise<void> {
    try {
      while (this.woken && !this.stopped) {
        this.woken = false;
        const job = await this.context.engine.write((work) => this.claim(work));
        if (job) this.woken = true;
        if (!job || job === 'again') continue;
        void this.run(job);
        if (job.blocking) return;
      }
    } finally {
      this.claiming = false;
    }
  }

  private async run(job: J): Promise<void> {
    const { engine, progress } = this.context;
    this.jobs.add(job);
    const outcome = await this.post(job);
    if (!this.stopped) await engine.write((work) => job.record(work, outcome)).catch(progress.fail);
    this.jobs.delete(job);
    this.wake();
    progress.notify();
  }
}
