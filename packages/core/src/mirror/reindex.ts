// The migration of the mirror's index: it gives resources that an earlier release stored the keys of this release.
// Each resource records the version of its keys, so a run that was cut short loses nothing, and instances may run together.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Store } from '../base/ports.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { findResources, INDEX, INDEX_VERSION, lockResource, saveResource } from './resources.ts';
import type { ResourceRecord } from './versions.ts';

/** The most resources that one transaction locks and writes. */
const BATCH = 100;

const isOutdated = ({ indexVersion }: ResourceRecord) => indexVersion !== INDEX_VERSION;

async function reindex(store: Store, context: MirrorContext, kind: ResourceKind): Promise<void> {
  const count = (key: string) => store.read((reader) => reader.count(collectionOf(context, kind.name), key));
  // In this order, a resource that is added between the two counts cannot hide an outdated one.
  const current = await count(INDEX.current);
  const total = await count(INDEX.all);
  if (current === total) return;
  // The pages are read from the last to the first. A deletion meanwhile then repeats a resource, and never skips one.
  for (let end = total; end > 0; end -= BATCH) {
    const page = { offset: Math.max(0, end - BATCH), limit: Math.min(end, BATCH) };
    const outdated = (await store.read((reader) => findResources(reader, context, kind, {}, page))).filter(isOutdated);
    if (outdated.length === 0) continue;
    await store.transact(async (transaction) => {
      for (const { id } of outdated) {
        const record = await lockResource(transaction, context, kind, id);
        if (record && isOutdated(record)) await saveResource(transaction, context, kind, record);
      }
    });
  }
}

const runsByMirror = new WeakMap<MirrorContext, Map<ResourceKind, Promise<void>>>();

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
  const runs = runsByMirror.get(context) ?? new Map<ResourceKind, Promise<void>>();
  const run = runs.get(kind) ?? reindex(store, context, kind);
  runsByMirror.set(context, runs.set(kind, run));
  const discard = () => void (runs.get(kind) === run && runs.delete(kind));
  signal?.addEventListener('abort', discard);
  run.catch(discard).finally(() => signal?.removeEventListener('abort', discard));
  return run;
}
