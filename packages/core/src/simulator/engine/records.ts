import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import type { FindOptions, StoreTransaction } from '../../base/ports.ts';

export const EVERY = 'all';
export const ownedBy = (operator: string): string => `owner:${operator}`;

/** Where due events wait, by time. */
export const TIMERS = 'timer';
export interface TimerRecord {
  kind: string;
  id: string;
  event: string;
  at: number;
}

/** Resources in one transaction. What is loaded is locked, so a decision never rests on stale facts. */
export class Records {
  constructor(readonly transaction: StoreTransaction) {}

  async load<Body, Data>(kind: ResourceKind<Body, Data>, id: string): Promise<Resource<Body, Data> | undefined> {
    await this.transaction.lock(`${kind.name}#${id}`);
    return (await this.transaction.get(kind.name, id)) as Resource<Body, Data> | undefined;
  }

  /**
   * Locks the key and not the resources: two use cases that decide on one key take turns.
   * Load a resource by its id before changing it.
   */
  async find<Body, Data>(kind: ResourceKind<Body, Data>, key: string): Promise<Resource<Body, Data>[]> {
    await this.transaction.lock(`${kind.name}=${key}`);
    return this.browse(kind, key);
  }

  /** Takes no lock: for answers that promise nothing, such as lists and searches. */
  async browse<Body, Data>(
    kind: ResourceKind<Body, Data>,
    key: string,
    options?: FindOptions,
  ): Promise<Resource<Body, Data>[]> {
    return (await this.transaction.find(kind.name, key, options)) as Resource<Body, Data>[];
  }

  /** Takes no lock. */
  count(kind: ResourceKind, key: string): Promise<number> {
    return this.transaction.count(kind.name, key);
  }

  protected async put(kind: ResourceKind, resource: Resource, hadTimer: boolean): Promise<void> {
    const { id, owner, body, timer } = resource;
    await this.transaction.put(kind.name, id, resource, {
      keys: [EVERY, ownedBy(owner), ...(kind.table.keys?.(kind.factOf?.(resource) ?? body) ?? [])],
    });
    const timerId = `${kind.name}:${id}`;
    if (timer) {
      const record: TimerRecord = { kind: kind.name, id, ...timer };
      await this.transaction.put(TIMERS, timerId, record, { keys: [EVERY], rank: timer.at });
    } else if (hadTimer) await this.transaction.delete(TIMERS, timerId);
  }
}
