// Stores an event in place of each notification that was missed, so that its handler runs as it does for any other.
import { formatInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { StoreTransaction } from '../base/ports.ts';
import { contentDigest } from '../base/wire/etag.ts';
import type { NotificationBody } from '../base/wire/notification.ts';
import type { MirroredKind } from '../registry/events.ts';
import type { MirrorContext } from './context.ts';
import { idFieldOf } from './images.ts';
import { saveEvent, type InboxRecord, type Reception } from './inbox.ts';
import { eventsSinceCreation } from './inference.ts';
import { withMissed } from './missed.ts';
import { hasChangedInventory } from './open.ts';
import { lockResource, saveResource } from './resources.ts';
import { possibleStatesOf } from './states.ts';
import type { MissedEvent } from './tracking.ts';
import { bodyOf, statesAt, type ResourceRecord } from './versions.ts';

/** Marks an unannounced resource's notifications as missed: all of them, or only those of its present state. */
export function withPastAsMissed(
  kind: ResourceKind,
  record: ResourceRecord,
  { wholeLife = true } = {},
): ResourceRecord {
  const { versions, tracking = {} } = record;
  if (!tracking.unannounced) return record;
  const body = bodyOf(kind, versions);
  const now = possibleStatesOf(kind, body);
  const seen = { arrival: versions.at(-1)?.arrival ?? 0, seenAt: tracking.heardAt };
  const events = (now ? eventsSinceCreation(kind, now, body) : [])
    .filter(({ passed }) => wholeLife || !passed)
    .map((event) => ({ ...event, ...seen }));
  // These events carry the present attributes, so a missed change of attributes is dropped.
  const kept = (tracking.missed ?? []).filter(({ recovered }) => recovered || events.length === 0);
  const unfollowed = hasChangedInventory(kind, now) || undefined;
  return { ...record, tracking: { ...tracking, unannounced: undefined, unfollowed, missed: withMissed(kept, events) } };
}

function eventInPlaceOf(
  kind: ResourceKind,
  { id, versions }: ResourceRecord,
  missed: MissedEvent,
  number: number,
  now: Instant,
) {
  const { type, status, passed, arrival, seenAt = now } = missed;
  const index = versions.findIndex((version) => version.arrival === arrival);
  const statesThen = statesAt(versions, index);
  const hasStayed = versions.slice(index + 1).every(({ states }) => !states || states.join() === statesThen);
  const late = Boolean(passed) || index < 0 || !hasStayed;
  const isPlainStatus = status !== undefined && !kind.withState;
  // Of a state that is over, only the status is known.
  const image = late
    ? { [idFieldOf(kind)]: id, ...(isPlainStatus && { [kind.statusField]: status }) }
    : bodyOf(kind, versions);
  const eventId = `recovered-${contentDigest([kind.name, id, arrival, seenAt, type, number])}`;
  const notification: NotificationBody = {
    eventId,
    eventTime: formatInstant(seenAt),
    eventType: type,
    event: { [kind.eventKey]: image },
  };
  return {
    key: eventId,
    at: seenAt,
    kind: kind.name as MirroredKind,
    id,
    notification,
    late,
    arrival: late ? undefined : versions.at(-1)?.arrival,
  };
}

/** Recovers one resource's missed events, and returns them, the oldest first. Its lock lets only one instance do that. */
export async function recoverEvents(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  { now, hasHandler }: Reception,
): Promise<InboxRecord[]> {
  const stored = await lockResource(transaction, context, kind, id);
  if (!stored) return [];
  const record = kind.name === 'product' ? stored : withPastAsMissed(kind, stored);
  const missed = record.tracking?.missed ?? [];
  const due = missed.filter(({ recovered }) => !recovered);
  const events = due.map((event) => ({
    ...eventInPlaceOf(kind, record, event, missed.indexOf(event), now),
    recovered: true,
    handled: !hasHandler(event.type),
  }));
  for (const event of events) await saveEvent(transaction, context, event);
  const versions = record.versions.map((version) => {
    const entry = due.find(
      ({ arrival, status, passed }) => arrival === version.arrival && status !== undefined && !passed,
    );
    return entry ? { ...version, enteredAfter: entry.notBefore } : version;
  });
  const tracking = { ...record.tracking, missed: missed.map((event) => ({ ...event, recovered: true })) };
  await saveResource(transaction, context, kind, { ...record, versions, tracking });
  return events;
}
