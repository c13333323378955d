import type { Sender } from '../../base/ports.ts';
import type { Engine } from '../engine/engine.ts';
import { conclude, succeeded, type Lane } from './lanes.ts';
import { claim, type Claim, type Claimant } from './leases.ts';

/** A post that is on its way. */
export interface Flight {
  lane: Lane;
  /** The next post need not wait for it. */
  aside: boolean;
  /** Nobody waits for it any more. */
  overdue: boolean;
}

export interface CourierHost {
  engine: Engine;
  sender: Sender;
  isAwaited(): boolean;
  /** Something that a waiting call looks at has changed. */
  changed(): void;
  failed(error: unknown): void;
}

/** A clock move stops for an operator's retries until this many have failed in a row. */
const RETRIES_IN_A_MOVE = 100;

/** Posts to one operator, oldest first and one at a time, unless a post is set aside. */
export class Courier {
  readonly flights = new Set<Flight>();
  /** Its listener has let a post go overdue, and has not been prompt since. It gets a tenth of the patience, and none inside a clock move. */
  slow = false;
  /** Set while the clock is being moved. */
  retriesLeft: number | undefined;
  private claiming = false;
  private wanted = false;
  private retired = false;

  constructor(
    readonly operator: string,
    private readonly host: CourierHost,
  ) {}

  get claimant(): Claimant {
    const held = new Set([...this.flights].map(({ lane }) => lane.id));
    const retries = this.retriesLeft === undefined || (this.retriesLeft > 0 && !this.slow);
    return { operator: this.operator, time: this.host.sender.time, held, retries, awaited: this.host.isAwaited() };
  }

  isBusy(except: ReadonlySet<Flight>): boolean {
    if (this.slow && this.retriesLeft !== undefined) return false;
    return this.claiming || [...this.flights].some((each) => !each.overdue && !except.has(each));
  }

  rationRetries(rationed: boolean): void {
    this.retriesLeft = rationed ? RETRIES_IN_A_MOVE : undefined;
  }

  /** After a reset, what is on its way belongs to a world that is gone. */
  retire(): void {
    this.retired = true;
  }

  wake(): void {
    this.wanted = true;
    if (this.claiming || [...this.flights].some(({ aside }) => !aside)) return;
    this.claiming = true;
    this.claimNext().catch(this.host.failed).finally(this.host.changed);
  }

  private async claimNext(): Promise<void> {
    try {
      while (this.wanted && !this.retired) {
        this.wanted = false;
        const claimed = await this.host.engine.write((work) => claim(work, this.claimant));
        if (claimed === 'again') this.wanted = true;
        else if (claimed) return void this.post(claimed);
      }
    } finally {
      this.claiming = false;
    }
  }

  private async post({ lane, message }: Claim): Promise<void> {
    const { engine, sender, changed, failed } = this.host;
    const flight: Flight = { lane, aside: false, overdue: false };
    this.flights.add(flight);
    const { time } = sender;
    let prompt = true;
    const timers = time && [
      time.after(time.patienceMs / (this.slow ? 10 : 1), () => {
        flight.overdue = this.slow = true;
        changed();
      }),
      time.after(time.patienceMs, () => {
        [prompt, flight.aside] = [false, true];
        this.wake();
      }),
    ];
    const outcome: { status?: number; error?: string } = await Promise.resolve()
      .then(() => sender.post(message))
      .then(
        ({ status }) => ({ status }),
        (error: unknown) => ({ error: (error instanceof Error ? error.message : String(error)).slice(0, 200) }),
      );
    timers?.forEach((cancel) => cancel());
    if (prompt) this.slow = false;
    if (this.retriesLeft !== undefined && lane.failures > 0)
      this.retriesLeft = succeeded(outcome) ? RETRIES_IN_A_MOVE : this.retriesLeft - 1;
    if (!this.retired) await engine.write((work) => conclude(work, lane, outcome)).catch(failed);
    this.flights.delete(flight);
    this.wake();
    changed();
  }
}
