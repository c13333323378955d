import type { Ids } from '../../base/ports.ts';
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
