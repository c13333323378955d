import type { NetworkTime } from '../../../base/ports.ts';
import type { Engine } from '../../../simulator/engine/engine.ts';
import { activationKind as kind, type StoredActivation } from '../kind.ts';

const MISSES_WATCHED = 5;

/**
 * What one control call still waits for. An operator that has let it wait in vain gets a tenth of the patience, so that
 * a dead activator costs little, until a result shows that it was only late.
 */
export class Patience {
  used = false;
  private readonly waiting = new Set<string>();
  /** By operator: the latest activations that were waited for in vain. */
  private readonly missed = new Map<string, string[]>();

  /** `held` has the leases that this instance is posting under. */
  constructor(
    private readonly engine: Engine,
    private readonly time: NetworkTime | undefined,
    private readonly held: ReadonlySet<number>,
  ) {}

  /** The ids of those that are worth more waiting. */
  async awaited(open: readonly StoredActivation[]): Promise<string[]> {
    if (open.length > 0) await this.forgive();
    const ids: string[] = [];
    for (const activation of open) {
      const { id, owner, data } = activation;
      if (this.isWorthWaiting(activation)) {
        this.waiting.add(id);
        this.used = true;
        ids.push(id);
      } else if (this.waiting.delete(id) && (data.posting.stage !== 'paused' || data.slow)) {
        this.missed.set(owner, [...(this.missed.get(owner) ?? []), id].slice(-MISSES_WATCHED));
      }
    }
    return ids;
  }

  private isWorthWaiting({ owner, data: { posting } }: StoredActivation): boolean {
    const { time, held } = this;
    if (posting.stage !== 'leased' && posting.stage !== 'answered') return posting.stage === 'due';
    const leased = posting.stage === 'leased';
    if (!time) return leased && held.has(posting.token);
    // Its holder has died, and this instance is taking it over.
    if (leased && posting.until <= time.now() && !held.has(posting.token)) return true;
    const limit = this.missed.has(owner) ? time.patienceMs / 10 : time.patienceMs + (leased ? time.leaseMs : 0);
    return Math.abs(time.now() - posting.since) < limit;
  }

  private async forgive(): Promise<void> {
    for (const [operator, ids] of this.missed) {
      const now = await this.engine.read((work) => Promise.all(ids.map((id) => work.load(kind, id))));
      if (now.some((activation) => activation?.body.result)) this.missed.delete(operator);
    }
  }
}
