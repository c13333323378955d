import type { EventType, Mirror, MirroredBodies, MirroredKind, NotificationBody } from '@mwdk/core';
import { EVENT_TYPES, isEventType } from '@mwdk/core/operator/event-types.ts';
import type { InboxRecord } from '@mwdk/core/operator/inbox.ts';
import { intakeOf } from '@mwdk/core/operator/mirror.ts';
import { quote } from '@mwdk/core/wire/json.ts';

type KindOf<Type extends EventType> = (typeof EVENT_TYPES)[Type][0];

/** What a handler is given. */
export interface ListenerEvent<Type extends EventType = EventType> {
  type: Type;
  kind: KindOf<Type>;
  /** The resource's id; a work order's `externalId`. */
  id: string;
  /** As the mirror holds it now, with this event merged in. */
  resource: MirroredBodies[KindOf<Type>];
  notification: NotificationBody;
  /** The mirror knows a newer state than this event shows, so what it asks for may be settled already. */
  late: boolean;
}

export type Handlers = { [Type in EventType]?: (event: ListenerEvent<Type>) => unknown };

export function checkHandlers(handlers: Handlers): void {
  for (const [name, handler] of Object.entries(handlers)) {
    if (!isEventType(name))
      throw new TypeError(`There is no event type ${quote(name)}. Use one of: ${Object.keys(EVENT_TYPES).join(', ')}.`);
    if (handler !== undefined && typeof handler !== 'function')
      throw new TypeError(`The handler of ${name} is no function.`);
  }
}

export const handlerFor = (handlers: Handlers, { notification }: InboxRecord) =>
  handlers[notification.eventType as EventType] as ((event: ListenerEvent) => unknown) | undefined;

export async function eventFor(mirror: Mirror, record: InboxRecord): Promise<ListenerEvent> {
  const { notification, id = '' } = record;
  const kind = record.kind as MirroredKind;
  const { body, late } = await intakeOf(mirror).present(record);
  return {
    type: notification.eventType as EventType,
    kind,
    id,
    resource: body as ListenerEvent['resource'],
    notification,
    late,
  };
}
