// Takes in one notification: recognises a repeat, updates the resource, and stores the event.
import type { StoreTransaction } from '../base/ports.ts';
import { contentDigest, etagOf } from '../base/wire/etag.ts';
import { isObject } from '../base/wire/json.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import { EVENT_TYPES, suggestProfileForEvent, type MirroredKind } from '../registry/events.ts';
import type { MirrorContext } from './context.ts';
import { looksWhole } from './images.ts';
import { lockEvent, saveEvent, type EventProblem, type InboxRecord, type Reception } from './inbox.ts';
import { parseNotification, type ParsedNotification } from './parse-notification.ts';
import { lockResource, updateResource } from './resources.ts';
import { isErasedEvent } from './tombstones.ts';
import type { ResourceUpdate } from './update.ts';
import { bodyOf } from './versions.ts';

export interface ReceivedEvent {
  record: InboxRecord;
  /** The same notification was stored before, or its resource is erased, so nothing changed. */
  repeat: boolean;
  /** Absent if the notification was not merged into a resource. */
  update?: ResourceUpdate;
}

const REUSED_ID: EventProblem = {
  type: 'reusedEventId',
  message: 'Another event came with this id. This one was not merged.',
};

const digestOf = ({ eventType, event }: NotificationBody) => contentDigest([eventType, event]);

/**
 * Tells whether the ETag is the hash of the image as it was sent, which proves that the image is whole. The body is
 * not normalised, so its `event` may be under a misspelt key.
 */
const etagProvesWhole = ({ event = {} }: Partial<NotificationBody>, etag: string | undefined) =>
  Object.values(event).some((image) => isObject(image) && etagOf(image) === etag);

function problemOf(
  { type, resource, notification }: ParsedNotification,
  update: ResourceUpdate | undefined,
  { profile }: MirrorContext,
): EventProblem | undefined {
  if (!type)
    return {
      type: 'unknownEventType',
      message: `The specification has no ${JSON.stringify(notification.eventType)}.${suggestProfileForEvent(notification.eventType, profile)}`,
    };
  if (!resource)
    return { type: 'unidentifiedResource', message: `The event carries no ${EVENT_TYPES[type].kind} with an id.` };
  if (update?.correctedTime) {
    const message = `An earlier notification about ${resource.kind.name} ${resource.id} had an eventTime in the future. Its time of arrival is used instead.`;
    return { type: 'eventTimeAhead', message };
  }
  const problem = update?.problem;
  if (!problem) return undefined;
  const step = `${resource.kind.name} ${resource.id} went from ${JSON.stringify(problem.from)} to ${JSON.stringify(problem.to.slice(0, 100))}`;
  const why =
    problem.type === 'forbiddenTransition' ? 'which its lifecycle forbids' : 'so a notification is late or lost';
  return { type: problem.type, message: `${step}, ${why}.` };
}

/**
 * Stores a notification and merges it into its resource, in the caller's transaction. An event that is not merged, or
 * that was recovered before it came, is stored as handled, so no handler runs for it.
 * @throws Refusal if the body is not a notification.
 */
export async function receiveNotification(
  transaction: StoreTransaction,
  context: MirrorContext,
  body: unknown,
  etag: string | undefined,
  { now, hasHandler }: Reception,
): Promise<ReceivedEvent> {
  const parsed = parseNotification(body, context.profile);
  const { notification, at, type, resource } = parsed;
  const kind = resource?.kind.name as MirroredKind | undefined;
  const event = { notification, at, kind, id: resource?.id, late: false };

  if (resource) {
    // Erasure takes the same lock, so it cannot come between this check and the saving.
    await lockResource(transaction, context, resource.kind, resource.id);
    if (await isErasedEvent(transaction, context, resource, notification.eventId, at))
      return { record: { ...event, key: notification.eventId, handled: true }, repeat: true };
  }

  const first = await lockEvent(transaction, context, notification.eventId);
  if (first) {
    if (digestOf(first.notification) === digestOf(notification)) return { record: first, repeat: true };
    // A different event has this eventId, so this one is stored under a key of its own.
    const key = `${notification.eventId}#${digestOf(notification)}`;
    const stored = await lockEvent(transaction, context, key);
    if (stored) return { record: stored, repeat: true };
    const record = { ...event, key, problem: REUSED_ID, handled: true };
    await saveEvent(transaction, context, record);
    return { record, repeat: false };
  }

  const update =
    type &&
    resource &&
    (await updateResource(transaction, context, resource.kind, resource.id, ({ versions }) => {
      const { purpose } = EVENT_TYPES[type];
      const mayBeWhole = etagProvesWhole(body as NotificationBody, etag) || purpose !== 'attributes';
      return {
        image: resource.image,
        etag,
        whole: mayBeWhole && looksWhole(resource.kind, resource.image, bodyOf(resource.kind, versions)),
        eventTime: at,
        eventType: type,
        receivedAt: now,
        announced: purpose === 'state',
        fieldPath: typeof notification.fieldPath === 'string' ? notification.fieldPath : undefined,
      };
    }));
  const record = {
    ...event,
    key: notification.eventId,
    late: update?.late ?? false,
    arrival: update?.arrival,
    problem: problemOf(parsed, update, context),
    handled: !update || update.wasRecovered || !hasHandler(notification.eventType),
  };
  await saveEvent(transaction, context, record);
  return { record, repeat: false, update };
}
