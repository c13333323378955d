import type { CatalogIndex } from '../../apis/catalog/catalog.ts';
import type { Calendar } from '../../base/calendar/calendar.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Ids } from '../../base/ports.ts';
import type { FactSource, Lookup } from '../../base/rulebook/facts.ts';
import { withUnlisted } from '../../base/world/building.ts';
import type { Policy } from '../../registry/policy.ts';
import type { Profile } from '../../registry/profile/profile.ts';
import type { AddCustomRules } from '../../registry/rulebook/rulebook.ts';
import type { World } from '../../registry/world/world.ts';

/** What stays the same through one simulator's life. */
export interface SimulatorConfig {
  profile: Profile;
  policy: Policy;
  addCustomRules: AddCustomRules;
  calendar: Calendar;
  world: World;
  catalog: CatalogIndex;
  /** The profile's kinds. A profile may copy a kind to change its path, so compare kinds by name. */
  kinds: readonly ResourceKind[];
  /** Answers lookups in the world's lists. */
  worldFacts: FactSource;
  ids: Ids;
  baseUrl: string;
  /** The back office acts only when told to; deadlines still pass. */
  manual: boolean;
  /** It refuses what would be a warning, and sends no more than the specification promises. */
  strict: boolean;
}

export const termOf = (lookup: Lookup): string => ('id' in lookup ? `#${lookup.id}` : `=${lookup.key}`);

/** Facts from the world's lists, each indexed when it is first asked. */
export function indexWorld(world: World): FactSource {
  const indexes = new Map<string, Map<string, unknown[]>>();
  const listed: FactSource = (lookup) => {
    const { table } = lookup;
    let index = indexes.get(table.name);
    if (!index) {
      const rows = (world as Record<string, unknown>)[table.name];
      if (!Array.isArray(rows)) return undefined;
      index = new Map();
      for (const row of rows as { id: string }[]) {
        for (const term of [`#${row.id}`, ...(table.keys?.(row) ?? []).map((key) => `=${key}`)]) {
          const found = index.get(term);
          if (found) found.push(row);
          else index.set(term, [row]);
        }
      }
      indexes.set(table.name, index);
    }
    return index.get(termOf(lookup)) ?? [];
  };
  return withUnlisted(listed, world.unlistedBuilding);
}
