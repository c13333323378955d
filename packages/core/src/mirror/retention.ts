// What erasure must know about a resource: what it is part of, whether it is closed, and how old it is.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import { referredId } from '../base/wire/common.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { collectionOf, type MirrorContext } from './context.ts';
import { asId } from './images.ts';
import { tryCall } from './kinds.ts';
import { isFinal } from './states.ts';
import type { ResourceRecord } from './versions.ts';

/** Returns the id of the resource that a task refers to. */
export function parentIdIn({ mirror }: ResourceKind, body: JsonObject): string | undefined {
  const reference = mirror?.partOf?.field === undefined ? undefined : body[mirror.partOf.field];
  return isObject(reference) ? asId(tryCall(() => referredId(reference))) : undefined;
}

/** Returns when a resource comes to rest in a state that is not final, if it does. */
export const closesAt = ({ mirror }: ResourceKind, body: JsonObject) => tryCall(() => mirror?.closesAt?.(body));

/** Tells whether a resource is final, or in a state that it normally never leaves. */
export const isClosed = (kind: ResourceKind, body: JsonObject): boolean =>
  isFinal(kind, body) || closesAt(kind, body) !== undefined;

/** Returns when the mirror last learnt something new about a resource, by the service's clock. */
export function lastChangeOf({ versions }: ResourceRecord): Instant | undefined {
  const times = versions.flatMap(({ eventTime, answeredAt, updatedAt }) =>
    [eventTime, answeredAt, updatedAt].filter((time) => time !== undefined),
  );
  return times.length === 0 ? undefined : Math.max(...times);
}

/**
 * Returns the time from which a resource's age is counted, or undefined if pruning must leave it. A part has an age in
 * any state, because the last steps of a work order are not notified.
 */
export function ageOf(kind: ResourceKind, record: ResourceRecord, body: JsonObject): Instant | undefined {
  const changedAt = lastChangeOf(record);
  if (changedAt === undefined) return undefined;
  if (kind.mirror?.partOf || isFinal(kind, body)) return changedAt;
  const closedAt = closesAt(kind, body);
  return closedAt === undefined ? undefined : Math.max(changedAt, closedAt);
}

/** Ages have a collection of their own, because a record has one rank, and a resource's rank orders `mirror.list`. */
const agesOf = (context: MirrorContext, kind: ResourceKind) => collectionOf(context, `${kind.name}:age`);

export function saveAge(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  age: Instant | undefined,
): Promise<void> {
  if (age === undefined) return transaction.delete(agesOf(context, kind), id);
  return transaction.put(agesOf(context, kind), id, id, { keys: ['all'], rank: age });
}

/** Returns the ids of the resources that have an age, the oldest first. */
export const findByAge = (reader: StoreReader, context: MirrorContext, kind: ResourceKind, page: FindOptions) =>
  reader.find(agesOf(context, kind), 'all', page) as Promise<string[]>;
