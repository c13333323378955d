// Where a notification goes: to the operator's one URL, and to each listener of the profile's hub, if it has one.
import { REGISTERED } from '../../apis/appointment-tmf646/codecs.ts';
import { isSubscribedTo } from '../../apis/appointment-tmf646/hub.ts';
import type { Work } from '../engine/work.ts';
import { endpointsOf } from './endpoints.ts';
import type { SentNotification } from './sent-notification.ts';

/** Returns a copy of the notification for each listener that is registered for its event type. */
export async function copiesForListeners(work: Work, notification: SentNotification): Promise<SentNotification[]> {
  const { hub } = work.config.profile;
  const registered = hub ? await work.browse(hub, REGISTERED) : [];
  return registered
    .filter(({ body }) => isSubscribedTo(body, notification.body.eventType))
    .map(({ id }) => ({ ...notification, id: `${notification.id}:${id}`, listener: id }));
}

/** Returns undefined if the operator has no URL, or the listener has been removed. */
export async function urlFor(work: Work, { operator, listener }: SentNotification): Promise<string | undefined> {
  const { hub } = work.config.profile;
  if (!hub || listener === undefined) return (await endpointsOf(work, operator)).notificationUrl;
  return (await work.browse(hub, REGISTERED)).find(({ id }) => id === listener)?.body.callback;
}
