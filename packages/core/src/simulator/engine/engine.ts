import type { Instant } from '../../base/calendar/time.ts';
import type { Clock, Store, StoreReader, StoreTransaction } from '../../base/ports.ts';
import {
  firstTime,
  checkpoint,
  needsCheckpoint,
  resumed,
  timeAt,
  type TimeSettings,
  type StoredTime,
} from '../clock/stored-time.ts';
import type { SimulatorConfig } from './config.ts';
import type { Service } from './service.ts';
import { hasOtherIndex, rememberWorld, SIMULATION, storedWorldIn } from './stored-world.ts';
import { storeWarnings, type RaisedWarning } from './warnings.ts';
import { Work, type Change, type Enqueue } from './work.ts';

/** Runs use cases against the store. */
export interface Engine {
  config: SimulatorConfig;
  services: readonly Service[];
  /** Runs a use case that changes nothing. */
  read<T>(useCase: (work: Work) => Promise<T>): Promise<T>;
  /** Runs a use case and the reactions to it, and commits all or nothing. `at` is when it happens, if not now. */
  write<T>(useCase: (work: Work) => Promise<T>, at?: Instant): Promise<T>;
  /** Returns simulated time, as the store has it. */
  now(): Promise<Instant>;
  /** Returns simulated time without reading the store. A move by another instance shows after the next use case. */
  lastKnownTime(): Instant;
  /** Moves simulated time on to an instant, unless it is past it already. */
  reach(instant: Instant): Promise<void>;
  reset(): Promise<void>;
  /** Calls the watcher with each change once it is committed. Returns an unsubscribe function. */
  watch(watcher: (change: Change) => void): () => void;
  /** Calls the watcher with each warning once it is stored. Returns an unsubscribe function. */
  watchWarnings(watcher: (warning: RaisedWarning) => void): () => void;
}

/** Thrown to roll a use case back and run it again. `needs` says what the next attempt requires. */
class Retry {
  constructor(readonly needs: { checkpoint?: true; lockClock?: true; notBefore?: Instant }) {}
}

const timeIn = async (reader: StoreReader) => (await reader.get(SIMULATION, 'time')) as StoredTime | undefined;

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

export function createEngine(
  store: Store,
  clock: Clock,
  config: SimulatorConfig,
  services: readonly Service[],
  enqueue: Enqueue,
  ownSettings: TimeSettings = {},
): Engine {
  const guards = services.flatMap((service) => service.guards ?? []);
  const reactions = services.flatMap((service) => service.reactions ?? []);
  const watchers = new Set<(change: Change) => void>();
  const warningWatchers = new Set<(warning: RaisedWarning) => void>();
  let started: Promise<void> | undefined;
  /** The settings last read from the store. They survive a reset, whichever instance fills the empty store first. */
  let timeSettings = ownSettings;
  let knownTime: StoredTime | undefined;

  async function react(work: Work): Promise<void> {
    // The list grows as reactions make changes of their own.
    for (const change of work.changes) {
      for (const reaction of reactions) if (reaction.kind.name === change.kind.name) await reaction.run(work, change);
    }
  }

  function announce(changes: readonly Change[]): void {
    for (const watcher of watchers) changes.forEach((change) => watcher(change));
  }

  /** Changes the stored time. An empty store, new or reset by any instance, first gets the world. */
  async function setTime(change: (time: StoredTime) => StoredTime, joins = false): Promise<void> {
    const { seeded, changed } = await store.transact(async (transaction) => {
      await transaction.lock(SIMULATION);
      const stored = await timeIn(transaction);
      const time = stored ?? firstTime(timeSettings, clock.now());
      const work = new Work(transaction, config, time.at, enqueue, guards);
      if (joins || !stored) {
        const world = await storedWorldIn(transaction);
        await transaction.put(SIMULATION, 'world', rememberWorld(config, world));
        if (world && hasOtherIndex(world)) for (const kind of config.kinds) await work.reindex(kind);
      }
      if (!stored) {
        for (const service of services) await service.seed?.(work);
        await react(work);
      }
      const changed = change(time);
      await transaction.put(SIMULATION, 'time', changed);
      return { seeded: work.changes, changed };
    });
    knownTime = changed;
    announce(seeded);
  }

  const start = () =>
    (started ??= setTime((time) => resumed(time, ownSettings, clock.now()), true).catch((error: unknown) => {
      started = undefined;
      throw error;
    }));

  const reach = (instant?: Instant) => setTime((time) => checkpoint(time, clock.now(), instant));

  async function currentTime(reader: StoreReader, writes: boolean, done: Retry['needs']): Promise<StoredTime> {
    const before = knownTime;
    const time = await timeIn(reader);
    // If this instance set the time during the read, what was read may be older.
    if (time && knownTime === before) knownTime = time;
    if (!time || (!done.checkpoint && needsCheckpoint(time, clock.now(), writes)))
      throw new Retry({ checkpoint: true });
    return (timeSettings = time);
  }

  async function withRetries<T>(attempt: (done: Retry['needs']) => Promise<T>): Promise<T> {
    await start();
    for (const done: Retry['needs'] = {}; ;) {
      try {
        return await attempt(done);
      } catch (thrown) {
        if (!(thrown instanceof Retry)) throw thrown;
        if (thrown.needs.checkpoint) await reach();
        Object.assign(done, thrown.needs);
      }
    }
  }

  const write: Engine['write'] = async (useCase, at) => {
    const { result, changes, warnings } = await withRetries((done) =>
      store.transact(async (transaction) => {
        if (done.lockClock) await transaction.lock(SIMULATION);
        const time = await currentTime(transaction, true, done);
        const now = Math.max(at ?? timeAt(time, clock.now()), done.notBefore ?? -Infinity);
        const work = new Work(transaction, config, now, enqueue, guards);
        const result = await useCase(work);
        await react(work);
        const { changes, warnings } = work;
        // While it waited for locks, another instance may have moved the clock, or changed a resource at a later time.
        if (at === undefined && changes.length > 0 && (await timeIn(transaction))?.moves !== time.moves)
          throw new Retry({ lockClock: true });
        const notBefore = changes.reduce((latest, { before }) => Math.max(latest, before?.updatedAt ?? now), now);
        if (notBefore > now) throw new Retry({ notBefore });
        if (warnings.length > 0) await storeWarnings(transaction, warnings);
        return { result, changes, warnings };
      }),
    );
    announce(changes);
    for (const watcher of warningWatchers) warnings.forEach((warning) => watcher(warning));
    return result;
  };

  const read: Engine['read'] = async (useCase) => {
    const { result, warnings } = await withRetries((done) =>
      store.read(async (reader) => {
        const time = await currentTime(reader, false, done);
        const work = new Work(readOnly(reader), config, timeAt(time, clock.now()), enqueue, guards);
        return { result: await useCase(work), warnings: work.warnings };
      }),
    );
    if (warnings.length > 0) await write((work) => Promise.resolve(work.warnings.push(...warnings)));
    return result;
  };

  return {
    config,
    services,
    read,
    write,
    now: () => read((work) => Promise.resolve(work.now)),
    lastKnownTime: () => timeAt(knownTime ?? firstTime(ownSettings, clock.now()), clock.now()),
    reach: (instant) => start().then(() => reach(instant)),
    async reset() {
      await read(() => Promise.resolve());
      await store.clear();
      await reach();
    },
    watch(watcher) {
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
    watchWarnings(watcher) {
      warningWatchers.add(watcher);
      return () => void warningWatchers.delete(watcher);
    },
  };
}
