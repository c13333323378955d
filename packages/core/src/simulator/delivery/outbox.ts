import { formatInstant, SECOND } from '../../base/calendar/time.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import { etagOf } from '../../base/wire/etag.ts';
import { quote } from '../../base/wire/json.ts';
import { integer, struct } from '../../base/wire/shape.ts';
import { ControlError, controlInput } from '../engine/control-error.ts';
import { EVERY, ownedBy } from '../engine/records.ts';
import type { Notice, Work } from '../engine/work.ts';
import type { Span } from '../faults/fault.ts';
import { fireFaults, type FiredFault } from '../faults/faults.ts';
import { imageFor } from './partial-images.ts';
import { dispatch } from './partitions.ts';
import { copiesForListeners, urlFor } from './recipients.ts';
import { loadNotification, OUTBOX, saveNotification, type SentNotification } from './sent-notification.ts';

/** Queues a new notification. An active fault may lose, delay, reorder or repeat it. */
async function send(work: Work, notification: SentNotification): Promise<void> {
  const { id, operator, resource, body } = notification;
  const { lose, delay, reorder, repeat } = await fireFaults(work, { operator, resource, eventType: body.eventType });
  if (lose) return saveNotification(work, { ...notification, delivery: 'lost' });
  const lengthOf = (fired: FiredFault | undefined, usual: Span) =>
    fired ? fired.draw(('seconds' in fired.fault ? fired.fault.seconds : undefined) ?? usual) * SECOND : 0;
  const due = work.now + lengthOf(delay, 60) + lengthOf(reorder, [1, 60]);
  const after = (instant: number) => (instant > work.now ? instant : undefined);
  await dispatch(work, notification, { partition: reorder && `late:${id}`, notBefore: after(due) });
  if (repeat)
    await dispatch(work, notification, { partition: `again:${id}`, notBefore: after(due + lengthOf(repeat, 0)) });
}

/** Stores notifications in the transaction of their change. All recipients of an event get the same `eventId`. */
export async function enqueue(work: Work, kind: ResourceKind, resource: Resource, notice: Notice): Promise<void> {
  const { notifies = [], informs = [], request } = notice;
  const { config } = work;
  for (const eventType of new Set([...notifies, ...informs])) {
    const others = informs.includes(eventType) ? (kind.others?.(resource) ?? []) : [];
    const views = others.map((operator): [string, unknown] => [operator, kind.viewForOthers?.(resource, operator)]);
    if (notifies.includes(eventType)) views.unshift([resource.owner, kind.noticeOf?.(resource.body) ?? resource.body]);
    if (views.length === 0) continue;

    const eventId = await work.nextId('event');
    const question = eventType.includes('InformationRequired') && { '@type': eventType, ...request };
    for (const [operator, view] of views) {
      if (view === undefined) continue;
      const shown = operator === resource.owner ? imageFor(kind, eventType, view, notice, config.strict) : view;
      const notification: SentNotification = {
        id: `${eventId}:${operator}`,
        operator,
        resource: kind.name,
        resourceId: resource.id,
        etag: etagOf(view),
        body: {
          eventId,
          eventTime: formatInstant(work.now),
          eventType,
          ...question,
          event: { [kind.eventKey]: shown },
        },
        delivery: 'kept',
        attempts: [],
        attemptCount: 0,
      };
      const copies = await copiesForListeners(work, notification);
      if (await urlFor(work, notification)) await send(work, notification);
      else if (copies.length === 0) await saveNotification(work, notification);
      for (const copy of copies) await send(work, copy);
    }
  }
}

export async function resend(work: Work, id: string): Promise<void> {
  const notification = await loadNotification(work, id);
  if (!notification) throw new ControlError(404, `There is no notification ${quote(id)}.`);
  const { operator, listener } = notification;
  if (!(await urlFor(work, notification))) {
    if (listener !== undefined) throw new ControlError(409, `The hub's listener ${quote(listener)} is removed.`);
    throw new ControlError(409, `Operator ${quote(operator)} has no notificationUrl. Set one first.`);
  }
  await dispatch(work, notification);
}

const paging = struct({}, { offset: integer(0, 2 ** 31 - 1), limit: integer(0, 2 ** 31 - 1) });

export async function listOutbox({ transaction }: Work, operator: string | undefined, page: object = {}) {
  const key = operator === undefined ? EVERY : ownedBy(operator);
  const items = (await transaction.find(OUTBOX, key, controlInput(paging, page, 'paging'))) as SentNotification[];
  return { items, total: await transaction.count(OUTBOX, key) };
}
