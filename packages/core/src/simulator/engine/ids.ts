import type { Clock, Ids, StoreTransaction } from '../../base/ports.ts';
import { digest, numberFrom } from '../../base/wire/etag.ts';

/** Ids that follow from the seed: UUIDs for events and requests, and twelve digits, as a link id has, for the rest. */
export function seededIds(seed: number | string): Ids {
  const bases = new Map<string, number>();
  return {
    format(kind, number) {
      if (kind === 'event' || kind === 'request') {
        const hex = digest(`${seed} ${kind} ${number}`);
        return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20)}`;
      }
      // Each kind counts from a base of its own, so that an id given for the wrong kind finds nothing.
      // Bases start at 3, which leaves ids that start with 1 or 2 to the world.
      const base = bases.get(kind) ?? (30_000 + (numberFrom(`${seed} ${kind}`, 8) % 60_000)) * 10_000_000;
      bases.set(kind, base);
      return String(base + number);
    },
  };
}

/** 2025-01-01. The milliseconds since then fit twelve digits for 19 years. */
const EPOCH = 1_735_689_600_000;

/** The highest number that this process has given to any simulator, which may be ahead of the clock. */
let highest = 0;

/**
 * Returns ids that do not repeat after a reset or a restart, for a backend that keeps its database. An empty store starts
 * to count from the real time in milliseconds.
 * @param clock The real time: pass `Date`.
 * @example
 * const simulator = createSimulator({ store: createMemoryStore(), clock: Date, ids: uniqueIds(Date) });
 */
export function uniqueIds(clock: Clock): Ids {
  if (typeof clock?.now !== 'function') throw new TypeError('uniqueIds needs the real time: uniqueIds(Date).');
  const uuids = seededIds('unique');
  return {
    origin: () => Math.max(highest, Math.floor(clock.now()) - EPOCH),
    format(kind, number) {
      highest = Math.max(highest, number);
      if (kind === 'event' || kind === 'request') return uuids.format(kind, number);
      return String((30_000 + (numberFrom(kind, 8) % 10_000)) * 10_000_000 + number);
    },
  };
}

const ORIGIN = 'idOrigin';

/** The origin is stored, so that all instances on one store count from the same number. */
async function originIn(transaction: StoreTransaction, ids: Ids): Promise<number> {
  if (!ids.origin) return 0;
  const load = () => transaction.get(ORIGIN, 'all') as Promise<number | undefined>;
  const stored = (await load()) ?? (await transaction.lock(ORIGIN).then(load));
  if (stored !== undefined) return stored;
  const origin = ids.origin();
  await transaction.put(ORIGIN, 'all', origin);
  return origin;
}

export const nextId = async (transaction: StoreTransaction, ids: Ids, kind: string): Promise<string> =>
  ids.format(kind, (await originIn(transaction, ids)) + (await transaction.next(kind)));
