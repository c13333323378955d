// A stored state records the ids of the world that it may refer to. The world may change between runs, but must keep them.
import type { StoreReader } from '../../base/ports.ts';
import { StorageError } from '../../base/storage-error.ts';
import { contentDigest } from '../../base/wire/etag.ts';
import { quote } from '../../base/wire/json.ts';
import { outcomesBuilding } from '../../registry/world/default-world.ts';
import { defaultWorld, type World } from '../../registry/world/world.ts';
import type { SimulatorConfig } from './config.ts';

export const SIMULATION = 'simulation';

/** The version of the shapes of the simulator's records, in whichever store. */
const FORMAT = 1;

/** The version of the resources' index keys. Raise it when a table's `keys` change. */
const INDEX_VERSION = 2;

export interface StoredWorld {
  format: number;
  /** Default: 1. */
  indexVersion?: number;
  /** Default: `opl`. */
  profile?: string;
  /** What the `href` of the first resources starts with. */
  baseUrl: string;
  /** What stored resources may refer to. */
  ids: Record<string, string[]>;
  /** The installed lines are copied into the inventory once, so a later change to them would do nothing. */
  lines: { digest: string; builtIn: boolean };
}

export const storedWorldIn = async (reader: StoreReader) =>
  (await reader.get(SIMULATION, 'world')) as StoredWorld | undefined;

export const hasOtherIndex = ({ indexVersion }: StoredWorld): boolean => indexVersion !== INDEX_VERSION;

function idsOf({ operators, buildings, catalog, documentSpecifications }: World): StoredWorld['ids'] {
  const lists = {
    operator: operators,
    // The default world of version 0.1 lacks this building, and so does a file that its `world init` wrote.
    // Such a file must still fit a state that has been opened with the default world.
    building: buildings.filter(({ id, outcomes }) => id !== outcomesBuilding.id || !outcomes),
    offering: catalog.offerings,
    'product specification': catalog.specifications,
    'document specification': documentSpecifications,
  };
  return Object.fromEntries(Object.entries(lists).map(([kind, list]) => [kind, list.map(({ id }) => id)]));
}

const misfit = (cause: string) =>
  new StorageError(`The stored state does not fit this world: ${cause}. Use the world that it had, or a new state.`);

/**
 * Returns the record to store for this configuration.
 * @throws StorageError if the stored state does not fit the configuration.
 */
export function rememberWorld(
  { world, baseUrl, profile }: SimulatorConfig,
  before: StoredWorld | undefined,
): StoredWorld {
  const ids = idsOf(world);
  const lines = {
    digest: contentDigest(world.lines),
    builtIn: world.lines === defaultWorld.lines,
  };
  if (!before) return { format: FORMAT, indexVersion: INDEX_VERSION, profile: profile.name, baseUrl, ids, lines };
  if (before.format > FORMAT) {
    throw new StorageError(
      `The stored records have format ${before.format}, and this mwdk reads up to format ${FORMAT}. Upgrade mwdk.`,
    );
  }
  const { profile: former = 'opl' } = before;
  if (former !== profile.name) {
    throw new StorageError(
      `The stored state was made under the profile ${quote(former)}, not ${quote(profile.name)}. Use that profile, or a new state.`,
    );
  }
  for (const [kind, known] of Object.entries(before.ids)) {
    // Such a world has every building, listed or not.
    if (kind === 'building' && world.unlistedBuilding) continue;
    const present = new Set(kind === 'building' ? world.buildings.map(({ id }) => id) : ids[kind]);
    const lost = known.find((id) => !present.has(id));
    if (lost !== undefined) throw misfit(`it knows the ${kind} ${quote(lost)}, which the world lacks`);
  }
  // The built-in lines may differ between releases, and that must not stop a stored state from opening.
  if (lines.digest !== before.lines.digest && !(lines.builtIn && before.lines.builtIn))
    throw misfit('it started with other installed lines');
  return { ...before, ids, indexVersion: INDEX_VERSION };
}
