// The store's side of reconciling and upkeep. The listener makes the requests.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FindOptions, Store } from '../base/ports.ts';
import type { JsonObject } from '../base/wire/json.ts';
import type { MirroredKind } from '../registry/events.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import type { Decision } from './decisions.ts';
import type { InboxRecord, Reception } from './inbox.ts';
import { kindNamed, mirroredKinds, tryCall } from './kinds.ts';
import { TO_DO } from './open.ts';
import { recoverEvents, withPastAsMissed } from './recovery.ts';
import { ensureIndexed } from './reindex.ts';
import { loadResource, lockResource, saveResource } from './resources.ts';
import { lastChangeOf } from './retention.ts';
import { possibleStatesOf } from './states.ts';
import type { Tracking } from './tracking.ts';
import { bodyOf, type ResourceRecord } from './versions.ts';

export interface ResourceKey {
  kind: MirroredKind;
  id: string;
}

export interface ResourceToDo extends ResourceKey, Pick<Tracking, 'checkedAt' | 'heardAt'> {
  /** When its state should end by itself, by the policy. */
  dueAt?: Instant;
}

/** How far a list has been read. It is stored, so its names stay. */
export interface ListPosition {
  offset: number;
  checkedAt: Instant;
}

export interface Reconciling {
  kinds: readonly MirroredKind[];
  /** Migrates the index of an older store. */
  prepare(signal: AbortSignal): Promise<void>;
  /** Returns a page of the resources that are to be read, recovered, or followed to their products. */
  find(toDo: keyof typeof TO_DO, kind: MirroredKind, page: FindOptions): Promise<ResourceToDo[]>;
  load(key: ResourceKey): Promise<{ body: JsonObject; tracking: Tracking } | undefined>;
  /** Claims a resource for a read. Returns false if another instance has claimed it since it was found. */
  take(resource: ResourceToDo, checkedAt: Instant): Promise<boolean>;
  /** Changes fields of a resource's tracking. */
  note(key: ResourceKey, change: Tracking): Promise<void>;
  /** If no handler knows of a resource, marks its notifications as missed: all, or only those of its present state. */
  adopt(key: ResourceKey, options?: { wholeLife: boolean }): Promise<void>;
  recover(key: ResourceKey, reception: Reception): Promise<InboxRecord[]>;
  /** Records that the operator has been warned of a deadline. Returns false if that was done before. */
  takeWarning(decision: Decision): Promise<boolean>;
  listPositions(): Promise<Record<string, ListPosition | undefined>>;
  saveListPosition(list: string, position: ListPosition): Promise<void>;
}

/** Returns when a state should end by itself. It counts from the state's first version, so it may be late, never early. */
function dueAtOf(kind: ResourceKind, { id, versions }: ResourceRecord, context: MirrorContext): Instant | undefined {
  const body = bodyOf(kind, versions);
  const { lifecycle, states: [state] = [] } = possibleStatesOf(kind, body) ?? {};
  if (!lifecycle || state === undefined) return undefined;
  const first = versions[versions.findLastIndex(({ states }) => states && !states.includes(state)) + 1];
  const enteredAt = first?.eventTime ?? first?.answeredAt;
  if (enteredAt === undefined) return undefined;
  const resource = { id, owner: context.operator, lifecycle: lifecycle.name, state, body, data: {}, history: [] };
  const timers = tryCall(() => kind.timers?.({ ...resource, enteredAt, updatedAt: enteredAt }, context)) ?? [];
  return timers.length === 0 ? undefined : Math.min(...timers.map(({ at }) => at));
}

export function createReconciling(store: Store, context: MirrorContext): Reconciling {
  const kinds = mirroredKinds(context.profile);
  const kindOf = (name: string) => kindNamed(name, context.profile);
  const lists = collectionOf(context, 'listPosition');

  /** Locks a resource, and saves what `change` returns. Returns false if it is not stored, or `change` returns undefined. */
  const revise = (key: ResourceKey, change: (record: ResourceRecord) => ResourceRecord | undefined) =>
    store.transact(async (transaction) => {
      const stored = await lockResource(transaction, context, kindOf(key.kind), key.id);
      const record = stored && change(stored);
      if (record) await saveResource(transaction, context, kindOf(key.kind), record);
      return record !== undefined;
    });

  const noteIf = (key: ResourceKey, change: Tracking, holds: (tracking: Tracking) => boolean) =>
    revise(key, ({ tracking = {}, ...record }) =>
      holds(tracking) ? { ...record, tracking: { ...tracking, ...change } } : undefined,
    );

  return {
    kinds: kinds.map(({ name }) => name as MirroredKind),
    async prepare(signal) {
      for (const kind of kinds) await ensureIndexed(store, context, kind, signal);
    },
    async find(toDo, kind, page) {
      const records = (await store.read((reader) =>
        reader.find(collectionOf(context, kind), TO_DO[toDo], page),
      )) as ResourceRecord[];
      return records.map((record) => ({
        kind,
        id: record.id,
        checkedAt: record.tracking?.checkedAt,
        heardAt: record.tracking?.heardAt ?? lastChangeOf(record),
        dueAt: toDo === 'read' ? dueAtOf(kindOf(kind), record, context) : undefined,
      }));
    },
    async load({ kind, id }) {
      const record = await store.read((reader) => loadResource(reader, context, kindOf(kind), id));
      return record && { body: bodyOf(kindOf(kind), record.versions), tracking: record.tracking ?? {} };
    },
    take: (resource, checkedAt) =>
      noteIf(resource, { checkedAt }, (tracking) => tracking.checkedAt === resource.checkedAt),
    note: async (key, change) => void (await noteIf(key, change, () => true)),
    adopt: async (key, options) =>
      void (await revise(key, (record) => withPastAsMissed(kindOf(key.kind), record, options))),
    recover: ({ kind, id }, reception) =>
      store.transact((transaction) => recoverEvents(transaction, context, kindOf(kind), id, reception)),
    takeWarning: (decision) => noteIf(decision, { warned: true }, ({ warned }) => !warned),
    async listPositions() {
      const stored = (await store.read((reader) => reader.find(lists, 'all'))) as (ListPosition & { list: string })[];
      return Object.fromEntries(stored.map(({ list, ...position }) => [list, position]));
    },
    saveListPosition: (list, position) =>
      store.transact(async (transaction) => {
        await transaction.lock(`${lists}#${list}`);
        await transaction.put(lists, list, { list, ...position }, { keys: ['all'] });
      }),
  };
}
