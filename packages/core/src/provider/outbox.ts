import { formatInstant } from '../calendar/time.ts';
import type { MoveMeta } from '../lifecycle/lifecycle.ts';
import type { Resource, ResourceKind } from '../lifecycle/resource.ts';
import { etagOf } from '../wire/etag.ts';
import type { NotificationBody } from '../wire/notification.ts';
import { EVERY, ownedBy } from './records.ts';
import type { Work } from './work.ts';

export const OUTBOX = 'notification';
export const UNSENT = 'unsent';

export interface Notice extends Pick<MoveMeta, 'notifies' | 'informs'> {
  /** What an `…InformationRequiredNotification` asks for. */
  request?: { fieldPath: string; resourcePath: string };
}

/** A notification to one operator. */
export interface SentNotification {
  id: string;
  operator: string;
  resource: string;
  resourceId: string;
  /** The resource's ETag, sent as a header. */
  etag: string;
  body: NotificationBody;
  attempts: { at: string; status?: number; error?: string }[];
}

export const outboxKeys = ({ operator }: SentNotification): string[] => [EVERY, ownedBy(operator)];

/** Stores notifications with the change that causes them. One event has one id, whoever gets it. */
export async function enqueue(work: Work, kind: ResourceKind, resource: Resource, notice: Notice): Promise<void> {
  const { notifies = [], informs = [], request } = notice;
  const { transaction, setting } = work;
  for (const eventType of new Set([...notifies, ...informs])) {
    const others = informs.includes(eventType) ? (kind.others?.(resource) ?? []) : [];
    const views = others.map((operator): [string, unknown] => [operator, kind.viewForOthers?.(resource, operator)]);
    if (notifies.includes(eventType)) views.unshift([resource.owner, kind.noticeOf?.(resource.body) ?? resource.body]);
    if (views.length === 0) continue;

    const eventId = setting.ids.format('event', await transaction.next('event'));
    const asks = eventType.includes('InformationRequired') && { '@type': eventType, ...request };
    for (const [operator, view] of views) {
      if (view === undefined) continue;
      const notification: SentNotification = {
        id: `${eventId}:${operator}`,
        operator,
        resource: kind.name,
        resourceId: resource.id,
        etag: etagOf(view),
        body: { eventId, eventTime: formatInstant(work.now), eventType, ...asks, event: { [kind.eventKey]: view } },
        attempts: [],
      };
      await transaction.put(OUTBOX, notification.id, notification, { keys: [...outboxKeys(notification), UNSENT] });
    }
  }
}
