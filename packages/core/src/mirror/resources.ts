// The resources in the store: one collection for each kind. The index keys are stored, so their values stay.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { collectionOf, CURRENT_INDEX, INDEX_VERSION, type MirrorContext } from './context.ts';
import { decisionOn } from './decisions.ts';
import { asId } from './images.ts';
import { toDoKeysOf } from './open.ts';
import { ageOf, parentIdIn, saveAge } from './retention.ts';
import { isFinal, statusIn } from './states.ts';
import { loadTombstone } from './tombstones.ts';
import { applyObservation, type ResourceUpdate } from './update.ts';
import { bodyOf, type Observation, type ResourceRecord } from './versions.ts';

export const INDEX = {
  all: 'all',
  awaiting: 'awaiting',
  status: (status: string) => `status:${status}`,
  externalId: (externalId: string) => `externalId:${externalId}`,
  parent: (id: string) => `parent:${id}`,
};

function indexKeysOf(context: MirrorContext, kind: ResourceKind, record: ResourceRecord, body: JsonObject): string[] {
  const status = asId(statusIn(kind, body));
  const externalId = asId(body.externalId);
  const parentId = parentIdIn(kind, body);
  const isAwaiting = decisionOn(kind, record.id, body, record.versions, context) !== undefined;
  return [
    INDEX.all,
    CURRENT_INDEX,
    ...(status ? [INDEX.status(status)] : []),
    ...(externalId ? [INDEX.externalId(externalId)] : []),
    ...(parentId ? [INDEX.parent(parentId)] : []),
    ...(isAwaiting ? [INDEX.awaiting] : []),
    ...toDoKeysOf(kind, record, body),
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
export async function saveResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  record: ResourceRecord,
  body = bodyOf(kind, record.versions),
): Promise<void> {
  const keys = indexKeysOf(context, kind, record, body);
  await saveAge(transaction, context, kind, record.id, ageOf(kind, record, body));
  return transaction.put(
    collectionOf(context, kind.name),
    record.id,
    { ...record, indexVersion: INDEX_VERSION },
    { keys },
  );
}

/** Deletes a locked resource. */
export async function deleteResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
) {
  await saveAge(transaction, context, kind, id, undefined);
  await transaction.delete(collectionOf(context, kind.name), id);
}

/** Tells whether an answer shows a resource that was erased when it was closed, and that has not opened again. */
async function isErasedAnswer(
  reader: StoreReader,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  image: JsonObject,
): Promise<boolean> {
  const { closed } = (await loadTombstone(reader, context, kind, id)) ?? {};
  if (!closed) return false;
  const partOf = kind.mirror?.partOf;
  if (partOf && partOf.field === undefined) {
    // A work order's status changes unseen, so only another parent with its externalId shows that it is a new one.
    for (const name of partOf.kinds)
      if (await reader.count(collectionOf(context, name), INDEX.externalId(id))) return false;
    return true;
  }
  const status = statusIn(kind, image);
  return status === undefined || status === closed.status || isFinal(kind, image);
}

/**
 * Locks a resource, applies the observation that `observe` returns, and saves the result. Every change goes this way.
 * Returns undefined, and saves nothing, if an answer would only bring back an erased resource.
 */
export async function updateResource(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  observe: (stored: ResourceRecord) => Observation,
): Promise<ResourceUpdate | undefined> {
  const found = await lockResource(transaction, context, kind, id);
  const stored = found ?? { id, arrivals: 0, versions: [] };
  const observation = observe(stored);
  const isFirstAnswer = !found && observation.askedAfter !== undefined;
  if (isFirstAnswer && (await isErasedAnswer(transaction, context, kind, id, observation.image))) return undefined;
  const update = applyObservation(kind, stored, observation);
  await saveResource(transaction, context, kind, update.record, update.body);
  return update;
}
