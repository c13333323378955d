// Keeps a resource's list of missed notifications. Every observation passes here, so a change is noticed whoever reads it.
import { SECOND } from '../base/calendar/time.ts';
import { statusOf, type Lifecycle } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { JsonObject } from '../base/wire/json.ts';
import {
  attributeEvents,
  couldComeNext,
  eventsBetween,
  eventsSinceCreation,
  purposeOf,
  type InferredEvent,
} from './inference.ts';
import { hasChangedInventory } from './open.ts';
import { lastChangeOf } from './retention.ts';
import { isFinal, type PossibleStates } from './states.ts';
import type { MissedEvent, Tracking } from './tracking.ts';
import type { ResourceRecord, Version } from './versions.ts';

const MISSED_KEPT = 40;

/** A `Date` header has whole seconds, and the notifications of one move may be stamped a little apart. */
const SAME_MOMENT_MS = 5 * SECOND;

const announces = ({ eventType, states }: Version, { type, status }: InferredEvent) =>
  type === eventType && (status === undefined || !states || states.some((state) => statusOf(state) === status));

const isMore = (a: number | undefined, b: number | undefined) => a !== undefined && b !== undefined && a > b;

/** Tells whether a notification's time or content proves it newer than the version that revealed a missed event. */
function isProvablyLater(incoming: Version, revealing: Version, { seenAt }: MissedEvent): boolean {
  // A Date header leaves out the milliseconds.
  const latest = revealing.eventTime ?? (seenAt === undefined ? undefined : seenAt + SECOND - 1);
  return (
    isMore(incoming.eventTime, latest) ||
    isMore(incoming.changes, revealing.changes) ||
    isMore(incoming.updatedAt, revealing.updatedAt)
  );
}

/**
 * Finds the missed event that a notification at `index` turns out to be. `belongsAt` is set if that shows the
 * notification to be older than its place says, which happens when the times are equal.
 */
export function findMissed(
  lifecycle: Lifecycle,
  missed: readonly MissedEvent[],
  versions: readonly Version[],
  index: number,
  incoming: Version,
): { event: MissedEvent; belongsAt?: number } | undefined {
  for (const event of missed.filter((each) => announces(incoming, each))) {
    const revealedAt = versions.findIndex(({ arrival }) => arrival === event.arrival);
    if (revealedAt < 0) continue;
    if (index <= revealedAt) return { event };
    if (event.status === undefined) continue;
    const since = versions.slice(revealedAt, index).flatMap(({ states }) => (states ? [states] : []));
    const isOfThatTime = (incoming.eventTime ?? 0) <= (event.seenAt ?? Infinity) + SAME_MOMENT_MS;
    const hasStayed = !event.passed && since.flat().every((state) => statusOf(state) === event.status);
    if (hasStayed && (isOfThatTime || !event.recovered)) return { event };
    if (
      !hasStayed &&
      !isProvablyLater(incoming, versions[revealedAt] as Version, event) &&
      !couldComeNext(lifecycle, since.at(-1) ?? [], event)
    )
      return { event, belongsAt: revealedAt };
  }
  return undefined;
}

/** One observation, and what it did to the resource. */
export interface Step {
  kind: ResourceKind;
  stored: ResourceRecord;
  incoming: Version;
  /** The `arrival` of the version that it shows. */
  arrival: number;
  isNew: boolean;
  late: boolean;
  oldBody: JsonObject;
  body: JsonObject;
  before?: PossibleStates;
  after?: PossibleStates;
  /** The missed event that it turned out to be. */
  found?: MissedEvent;
}

function hasMoved({ stored, before, after }: Step): boolean {
  if (!before || !after || before.states.some((state) => after.states.includes(state))) return false;
  const [from, to] = [before.states[0], after.states[0]];
  if (from === undefined || to === undefined) return from !== to;
  // A partial body may have been taken for the wrong one of the states that share a status.
  return statusOf(from) !== statusOf(to) || stored.versions.findLast(({ states }) => states)?.whole === true;
}

/**
 * Returns the notifications that the service should have sent for a step, including the one that the step brought.
 * `unannounced` is true while no handler knows of the resource.
 */
function implied(step: Step, unannounced: boolean): { events: InferredEvent[]; unannounced: boolean } {
  const { kind, stored, incoming, oldBody, body, before, after } = step;
  const { eventType, written, whole } = incoming;
  const isRead = eventType === undefined && !written;
  if (step.late || !after || (eventType !== undefined && !step.isNew && !unannounced))
    return { events: [], unannounced };
  const isOver = isFinal(kind, body);
  if (unannounced && (eventType !== undefined || (written && stored.versions.length === 0))) {
    // The past of a resource that is first heard of when it is over is not worth recovering.
    const events = isOver ? [] : eventsSinceCreation(kind, after, body, incoming);
    const isAnnounced =
      eventType === undefined ||
      purposeOf(eventType) !== 'attributes' ||
      events.some((event) => announces(incoming, event));
    return { events: isAnnounced ? events : [], unannounced: !isAnnounced };
  }
  // An unannounced resource that is open is recovered as a whole.
  if (!before || (unannounced && !isOver && hasMoved(step))) return { events: [], unannounced };
  const known = before.states.find((state) => after.lifecycle.states.includes(state)) ?? after.lifecycle.initial;
  const from = hasMoved(step) ? known : (after.states[0] ?? known);
  const events =
    after.states.length === 0 && !hasMoved(step) ? [] : eventsBetween(from, oldBody, after, body, incoming);
  if (events.length > 0 || hasMoved(step)) return { events, unannounced: false };
  const isComparable = isRead && whole && stored.versions.some((version) => version.whole);
  return { events: isComparable ? attributeEvents(oldBody, body, after) : [], unannounced };
}

/** Returns the list with these events added. */
export const withMissed = (missed: readonly MissedEvent[], added: readonly MissedEvent[]): MissedEvent[] =>
  [...missed, ...added].slice(-MISSED_KEPT);

/** Returns a resource's tracking after a step. */
export function track(step: Step): Tracking {
  const { kind, stored, incoming, arrival, found, before, after } = step;
  const { tracking = {} } = stored;
  const { events, unannounced } = implied(step, tracking.unannounced ?? stored.versions.length === 0);
  const seenAt = incoming.eventTime ?? incoming.answeredAt;
  const notBefore = tracking.heardAt ?? lastChangeOf(stored);
  const own = events.findLast((event) => announces(incoming, event));
  const added = events.filter((event) => event !== own).map((event) => ({ ...event, arrival, notBefore, seenAt }));
  // One recovered change of attributes stands for any number of notifications.
  const kept = (tracking.missed ?? []).filter(
    (event) => event !== found || (event.recovered && event.status === undefined),
  );
  const missed = withMissed(kept, added);
  const moved = hasMoved(step) || events.some(({ passed }) => passed);
  const isNews = moved || (!before && incoming.eventType !== undefined);
  const isNewWait = moved || (incoming.announced && step.isNew && !step.late && !found);
  return {
    ...tracking,
    missed: missed.length > 0 ? missed : undefined,
    unannounced: unannounced || undefined,
    // A partial notification does not show that nothing else was missed.
    heardAt: !step.late && (incoming.whole || incoming.states) ? (seenAt ?? notBefore) : notBefore,
    gone: undefined,
    unfollowed: tracking.unfollowed || (isNews && hasChangedInventory(kind, after)) || undefined,
    warned: isNewWait ? undefined : tracking.warned,
  };
}
