import type { Instant } from '../calendar/time.ts';
import type { Clock, Store, StoreReader, StoreTransaction } from '../ports.ts';
import type { Change, Service } from './service.ts';
import type { Setting } from './setting.ts';
import { Work } from './work.ts';

/** Runs use cases against the store. */
export interface Engine {
  setting: Setting;
  services: readonly Service[];
  /** Runs a use case that changes nothing. */
  read<T>(useCase: (work: Work) => Promise<T>): Promise<T>;
  /** Runs a use case and the reactions to it, and commits all or nothing. `at` is when it happens, if not now. */
  write<T>(useCase: (work: Work) => Promise<T>, at?: Instant): Promise<T>;
  /** Moves simulated time on to an instant, unless it is past it already. */
  reach(instant: Instant): Promise<void>;
  reset(): Promise<void>;
  /** Hears of each change once it is committed. Gives the way to stop. */
  watch(watcher: (change: Change) => void): () => void;
}

/** Simulated time is the clock plus the moves made so far. It is stored, so instances share it and it survives a restart. */
interface TimeRecord {
  offset: number;
  /** Time never goes back past this, even if the clock does. */
  reached: Instant;
}

const SIMULATION = 'simulation';

function readOnly(reader: StoreReader): StoreTransaction {
  const refuse = () => Promise.reject(new Error('A read tried to write.'));
  return {
    get: (collection, id) => reader.get(collection, id),
    find: (collection, key, options) => reader.find(collection, key, options),
    count: (collection, key) => reader.count(collection, key),
    lock: () => Promise.resolve(),
    put: refuse,
    delete: refuse,
    next: refuse,
  };
}

export function createEngine(store: Store, clock: Clock, setting: Setting, services: readonly Service[]): Engine {
  const reactions = services.flatMap((service) => service.reactions ?? []);
  const watchers = new Set<(change: Change) => void>();
  let started: Promise<void> | undefined;

  async function timeIn(reader: StoreReader): Promise<Instant> {
    const time = (await reader.get(SIMULATION, 'time')) as TimeRecord | undefined;
    return time ? Math.max(time.reached, clock.now() + time.offset) : clock.now();
  }

  async function commit<T>(useCase: (work: Work) => Promise<T>, at?: Instant): Promise<T> {
    const { result, changes } = await store.transact(async (transaction) => {
      const work = new Work(transaction, setting, at ?? (await timeIn(transaction)));
      const result = await useCase(work);
      // The list grows as reactions make changes of their own.
      for (const change of work.changes) {
        for (const reaction of reactions) if (reaction.kind === change.kind) await reaction.run(work, change);
      }
      return { result, changes: work.changes };
    });
    for (const watcher of watchers) changes.forEach((change) => watcher(change));
    return result;
  }

  const start = () =>
    (started ??= commit(async (work) => {
      await work.transaction.lock(SIMULATION);
      if (await work.transaction.get(SIMULATION, 'seeded')) return;
      for (const service of services) await service.seed?.(work);
      await work.transaction.put(SIMULATION, 'seeded', true);
    }).catch((error: unknown) => {
      started = undefined;
      throw error;
    }));

  const write: Engine['write'] = (useCase, at) => start().then(() => commit(useCase, at));

  return {
    setting,
    services,
    write,
    async read(useCase) {
      await start();
      return store.read(async (reader) => useCase(new Work(readOnly(reader), setting, await timeIn(reader))));
    },
    reach: (instant) =>
      write(async ({ transaction }) => {
        await transaction.lock(SIMULATION);
        if (instant <= (await timeIn(transaction))) return;
        const time: TimeRecord = { offset: instant - clock.now(), reached: instant };
        await transaction.put(SIMULATION, 'time', time);
      }),
    async reset() {
      await start();
      await store.clear();
      started = undefined;
      await start();
    },
    watch(watcher) {
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
  };
}
