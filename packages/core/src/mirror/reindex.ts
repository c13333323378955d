// The migration of the mirror's index: it gives the records that an earlier release stored the keys of this release.
// Each record holds the version of its keys, so a run that was cut short loses nothing, and instances may run together.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store, StoreTransaction } from '../base/ports.ts';
import { collectionOf, CURRENT_INDEX, INDEX_VERSION, type MirrorContext } from './context.ts';
import { inboxOf, lockEvent, saveEvent, type InboxRecord } from './inbox.ts';
import { INDEX, lockResource, saveResource } from './resources.ts';
import type { ResourceRecord } from './versions.ts';

/** The most records that one transaction locks and writes. */
const BATCH = 100;

interface Indexed {
  indexVersion?: number;
}

const isOutdated = ({ indexVersion }: Indexed) => indexVersion !== INDEX_VERSION;

/** Locks a record, and saves it again if it is still outdated. */
type Renew<Stored> = (transaction: StoreTransaction, outdated: Stored) => Promise<void>;

async function reindex<Stored extends Indexed>(store: Store, collection: string, renew: Renew<Stored>): Promise<void> {
  const count = (key: string) => store.read((reader) => reader.count(collection, key));
  // In this order, a record that is added between the two counts cannot hide an outdated one.
  const current = await count(CURRENT_INDEX);
  const total = await count(INDEX.all);
  if (current === total) return;
  let renewed = 0;
  // The pages are read from the last to the first. A deletion meanwhile then repeats a record, and never skips one.
  for (let end = total; end > 0; end -= BATCH) {
    const page = { offset: Math.max(0, end - BATCH), limit: Math.min(end, BATCH) };
    const records = (await store.read((reader) => reader.find(collection, INDEX.all, page))) as Stored[];
    const outdated = records.filter(isOutdated);
    if (outdated.length === 0) continue;
    renewed += outdated.length;
    await store.transact(async (transaction) => {
      for (const record of outdated) await renew(transaction, record);
    });
  }
  // An event is ranked by its time, so one that arrives meanwhile can push another onto a page that was already read.
  if (renewed > 0) await reindex(store, collection, renew);
}

const runsByMirror = new WeakMap<MirrorContext, Map<string, Promise<void>>>();

function reindexOnce<Stored extends Indexed>(
  store: Store,
  context: MirrorContext,
  collection: string,
  renew: Renew<Stored>,
  signal?: AbortSignal,
): Promise<void> {
  const runs = runsByMirror.get(context) ?? new Map<string, Promise<void>>();
  const run = runs.get(collection) ?? reindex(store, collection, renew);
  runsByMirror.set(context, runs.set(collection, run));
  const discard = () => void (runs.get(collection) === run && runs.delete(collection));
  signal?.addEventListener('abort', discard);
  run.catch(discard).finally(() => signal?.removeEventListener('abort', discard));
  return run;
}

/**
 * Resolves when all of a kind's resources have the present index keys. Await it, outside any transaction, before you
 * search by a key that version 1 lacked. It reads the store once for each mirror and kind, and again after a failure.
 * @param signal Aborts when the caller stops waiting. The run may be stuck, so the next caller starts its own.
 */
export function ensureIndexed(
  store: Store,
  context: MirrorContext,
  kind: ResourceKind,
  signal?: AbortSignal,
): Promise<void> {
  const renew: Renew<ResourceRecord> = async (transaction, { id }) => {
    const record = await lockResource(transaction, context, kind, id);
    if (record && isOutdated(record)) await saveResource(transaction, context, kind, record);
  };
  return reindexOnce(store, context, collectionOf(context, kind.name), renew, signal);
}

/** Resolves when all events have the present index keys, as `ensureIndexed` does for resources. */
export const ensureEventsIndexed = (store: Store, context: MirrorContext): Promise<void> =>
  reindexOnce<InboxRecord>(store, context, inboxOf(context), async (transaction, { key }) => {
    const record = await lockEvent(transaction, context, key);
    if (record && isOutdated(record)) await saveEvent(transaction, context, record);
  });
