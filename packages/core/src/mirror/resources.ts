// The resources in the store: one collection for each kind. The index keys are stored, so their values stay.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { decisionOn } from './decisions.ts';
import { asId } from './images.ts';
import { statusIn } from './states.ts';
import { applyObservation, type ResourceUpdate } from './update.ts';
import type { Observation, ResourceRecord } from './versions.ts';

const INDEX = { all: 'all', awaiting: 'awaiting', status: (status: string) => `status:${status}` };

function indexKeysOf(context: MirrorContext, { kind, record, body }: ResourceUpdate): string[] {
  const status = asId(statusIn(kind, body));
  const isAwaiting = decisionOn(kind, record.id, body, record.versions, context) !== undefined;
  return [INDEX.all, ...(status ? [INDEX.status(status)] : []), ...(isAwaiting ? [INDEX.awaiting] : [])];
}

export const loadResource = (reader: StoreReader, context: MirrorContext, kind: ResourceKind, id: string) =>
  reader.get(collectionOf(context, kind.name), id) as Promise<ResourceRecord | undefined>;

/** Returns a page of a kind's resources: those with the given status, or else all. */
export function findResources(
  reader: StoreReader,
  context: MirrorContext,
  kind: ResourceKind,
  status: string | undefined,
  page: FindOptions,
) {
  const key = status === undefined ? INDEX.all : INDEX.status(status);
  return reader.find(collectionOf(context, kind.name), key, page) as Promise<ResourceRecord[]>;
}

/** Returns a kind's resources that wait for the operator's decision. */
export const findAwaiting = (reader: StoreReader, context: MirrorContext, kind: ResourceKind) =>
  reader.find(collectionOf(context, kind.name), INDEX.awaiting) as Promise<ResourceRecord[]>;

/** Locks a resource, applies the observation that `observe` returns, and saves the result. Every write goes this way. */
export async function updateResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  observe: (stored: ResourceRecord) => Observation,
): Promise<ResourceUpdate> {
  const collection = collectionOf(context, kind.name);
  await transaction.lock(`${collection}#${id}`);
  const stored = (await loadResource(transaction, context, kind, id)) ?? { id, arrivals: 0, versions: [] };
  const update = applyObservation(kind, stored, observe(stored));
  await transaction.put(collection, id, update.record, { keys: indexKeysOf(context, update) });
  return update;
}
