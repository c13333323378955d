// A tombstone stands in for an erased resource, so that a late repeat or a list does not bring its data back.
// It holds hashes, a status and a time, and nothing about a person.
import { SECOND, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { StoreReader, StoreTransaction } from '../base/ports.ts';
import { contentDigest, digest } from '../base/wire/etag.ts';
import { collectionOf, type MirrorContext } from './context.ts';

/** It is stored, so its names stay. */
interface Tombstone {
  /** The hashes of the `eventId`s that were erased with the resource. */
  events: string[];
  /** Set if the resource was closed: its status, and the time of its last change. */
  closed?: { status?: string; at?: Instant };
}

const EVENTS_KEPT = 200;

const tombstonesOf = (context: MirrorContext) => collectionOf(context, 'tombstone');
const keyOf = (kind: ResourceKind, id: string) => contentDigest([kind.name, id]);

export const loadTombstone = (reader: StoreReader, context: MirrorContext, kind: ResourceKind, id: string) =>
  reader.get(tombstonesOf(context), keyOf(kind, id)) as Promise<Tombstone | undefined>;

/** Creates the tombstone of a locked resource, or adds to it. */
export async function saveTombstone(
  transaction: StoreTransaction,
  context: MirrorContext,
  kind: ResourceKind,
  id: string,
  { eventIds, closed }: { eventIds: string[]; closed: Tombstone['closed'] },
): Promise<void> {
  const earlier = await loadTombstone(transaction, context, kind, id);
  const events = [...(earlier?.events ?? []), ...eventIds.map(digest)].slice(-EVENTS_KEPT);
  await transaction.put(tombstonesOf(context), keyOf(kind, id), { events, closed: closed ?? earlier?.closed });
}

/** Tells whether a notification was erased with its resource, or is no newer than the erased resource's closing. */
export async function isErasedEvent(
  reader: StoreReader,
  context: MirrorContext,
  { kind, id }: { kind: ResourceKind; id: string },
  eventId: string,
  eventTime: Instant,
): Promise<boolean> {
  const tombstone = await loadTombstone(reader, context, kind, id);
  if (!tombstone) return false;
  // The time may be from a Date header, which has only whole seconds.
  const seconds = (instant: Instant) => Math.floor(instant / SECOND);
  return tombstone.events.includes(digest(eventId)) || seconds(eventTime) <= seconds(tombstone.closed?.at ?? -Infinity);
}

type IntentKey = { kind: string; externalId: string };
const intentKeyOf = ({ kind, externalId }: IntentKey) => contentDigest(['intent', kind, externalId]);

/** Keeps a hash of an erased intent's externalId, so that a late repeat of its call does not write a second time. */
export const saveIntentTombstone = (transaction: StoreTransaction, context: MirrorContext, intent: IntentKey) =>
  transaction.put(tombstonesOf(context), intentKeyOf(intent), {});

export const isErasedIntent = async (reader: StoreReader, context: MirrorContext, intent: IntentKey) =>
  (await reader.get(tombstonesOf(context), intentKeyOf(intent))) !== undefined;
