// Reads a notification, in any spelling that the specification shows.
import { parseInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { refusal } from '../base/wire/error.ts';
import { isObject, nestsDeeperThan, type JsonObject } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import { normalise } from '../base/wire/spellings.ts';
import { EVENT_TYPES, eventTypeOf, type EventType } from './event-types.ts';
import { asId, findKind, identityOf } from './kinds.ts';

export interface Envelope {
  /** In our own spelling, with unknown fields kept. */
  notification: NotificationBody;
  at: Instant;
  /** Absent for a type that the specification lacks. */
  type?: EventType;
  /** Absent where the event does not say which resource it is about. */
  subject?: { kind: ResourceKind; id: string; image: JsonObject };
}

function field<T>(body: JsonObject, name: string, expected: string, read: (value: unknown) => T | undefined): T {
  if (body[name] === undefined) throw refusal('MissingField', `A notification needs ${name}.`, `/${name}`);
  const value = read(body[name]);
  if (value === undefined) throw refusal('InvalidField', `${name} must be ${expected}.`, `/${name}`);
  return value;
}

/** The id in `productOrderManagement/v2/productOrder/123/additionalState`. */
function idInPath({ name }: ResourceKind, path: unknown): string | undefined {
  const steps = typeof path === 'string' ? path.split('/') : [];
  const at = steps.findIndex((step) => step.toLowerCase() === name.toLowerCase());
  return at < 0 ? undefined : asId(steps[at + 1]);
}

/** @throws Refusal for what is no notification at all. */
export function readEnvelope(sent: unknown, profile: Profile): Envelope {
  if (sent === undefined) throw refusal('MissingBody', 'Send a notification as JSON.');
  if (!isObject(sent) || nestsDeeperThan(sent, 2 * LIMITS.nesting))
    throw refusal('MalformedMessage', `A notification is a JSON object, nested at most ${2 * LIMITS.nesting} deep.`);
  const body = normalise(sent) as JsonObject;
  const eventId = field(body, 'eventId', 'text of 1 to 200 characters', asId);
  const sentType = field(body, 'eventType', 'text of 1 to 200 characters', asId);
  const at = field(body, 'eventTime', 'an ISO 8601 date-time', (time) =>
    typeof time === 'string' ? parseInstant(time) : undefined,
  );
  const event = field(body, 'event', 'an object', (value) => (isObject(value) ? value : undefined));

  const imageOf = (name: string) =>
    [event[findKind(name, profile)?.eventKey ?? name] ?? event[name]].flat().find(isObject);
  const type = eventTypeOf(sentType, profile, (name) => imageOf(name) !== undefined);
  const notification = { ...body, eventId, eventType: type ?? sentType } as unknown as NotificationBody;
  const kind = type && findKind(EVENT_TYPES[type][0], profile);
  const image = kind && imageOf(kind.name);
  const id = image && (identityOf(kind, image) ?? idInPath(kind, body.resourcePath));
  return {
    notification,
    at,
    type,
    subject: image && id ? { kind, id, image: { [kind.mirror?.idField ?? 'id']: id, ...image } } : undefined,
  };
}
