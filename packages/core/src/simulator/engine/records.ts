import type { Lifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import type { FindOptions, StoreTransaction } from '../../base/ports.ts';

export const EVERY = 'all';
export const ownedBy = (operator: string): string => `owner:${operator}`;

/** The collection of timers, ordered by their time. */
export const TIMERS = 'timer';
export interface TimerRecord {
  kind: string;
  id: string;
  event: string;
  at: number;
}

/** Returns the id of a resource's timer. A resource has at most one. */
export const timerIdOf = (kind: string, id: string): string => `${kind}:${id}`;

const REINDEX_PAGE = 1000;

/** Resources in one transaction. What is loaded is locked, so a decision never rests on stale facts. */
export class Records {
  constructor(readonly transaction: StoreTransaction) {}

  async load<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    id: string,
  ): Promise<Resource<Body, Data, L> | undefined> {
    await this.transaction.lock(`${kind.name}#${id}`);
    return (await this.transaction.get(kind.name, id)) as Resource<Body, Data, L> | undefined;
  }

  /**
   * Locks the key and not the resources, so two use cases that search by one key run one after the other.
   * Load a resource by its id before changing it.
   */
  async find<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    key: string,
  ): Promise<Resource<Body, Data, L>[]> {
    await this.transaction.lock(`${kind.name}=${key}`);
    return this.browse(kind, key);
  }

  /** Takes no lock: for reads that no decision depends on, such as lists and searches. */
  async browse<Body, Data, L extends Lifecycle>(
    kind: ResourceKind<Body, Data, L>,
    key: string,
    options?: FindOptions,
  ): Promise<Resource<Body, Data, L>[]> {
    return (await this.transaction.find(kind.name, key, options)) as Resource<Body, Data, L>[];
  }

  /** Takes no lock. */
  count(kind: ResourceKind, key: string): Promise<number> {
    return this.transaction.count(kind.name, key);
  }

  /** Stores each resource of a kind again, unchanged, under the index keys that this version uses. It takes no lock. */
  async reindex(kind: ResourceKind): Promise<void> {
    for (let offset = 0; kind.table.keys; offset += REINDEX_PAGE) {
      const page = await this.browse(kind, EVERY, { offset, limit: REINDEX_PAGE });
      for (const resource of page) await this.putIndexed(kind, resource);
      if (page.length < REINDEX_PAGE) return;
    }
  }

  private putIndexed(kind: ResourceKind, resource: Resource): Promise<void> {
    const { id, owner, body } = resource;
    return this.transaction.put(kind.name, id, resource, {
      keys: [EVERY, ownedBy(owner), ...(kind.table.keys?.(kind.factOf?.(resource) ?? body) ?? [])],
    });
  }

  protected async put(kind: ResourceKind, resource: Resource, hadTimer: boolean): Promise<void> {
    const { id, timer } = resource;
    await this.putIndexed(kind, resource);
    const timerId = timerIdOf(kind.name, id);
    if (timer) {
      const record: TimerRecord = { kind: kind.name, id, ...timer };
      await this.transaction.put(TIMERS, timerId, record, { keys: [EVERY], rank: timer.at });
    } else if (hadTimer) await this.transaction.delete(TIMERS, timerId);
  }
}
