// The notifications in the store, each with a record of whether the operator's handler has finished with it.
import type { Instant } from '../base/calendar/time.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import type { MirroredKind } from '../registry/events.ts';
import { collectionOf, type MirrorContext } from './context.ts';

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
}

/** The index keys. They are stored, so their values stay. */
const INDEX = { all: 'all', handled: 'handled', unhandled: 'unhandled', problems: 'flawed' };

const inboxOf = (context: MirrorContext) => collectionOf(context, 'event');

export const toStoredEvent = ({ key, at, arrival, busyUntil, ...event }: InboxRecord): StoredEvent => event;

/** Returns a page of events, in the order of `eventTime`. */
export const findEvents = (reader: StoreReader, context: MirrorContext, which: keyof typeof INDEX, page: FindOptions) =>
  reader.find(inboxOf(context), INDEX[which], page) as Promise<InboxRecord[]>;

/** Locks a key until the transaction ends, and returns the event that has it, if any. */
export async function lockEvent(transaction: StoreTransaction, context: MirrorContext, key: string) {
  await transaction.lock(`${inboxOf(context)}#${key}`);
  return (await transaction.get(inboxOf(context), key)) as InboxRecord | undefined;
}

export function saveEvent(transaction: StoreTransaction, context: MirrorContext, record: InboxRecord): Promise<void> {
  const keys = [
    INDEX.all,
    record.handled ? INDEX.handled : INDEX.unhandled,
    ...(record.problem ? [INDEX.problems] : []),
  ];
  return transaction.put(inboxOf(context), record.key, record, { keys, rank: record.at });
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
  for (const { key } of records) await transaction.delete(inboxOf(context), key);
  return records.length;
}
