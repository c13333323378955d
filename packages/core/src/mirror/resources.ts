// The resources in the store: one collection for each kind. The index keys are stored, so their values stay.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { decisionOn } from './decisions.ts';
import { asId } from './images.ts';
import { statusIn } from './states.ts';
import { applyObservation, type ResourceUpdate } from './update.ts';
import { bodyOf, type Observation, type ResourceRecord } from './versions.ts';

/** Raise this whenever `indexKeysOf` changes. reindex.ts then gives the resources in older stores their new keys. */
export const INDEX_VERSION = 2;

export const INDEX = {
  all: 'all',
  /** The resources whose keys are those of INDEX_VERSION. */
  current: `index:${INDEX_VERSION}`,
  awaiting: 'awaiting',
  status: (status: string) => `status:${status}`,
  externalId: (externalId: string) => `externalId:${externalId}`,
};

function indexKeysOf(context: MirrorContext, kind: ResourceKind, record: ResourceRecord, body: JsonObject): string[] {
  const status = asId(statusIn(kind, body));
  const externalId = asId(body.externalId);
  const isAwaiting = decisionOn(kind, record.id, body, record.versions, context) !== undefined;
  return [
    INDEX.all,
    INDEX.current,
    ...(status ? [INDEX.status(status)] : []),
    ...(externalId ? [INDEX.externalId(externalId)] : []),
    ...(isAwaiting ? [INDEX.awaiting] : []),
  ];
}

export const loadResource = (reader: StoreReader, context: MirrorContext, kind: ResourceKind, id: string) =>
  reader.get(collectionOf(context, kind.name), id) as Promise<ResourceRecord | undefined>;

/** Returns a page of the resources that match the filter. With an `externalId`, the kind must be reindexed first. */
export async function findResources(
  reader: StoreReader,
  context: MirrorContext,
  kind: ResourceKind,
  { status, externalId }: { status?: string; externalId?: string },
  page: FindOptions,
): Promise<ResourceRecord[]> {
  const find = (key: string, options?: FindOptions) =>
    reader.find(collectionOf(context, kind.name), key, options) as Promise<ResourceRecord[]>;
  if (externalId === undefined) return find(status === undefined ? INDEX.all : INDEX.status(status), page);
  if (status === undefined) return find(INDEX.externalId(externalId), page);
  // Few resources share an externalId, so the status is compared here.
  const { offset = 0, limit = Infinity } = page;
  return (await find(INDEX.externalId(externalId)))
    .filter(({ versions }) => statusIn(kind, bodyOf(kind, versions)) === status)
    .slice(offset, offset + limit);
}

/** Returns a kind's resources that wait for the operator's decision. */
export const findAwaiting = (reader: StoreReader, context: MirrorContext, kind: ResourceKind) =>
  reader.find(collectionOf(context, kind.name), INDEX.awaiting) as Promise<ResourceRecord[]>;

/** Locks a resource until the transaction ends, and returns it if it is stored. */
export async function lockResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
): Promise<ResourceRecord | undefined> {
  await transaction.lock(`${collectionOf(context, kind.name)}#${id}`);
  return loadResource(transaction, context, kind, id);
}

/** Saves a locked resource with its index keys. */
export function saveResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  record: ResourceRecord,
  body = bodyOf(kind, record.versions),
): Promise<void> {
  const keys = indexKeysOf(context, kind, record, body);
  return transaction.put(
    collectionOf(context, kind.name),
    record.id,
    { ...record, indexVersion: INDEX_VERSION },
    { keys },
  );
}

/** Locks a resource, applies the observation that `observe` returns, and saves the result. Every change goes this way. */
export async function updateResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  observe: (stored: ResourceRecord) => Observation,
): Promise<ResourceUpdate> {
  const stored = (await lockResource(transaction, context, kind, id)) ?? { id, arrivals: 0, versions: [] };
  const update = applyObservation(kind, stored, observe(stored));
  await saveResource(transaction, context, kind, update.record, update.body);
  return update;
}
