// The notifications in the store, each with a record of whether the operator's handler has finished with it.
import { formatInstant, type Instant } from '../base/calendar/time.ts';
import type { FindOptions, StoreReader, StoreTransaction } from '../base/ports.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import type { MirroredKind } from '../registry/events.ts';
import { collectionOf, CURRENT_INDEX, INDEX_VERSION, type MirrorContext } from './context.ts';

/** A problem with a notification that was nevertheless stored. It holds no customer data. */
export interface EventProblem {
  type:
    | 'unknownEventType'
    | 'unidentifiedResource'
    | 'forbiddenTransition'
    | 'skippedTransition'
    | 'reusedEventId'
    | 'eventTimeAhead';
  message: string;
}

/** A notification as the mirror stored it. */
export interface StoredEvent {
  /** The notification, in the spelling that this library writes. */
  notification: NotificationBody;
  kind?: MirroredKind;
  id?: string;
  /** The mirror already held a newer state when this notification came. */
  late: boolean;
  problem?: EventProblem;
  /** False until its handler has returned, or it is dismissed. */
  handled: boolean;
  /** Reconciling stored it in place of a notification that did not come. */
  recovered?: boolean;
  /** True if the event was given up with `listener.dismiss`. */
  dismissed?: boolean;
  /** How often its handler was started. */
  attempts?: number;
  /** What the last failed run threw, as text. It may hold customer data. */
  lastError?: string;
  /** When upkeep may run its handler again. */
  nextAttemptAt?: string;
}

/** What the mirror must know of the listener that stores an event. */
export interface Reception {
  now: Instant;
  /** An event with no handler is stored as handled. */
  hasHandler(type: string): boolean;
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
  /** When the pause after a failed run ends. */
  retryAt?: Instant;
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

export const toStoredEvent = ({
  key,
  at,
  arrival,
  busyUntil,
  retryAt,
  indexVersion,
  ...event
}: InboxRecord): StoredEvent => (retryAt === undefined ? event : { ...event, nextAttemptAt: formatInstant(retryAt) });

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

export interface Claim {
  now: Instant;
  until: Instant;
  /** If true, an event is not claimed until its pause after a failure is over. */
  backoff: boolean;
}

/** Claims an event for one run of its handler, and returns that run's number. Returns undefined if it may not run now. */
export async function claimEvent(
  transaction: StoreTransaction,
  context: MirrorContext,
  key: string,
  { now, until, backoff }: Claim,
): Promise<number | undefined> {
  const record = await lockEvent(transaction, context, key);
  if (!record || record.handled || (record.busyUntil ?? now) > now) return undefined;
  if (backoff && (record.retryAt ?? now) > now) return undefined;
  const attempts = (record.attempts ?? 0) + 1;
  await saveEvent(transaction, context, { ...record, attempts, busyUntil: until, retryAt: undefined });
  return attempts;
}

export interface RunFailure {
  /** The run's number, from `claimEvent`. */
  attempt: number;
  error: string;
  retryAt: Instant;
  /** The handler is out of time but has not ended, so the claim stays. */
  stillRunning: boolean;
}

/** Records that a run failed, and ends its claim. It does nothing if a later run has claimed the event. */
export async function failEvent(
  transaction: StoreTransaction,
  context: MirrorContext,
  key: string,
  { attempt, error, retryAt, stillRunning }: RunFailure,
): Promise<void> {
  const record = await lockEvent(transaction, context, key);
  if (!record || record.handled || record.attempts !== attempt) return;
  const busyUntil = stillRunning ? record.busyUntil : undefined;
  await saveEvent(transaction, context, { ...record, lastError: error, retryAt, busyUntil });
}

/** Marks an event as handled. Returns false if it is not stored, or was handled already. */
export async function completeEvent(
  transaction: StoreTransaction,
  context: MirrorContext,
  key: string,
  marks?: Pick<StoredEvent, 'dismissed'>,
): Promise<boolean> {
  const record = await lockEvent(transaction, context, key);
  if (!record || record.handled) return false;
  await saveEvent(transaction, context, {
    ...record,
    ...marks,
    handled: true,
    busyUntil: undefined,
    retryAt: undefined,
  });
  return true;
}

/** Returns the number of unhandled events, and the `eventTime` of the oldest. */
export async function countUnhandled(reader: StoreReader, context: MirrorContext) {
  const [first] = await findEvents(reader, context, 'unhandled', { limit: 1 });
  const count = await reader.count(inboxOf(context), INDEX.unhandled);
  return { count, ...(first && { oldest: formatInstant(first.at) }) };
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
