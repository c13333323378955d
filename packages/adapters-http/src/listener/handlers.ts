import type { EventType, Mirror, MirroredBodies, MirroredKind, NotificationBody, ProfileName } from '@mwdk/core';
import {
  eventTypesOf,
  mirrorInternalsOf,
  suggestProfileForEvent,
  type EVENT_TYPES,
  type InboxRecord,
} from '@mwdk/core/mirror';
import type { Profile } from '@mwdk/core/registry';
import { quote } from '@mwdk/core/wire';

type KindOf<Type extends EventType> = (typeof EVENT_TYPES)[Type]['kind'];

/** An event, as a handler receives it. */
export interface ListenerEvent<Type extends EventType = EventType> {
  type: Type;
  kind: KindOf<Type>;
  /** The resource's id. For a work order it is the `externalId`. */
  id: string;
  /** The resource as the mirror holds it now, with this event merged in. */
  resource: MirroredBodies<Type extends `appointment${string}` ? 'tmf646' : 'opl'>[KindOf<Type>];
  notification: NotificationBody;
  /** True if the mirror knows a newer state than this event shows, so the event's question may already be answered. */
  late: boolean;
}

/** A `ListenerEvent`, with what the listener knows about this run. */
export interface HandlerEvent<Type extends EventType = EventType> extends ListenerEvent<Type> {
  /**
   * True if the notification never came. Reconciling then made `notification` from the resource, and it has no
   * `fieldPath`.
   */
  recovered: boolean;
  /** Aborts after `handlerTimeoutMs`. Pass it to the calls that the handler makes. */
  signal: AbortSignal;
}

/** Your handlers of notifications, each under its event type. */
export type Handlers = { [Type in EventType]?: (event: HandlerEvent<Type>) => unknown };

export function checkHandlers(handlers: Handlers, profile: Profile): void {
  const types: readonly string[] = eventTypesOf(profile);
  for (const [name, handler] of Object.entries(handlers)) {
    if (!types.includes(name))
      throw new TypeError(
        `There is no event type ${quote(name)}.${suggestProfileForEvent(name, profile)} Use one of: ${types.join(', ')}.`,
      );
    if (handler !== undefined && typeof handler !== 'function')
      throw new TypeError(`The handler of ${name} is not a function.`);
  }
}

export const handlerFor = (handlers: Handlers, type: string) =>
  handlers[type as EventType] as ((event: HandlerEvent) => unknown) | undefined;

export async function eventFor(
  mirror: Mirror<ProfileName>,
  record: InboxRecord,
): Promise<Omit<HandlerEvent, 'signal'>> {
  const { notification, id = '' } = record;
  const kind = record.kind as MirroredKind;
  const { body, late } = await mirrorInternalsOf(mirror).currentResource(record);
  return {
    type: notification.eventType as EventType,
    kind,
    id,
    resource: body as ListenerEvent['resource'],
    notification,
    late,
    recovered: record.recovered ?? false,
  };
}
