// Erases resources with their events and their parts: one on request, or all that are closed and old.
// A resource goes last, after what is found through it, so an erasure that was cut short can be repeated.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store, StoreReader, StoreTransaction } from '../base/ports.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { asId } from './images.ts';
import { deleteEventsAbout, deleteHandledEvents, hasUnhandledEvents } from './inbox.ts';
import { deleteIntentsOf } from './intents.ts';
import { findKind, mirroredKinds } from './kinds.ts';
import { ensureEventsIndexed, ensureIndexed } from './reindex.ts';
import { deleteResource, findResources, INDEX, loadResource, lockResource } from './resources.ts';
import { ageOf, findByAge, isClosed, lastChangeOf, parentIdIn } from './retention.ts';
import { statusIn } from './states.ts';
import { saveTombstone } from './tombstones.ts';
import { bodyOf, type ResourceRecord } from './versions.ts';

/** How many records an erasure removed. */
export interface Erased {
  resources: number;
  events: number;
}

interface Stored {
  kind: ResourceKind;
  record: ResourceRecord;
}

/** The most events that one transaction deletes, and the most resources that one read returns. */
const BATCH = 200;

const isOpen = ({ kind, record }: Stored) => !isClosed(kind, bodyOf(kind, record.versions));

/** Returns the resources that a task refers to, or that have a work order's `externalId`. */
async function findParents(reader: StoreReader, context: MirrorContext, part: Stored): Promise<Stored[]> {
  const { kinds = [], field } = part.kind.mirror?.partOf ?? {};
  const parentId = parentIdIn(part.kind, bodyOf(part.kind, part.record.versions));
  const parents: Stored[] = [];
  for (const kind of kinds.flatMap((name) => findKind(name, context.profile) ?? [])) {
    const records =
      field === undefined
        ? await findResources(reader, context, kind, { externalId: part.record.id }, {})
        : [parentId === undefined ? undefined : await loadResource(reader, context, kind, parentId)];
    parents.push(...records.flatMap((record) => (record ? [{ kind, record }] : [])));
  }
  return parents;
}

/** Returns a resource's tasks and work order. A work order that another open resource may own is left out. */
async function findParts(reader: StoreReader, context: MirrorContext, parent: ResourceKind, id: string) {
  const versions = (await loadResource(reader, context, parent, id))?.versions ?? [];
  const externalId = asId(bodyOf(parent, versions).externalId);
  const parts: Stored[] = [];
  for (const kind of mirroredKinds(context.profile)) {
    const { kinds = [], field } = kind.mirror?.partOf ?? {};
    if (!kinds.includes(parent.name)) continue;
    if (field !== undefined) {
      const records = (await reader.find(collectionOf(context, kind.name), INDEX.parent(id))) as ResourceRecord[];
      parts.push(...records.map((record) => ({ kind, record })));
      continue;
    }
    const record = externalId === undefined ? undefined : await loadResource(reader, context, kind, externalId);
    if (!record) continue;
    const owners = await findParents(reader, context, { kind, record });
    const others = owners.filter((each) => each.kind !== parent || each.record.id !== id);
    if (!others.some(isOpen)) parts.push({ kind, record });
  }
  return parts;
}

/** Returns the time of a closed resource's last change, for its tombstone. Returns undefined if it is open. */
const closingOf = (stored: Stored) => (isOpen(stored) ? undefined : { at: lastChangeOf(stored.record) });

/** Deletes a batch of a resource's events, and with the last batch the resource. A part closes with its parent. */
async function eraseBatch(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  parentClosing: ReturnType<typeof closingOf>,
): Promise<Erased> {
  const record = await lockResource(transaction, context, kind, id);
  const eventIds = await deleteEventsAbout(transaction, context, kind.name, id, BATCH);
  if (!record && eventIds.length === 0) return { resources: 0, events: 0 };
  const closing = record && (closingOf({ kind, record }) ?? parentClosing);
  const closed = record && closing && { ...closing, status: statusIn(kind, bodyOf(kind, record.versions)) };
  await saveTombstone(transaction, context, kind, id, { eventIds, closed });
  if (!record || eventIds.length === BATCH) return { resources: 0, events: eventIds.length };
  await deleteIntentsOf(transaction, context, kind, record);
  await deleteResource(transaction, context, kind, id);
  return { resources: 1, events: eventIds.length };
}

/** Erases a resource with its parts, and adds their numbers to `total`. */
async function erase(store: Store, context: MirrorContext, kind: ResourceKind, id: string, total: Erased) {
  const record = await store.read((reader) => loadResource(reader, context, kind, id));
  const closing = record && closingOf({ kind, record });
  const parts = await store.read((reader) => findParts(reader, context, kind, id));
  for (const each of [...parts.map((part) => ({ kind: part.kind, id: part.record.id })), { kind, id }]) {
    const parentClosing = each.kind === kind ? undefined : closing;
    for (let events = BATCH; events === BATCH;) {
      const erased = await store.transact((transaction) =>
        eraseBatch(transaction, context, each.kind, each.id, parentClosing),
      );
      events = erased.events;
      total.events += events;
      total.resources += erased.resources;
    }
  }
}

/** Tells whether a resource is closed and old, is no part of another that is stored, and has no handler left to run. */
async function canPrune(reader: StoreReader, context: MirrorContext, kind: ResourceKind, id: string, upTo: Instant) {
  const record = await loadResource(reader, context, kind, id);
  if (!record || (ageOf(kind, record, bodyOf(kind, record.versions)) ?? Infinity) > upTo) return false;
  if ((await findParents(reader, context, { kind, record })).length > 0) return false;
  for (const each of [{ kind, record }, ...(await findParts(reader, context, kind, id))])
    if (await hasUnhandledEvents(reader, context, each.kind.name, each.record.id)) return false;
  return true;
}

/** The stores whose last purge succeeded. Any other may still hold what a failed call or a killed process deleted. */
const purgedStores = new WeakSet<Store>();

/** Runs an erasure, and then lets the store drop its own copies of what was deleted, even after a failure. */
async function purgeAfter(store: Store, when: 'always' | 'ifErased', work: (total: Erased) => Promise<void>) {
  const total = { resources: 0, events: 0 };
  try {
    await work(total);
  } finally {
    if (when === 'always' || total.resources + total.events > 0 || !purgedStores.has(store)) {
      purgedStores.delete(store);
      await store.purge?.();
      purgedStores.add(store);
    }
  }
  return total;
}

async function ensureAllIndexed(store: Store, context: MirrorContext): Promise<void> {
  for (const kind of mirroredKinds(context.profile)) await ensureIndexed(store, context, kind);
  await ensureEventsIndexed(store, context);
}

async function eraseHandledEvents(store: Store, context: MirrorContext, upTo: Instant, total: Erased) {
  const page = { maxRank: upTo, limit: BATCH };
  for (let count = BATCH; count === BATCH; total.events += count)
    count = await store.transact((transaction) => deleteHandledEvents(transaction, context, page));
}

/** Erases one resource. It purges even if nothing is found, because an earlier call may have been cut short after its deletions. */
export async function forgetResource(store: Store, context: MirrorContext, kind: ResourceKind, id: string) {
  await ensureAllIndexed(store, context);
  return purgeAfter(store, 'always', (total) => erase(store, context, kind, id, total));
}

export const forgetEvents = (store: Store, context: MirrorContext, upTo: Instant): Promise<Erased> =>
  purgeAfter(store, 'ifErased', (total) => eraseHandledEvents(store, context, upTo, total));

export async function prune(store: Store, context: MirrorContext, upTo: Instant): Promise<Erased> {
  await ensureAllIndexed(store, context);
  return purgeAfter(store, 'ifErased', async (total) => {
    for (const kind of mirroredKinds(context.profile)) {
      // The resources that are kept stay in the list, so the next page starts after them.
      for (let kept = 0, found = BATCH; found === BATCH;) {
        const page = { maxRank: upTo, offset: kept, limit: BATCH };
        const ids = await store.read((reader) => findByAge(reader, context, kind, page));
        found = ids.length;
        for (const id of ids) {
          if (await store.read((reader) => canPrune(reader, context, kind, id, upTo)))
            await erase(store, context, kind, id, total);
          else kept++;
        }
      }
    }
    await eraseHandledEvents(store, context, upTo, total);
  });
}
