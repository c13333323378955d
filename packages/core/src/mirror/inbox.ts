// Every notification that came, and whether the operator's handler is done with it.
import type { Instant } from '../base/calendar/time.ts';
import type { StoreTransaction } from '../base/ports.ts';
import { contentDigest, etagOf } from '../base/wire/etag.ts';
import { isObject } from '../base/wire/json.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import type { Rules } from './decisions.ts';
import { readEnvelope, type Envelope } from './envelope.ts';
import { EVENT_TYPES, whoseEventType, type MirroredKind } from './event-types.ts';
import { looksWhole } from './kinds.ts';
import type { Reflected } from './reflection.ts';
import { ALL, collectionOf, shelve } from './shelf.ts';
import { bodyOf } from './versions.ts';

export const UNHANDLED = 'unhandled';
export const FLAWED = 'flawed';

/** Something odd about a notification that was stored all the same. It holds no customer data. */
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
  /** When it came, the mirror held a newer state already. */
  late: boolean;
  problem?: EventProblem;
  /** False until its handler has returned. */
  handled: boolean;
}

export interface InboxRecord extends StoredEvent {
  key: string;
  at: Instant;
  /** Names the version of the resource that it shows. */
  arrival?: number;
  /** A handler is running, or was when its process died. */
  busyUntil?: Instant;
}

export const inboxOf = (space: string): string => collectionOf(space, 'event');

export async function lockEvent(transaction: StoreTransaction, space: string, key: string) {
  await transaction.lock(`${inboxOf(space)}#${key}`);
  return (await transaction.get(inboxOf(space), key)) as InboxRecord | undefined;
}

export function saveEvent(transaction: StoreTransaction, space: string, record: InboxRecord): Promise<void> {
  const keys = [ALL, record.handled ? 'handled' : UNHANDLED, ...(record.problem ? [FLAWED] : [])];
  return transaction.put(inboxOf(space), record.key, record, { keys, rank: record.at });
}

function problemOf(
  { type, subject, notification }: Envelope,
  fault: Reflected['fault'],
  { profile }: Rules,
): EventProblem | undefined {
  if (!type)
    return {
      type: 'unknownEventType',
      message: `The specification has no ${JSON.stringify(notification.eventType)}.${whoseEventType(notification.eventType, profile)}`,
    };
  if (!subject)
    return { type: 'unidentifiedResource', message: `The event carries no ${EVENT_TYPES[type][0]} with an id.` };
  if (!fault) return undefined;
  const step = `${subject.kind.name} ${subject.id} went from ${JSON.stringify(fault.from)} to ${JSON.stringify(fault.to.slice(0, 100))}`;
  const why =
    fault.type === 'forbiddenTransition' ? 'which its lifecycle forbids' : 'so a notification is late or lost';
  return { type: fault.type, message: `${step}, ${why}.` };
}

export interface Arrival {
  record: InboxRecord;
  repeat: boolean;
  reflected?: Reflected;
}

/** Stores a notification and merges it into its resource, both or neither. */
export async function admit(
  transaction: StoreTransaction,
  rules: Rules,
  sent: unknown,
  etag: string | undefined,
): Promise<Arrival> {
  const envelope = readEnvelope(sent, rules.profile);
  const { notification, at, type, subject } = envelope;
  const { space } = rules;
  const named = {
    notification,
    at,
    kind: subject?.kind.name as MirroredKind | undefined,
    id: subject?.id,
    late: false,
  };

  const first = await lockEvent(transaction, space, notification.eventId);
  if (first) {
    const gist = ({ eventType, event }: NotificationBody) => contentDigest([eventType, event]);
    if (gist(first.notification) === gist(notification)) return { record: first, repeat: true };
    const key = `${notification.eventId}#${gist(notification)}`;
    const again = await lockEvent(transaction, space, key);
    const problem = {
      type: 'reusedEventId',
      message: 'Another event came with this id. This one was not merged.',
    } as const;
    const record = again ?? { ...named, key, problem, handled: true };
    if (!again) await saveEvent(transaction, space, record);
    return { record, repeat: again !== undefined };
  }

  const reflected =
    type &&
    subject &&
    (await shelve(transaction, rules, subject.kind, subject.id, ({ versions }) => {
      const { kind, image } = subject;
      const purpose = EVENT_TYPES[type][1];
      // An image that hashes to the resource's ETag is surely all of it.
      const proven = Object.values((sent as NotificationBody).event).some(
        (each) => isObject(each) && etagOf(each) === etag,
      );
      return {
        image,
        etag,
        whole: (proven || purpose !== 'attributes') && looksWhole(kind, image, bodyOf(kind, versions)),
        eventTime: at,
        announced: purpose === 'state',
        fieldPath: typeof notification.fieldPath === 'string' ? notification.fieldPath : undefined,
      };
    }));
  const problem = problemOf(envelope, reflected?.fault, rules);
  const record = {
    ...named,
    key: notification.eventId,
    late: reflected?.late ?? false,
    arrival: reflected?.arrival,
    problem,
    handled: !reflected,
  };
  await saveEvent(transaction, space, record);
  return { record, repeat: false, reflected };
}
