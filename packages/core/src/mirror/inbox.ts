// The notifications in the store, each with a record of whether the operator's handler has finished with it.
import type { Instant } from '../base/calendar/time.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import type { MirroredKind } from '../registry/events.ts';
import { collectionOf, CURRENT_INDEX, INDEX_VERSION, type MirrorContext } from './context.ts';

/** A problem with a notification that was nevertheless stored. It holds no customer data. */
export interface EventProblem {
  type: 'unknownEventType' | 'unidentifiedResource' | 'forbiddenTransition' | 'skippedTransition' | 'reusedEventId';
  message: string;
}

/** A notification as the mirror stored it. */
export interface StoredEvent {
  /** In the spelling that this library writes. */
  notification: NotificationBody;
  kind?: MirroredKind;
  id?: string;
  /** The mirror already held a newer state when this notification came. */
  late: boolean;
  problem?: EventProblem;
  /** False until its handler has returned. */
  handled: boolean;
}

/** A stored event, with the fields that users do not see. */
export interface InboxRecord extends StoredEvent {
  /** Its id in the store: the `eventId`, followed by a hash if another event had that `eventId` first. */
  key: string;
  /** Its `eventTime`. */
  at: Instant;
  /** The `arrival` of the resource's version that it shows. */
  arrival?: number;
  /** Set while a run of the handler has claimed the event. The claim expires at this time, in case the process dies. */
  busyUntil?: Instant;
  /** The version of the index keys that it was saved with. Absent in version 1. */
  indexVersion?: number;
}

/** The index keys. They are stored, so their values stay. */
const INDEX = { all: 'all', handled: 'handled', unhandled: 'unhandled', problems: 'flawed' };
/** The key of a resource's events. Version 1 lacks it. */
const about = (kind: string, id: string) => `about:${kind}:${id}`;
/** The key of those among them that are unhandled. */
const unhandledAbout = (kind: string, id: string) => `unhandled:${kind}:${id}`;

export const inboxOf = (context: MirrorContext) => collectionOf(context, 'event');

export const toStoredEvent = ({ key, at, arrival, busyUntil, indexVersion, ...event }: InboxRecord): StoredEvent =>
  event;

/** Returns a page of events, in the order of `eventTime`. */
export const findEvents = (reader: StoreReader, context: MirrorContext, which: keyof typeof INDEX, page: FindOptions) =>
  reader.find(inboxOf(context), INDEX[which], page) as Promise<InboxRecord[]>;

/** Locks a key until the transaction ends, and returns the event that has it, if any. */
export async function lockEvent(transaction: StoreTransaction, context: MirrorContext, key: string) {
  await transaction.lock(`${inboxOf(context)}#${key}`);
  return (await transaction.get(inboxOf(context), key)) as InboxRecord | undefined;
}

export function saveEvent(transaction: StoreTransaction, context: MirrorContext, record: InboxRecord): Promise<void> {
  const { kind, id = '' } = record;
  const keys = [
    INDEX.all,
    CURRENT_INDEX,
    ...(kind ? [about(kind, id)] : []),
    ...(kind && !record.handled ? [unhandledAbout(kind, id)] : []),
    record.handled ? INDEX.handled : INDEX.unhandled,
    ...(record.problem ? [INDEX.problems] : []),
  ];
  return transaction.put(
    inboxOf(context),
    record.key,
    { ...record, indexVersion: INDEX_VERSION },
    { keys, rank: record.at },
  );
}

/** Claims an event for one run of its handler. Returns false if it is handled, or if another run's claim still holds. */
export async function claimEvent(
  transaction: StoreTransaction,
  context: MirrorContext,
  key: string,
  { now, until }: { now: Instant; until: Instant },
): Promise<boolean> {
  const record = await lockEvent(transaction, context, key);
  if (!record || record.handled || (record.busyUntil ?? now) > now) return false;
  await saveEvent(transaction, context, { ...record, busyUntil: until });
  return true;
}

/** Ends the claim on an event, and records whether its handler succeeded. A handled event stays handled. */
export async function releaseEvent(
  transaction: StoreTransaction,
  context: MirrorContext,
  key: string,
  { handled }: { handled: boolean },
): Promise<void> {
  const record = await lockEvent(transaction, context, key);
  if (record?.handled === false) await saveEvent(transaction, context, { ...record, handled, busyUntil: undefined });
}

/** Deletes a page of handled events, and returns their number. */
export async function deleteHandledEvents(transaction: StoreTransaction, context: MirrorContext, page: FindOptions) {
  const records = await findEvents(transaction, context, 'handled', page);
  await deleteEvents(transaction, context, records);
  return records.length;
}

/** Deletes up to `limit` of a resource's events, handled or not, and returns their `eventId`s. */
export async function deleteEventsAbout(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: string,
  id: string,
  limit: number,
) {
  const records = (await transaction.find(inboxOf(context), about(kind, id), { limit })) as InboxRecord[];
  await deleteEvents(transaction, context, records);
  return records.map(({ notification }) => notification.eventId);
}

async function deleteEvents(transaction: StoreTransaction, context: MirrorContext, records: InboxRecord[]) {
  for (const { key } of records) {
    // Without the lock, a transaction that has read the event could save it again.
    await transaction.lock(`${inboxOf(context)}#${key}`);
    await transaction.delete(inboxOf(context), key);
  }
}

export const hasUnhandledEvents = async (reader: StoreReader, context: MirrorContext, kind: string, id: string) =>
  (await reader.count(inboxOf(context), unhandledAbout(kind, id))) > 0;
