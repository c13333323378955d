// Reads a notification, in any spelling that the specification shows.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { refusal } from '../base/wire/error.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import { normalise } from '../base/wire/spellings.ts';
import { EVENT_TYPES, eventTypeOf, type EventType } from '../registry/events.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { checkNotificationSize } from './bounds.ts';
import { asId, asInstant, idFieldOf, idIn } from './images.ts';
import { findKind } from './kinds.ts';

export interface ParsedNotification {
  /** In this library's spelling, with unknown fields kept. */
  notification: NotificationBody;
  /** Its `eventTime`. */
  at: Instant;
  /** Absent if the specification has no such type. */
  type?: EventType;
  /** The resource that it is about. Absent if the notification does not identify one. */
  resource?: { kind: ResourceKind; id: string; image: JsonObject };
}

function requiredField<T>(
  body: JsonObject,
  name: string,
  expected: string,
  read: (value: unknown) => T | undefined,
): T {
  if (body[name] === undefined) throw refusal('MissingField', `A notification needs ${name}.`, `/${name}`);
  const value = read(body[name]);
  if (value === undefined) throw refusal('InvalidField', `${name} must be ${expected}.`, `/${name}`);
  return value;
}

/** Returns the id in a `resourcePath`, such as 123 in `productOrderManagement/v2/productOrder/123/additionalState`. */
function idInPath({ name }: ResourceKind, path: unknown): string | undefined {
  const steps = typeof path === 'string' ? path.split('/') : [];
  const at = steps.findIndex((step) => step.toLowerCase() === name.toLowerCase());
  return at < 0 ? undefined : asId(steps[at + 1]);
}

/** @throws Refusal if the body is not a notification. An unknown type or resource is not an error. */
export function parseNotification(sent: unknown, profile: Profile): ParsedNotification {
  if (sent === undefined) throw refusal('MissingBody', 'Send a notification as JSON.');
  if (!isObject(sent)) throw refusal('MalformedMessage', 'A notification is a JSON object.');
  checkNotificationSize(sent);
  const body = normalise(sent) as JsonObject;
  const eventId = requiredField(body, 'eventId', 'text of 1 to 200 characters', asId);
  const sentType = requiredField(body, 'eventType', 'text of 1 to 200 characters', asId);
  const at = requiredField(body, 'eventTime', 'an ISO 8601 date-time', asInstant);
  const event = requiredField(body, 'event', 'an object', (value) => (isObject(value) ? value : undefined));

  const imageOf = (name: string) =>
    [event[findKind(name, profile)?.eventKey ?? name] ?? event[name]].flat().find(isObject);
  const type = eventTypeOf(sentType, profile, (name) => imageOf(name) !== undefined);
  const notification = { ...body, eventId, eventType: type ?? sentType } as unknown as NotificationBody;
  const kind = type && findKind(EVENT_TYPES[type].kind, profile);
  const image = kind && imageOf(kind.name);
  const id = image && (idIn(kind, image) ?? idInPath(kind, body.resourcePath));
  return {
    notification,
    at,
    type,
    resource: image && id ? { kind, id, image: { [idFieldOf(kind)]: id, ...image } } : undefined,
  };
}
