// Puts a new version among the stored ones. The section "Order" of docs/readings/notifications.md explains the rule,
// and the step numbers here are the ones used there.
import { MINUTE, SECOND, type Instant } from '../base/calendar/time.ts';
import type { Lifecycle } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { mergeImage } from './images.ts';
import { reachable } from './states.ts';
import type { Version } from './versions.ts';

const isAnswer = ({ askedAfter }: Version) => askedAfter !== undefined;

/** Tells whether a version was already stored when the request that brought `answer` was sent. */
const storedBeforeRequest = ({ arrival }: Version, { askedAfter }: Version) =>
  askedAfter !== undefined && arrival <= askedAfter;

/** Returns undefined if the values are equal or one is missing, so that the next step decides. */
const isLess = (a: number | undefined, b: number | undefined) =>
  a === undefined || b === undefined || a === b ? undefined : a < b;

/** Returns undefined unless the lifecycle leads from one version's state to the other's, and not back. */
function isEarlierInLifecycle(lifecycle: Lifecycle, a: Version, b: Version): boolean | undefined {
  if (!a.states || !b.states) return undefined;
  const leads = (from: string[], to: string[]) => to.some((state) => reachable(lifecycle, from).has(state));
  const [forward, back] = [leads(a.states, b.states), leads(b.states, a.states)];
  return forward === back ? undefined : forward;
}

/** A Date header has only whole seconds, so it is compared with other times in seconds. */
const secondOf = (instant: Instant | undefined) => (instant === undefined ? undefined : Math.floor(instant / SECOND));
const sentAt = ({ eventTime, answeredAt }: Version) => secondOf(eventTime ?? answeredAt);

/** Tells whether an incoming version is older than a stored one. The first step that can tell decides. */
function isOlder(lifecycle: Lifecycle, incoming: Version, stored: Version): boolean {
  if (storedBeforeRequest(stored, incoming)) return false; // Step 1
  return (
    isLess(incoming.eventTime, stored.eventTime) ?? // Step 2
    isLess(incoming.changes, stored.changes) ?? // Step 3
    isLess(incoming.updatedAt, stored.updatedAt) ?? // Step 4
    isEarlierInLifecycle(lifecycle, incoming, stored) ?? // Step 5
    isLess(sentAt(incoming), sentAt(stored)) ?? // Step 6
    (isAnswer(incoming) && !isAnswer(stored)) // Step 7
  );
}

/** Returns the index of the stored version that the incoming one repeats, or -1. */
function indexOfRepeated(versions: readonly Version[], incoming: Version): number {
  const index = versions.findLastIndex(
    ({ digest, etag }) =>
      (etag !== undefined && etag === incoming.etag) ||
      // Equal partial images with different ETags come from different versions.
      (digest === incoming.digest && (incoming.whole || !etag || !incoming.etag)),
  );
  const [match, newest] = [versions[index], versions.at(-1)];
  if (!match || !newest) return -1;
  // Equal content is a new version if the times show that the resource has changed back to it.
  if (isAnswer(incoming)) return match === newest || !storedBeforeRequest(newest, incoming) ? index : -1;
  if (match.eventTime !== undefined) return match.eventTime === incoming.eventTime ? index : -1;
  return isLess(secondOf(match.answeredAt), secondOf(incoming.eventTime)) ? -1 : index;
}

/** Adds what a repeat shows to the stored version. */
function combine(kind: ResourceKind, stored: Version, repeat: Version): Version {
  const fuller = stored.whole && !repeat.whole ? stored : repeat;
  return {
    ...stored,
    whole: fuller.whole,
    digest: fuller.digest,
    image: fuller.whole ? fuller.image : mergeImage(kind, stored.image ?? {}, repeat.image ?? {}),
    states: fuller.states ?? stored.states,
    etag: repeat.etag ?? stored.etag,
    eventTime: stored.eventTime ?? repeat.eventTime,
    announced: stored.announced || repeat.announced,
    fieldPath: repeat.fieldPath ?? stored.fieldPath,
  };
}

/**
 * Corrects the order when a notification repeats the answer at `index`. Notifications with the same `eventTime` that
 * arrived before this one are older than it, so those that were put after the answer move before it.
 */
function reorderAroundAnswer(lifecycle: Lifecycle, versions: Version[], index: number, notified: Version) {
  const older = versions
    .slice(index + 1)
    .filter((each) => !isAnswer(each) && each.eventTime === notified.eventTime && !isOlder(lifecycle, notified, each));
  const rest = versions.filter((each) => !older.includes(each));
  // The body could not be computed in the new order if its whole image has already been dropped.
  if (!rest.findLast(({ whole }) => whole)?.image) return { versions, index };
  return { versions: rest.toSpliced(index, 0, ...older), index: index + older.length };
}

/** Returns the index at which a new version belongs. It compares from the newest stored version backwards. */
function insertionIndex(lifecycle: Lifecycle, versions: readonly Version[], incoming: Version): number {
  let found = versions.length;
  for (let index = found - 1; index >= 0; index--) {
    const stored = versions[index] as Version;
    if (isOlder(lifecycle, incoming, stored)) found = index;
    // Steps 1 and 7 apply only to the version that is arriving, so `askedAfter` is left out of the reverse comparison.
    else if (isAnswer(incoming) || isOlder(lifecycle, { ...stored, askedAfter: undefined }, incoming)) break;
    // If neither is known to be older, a version further back may still prove to be newer than the incoming one.
  }
  return found;
}

/** Returns the list with the incoming version in it, that version's index, and whether it was not there before. */
export function addVersion(
  kind: ResourceKind,
  lifecycle: Lifecycle,
  stored: readonly Version[],
  incoming: Version,
): { versions: Version[]; index: number; isNew: boolean } {
  const index = indexOfRepeated(stored, incoming);
  const repeated = stored[index];
  if (!repeated) {
    const inserted = insertionIndex(lifecycle, stored, incoming);
    return { versions: stored.toSpliced(inserted, 0, incoming), index: inserted, isNew: true };
  }
  const versions = stored.with(index, combine(kind, repeated, incoming));
  const repeatsAnswer = repeated.eventTime === undefined && incoming.eventTime !== undefined;
  if (repeatsAnswer) return { ...reorderAroundAnswer(lifecycle, versions, index, incoming), isNew: false };
  return { versions, index, isNew: false };
}

/** The clocks of the service and of the listener are taken to agree if they differ by less than this. */
const CLOCKS_AGREE_MS = 5 * SECOND;
const FAR_AHEAD_MS = 5 * MINUTE;

/**
 * Replaces an `eventTime` from the future by its time of arrival, so that it does not hide the incoming notification. It
 * does so only if the incoming one's time fits the listener's clock, because a simulator's clock is often far ahead.
 */
export function withoutFutureTimes(
  stored: readonly Version[],
  { eventTime: time, receivedAt: now }: Version,
): Version[] {
  return stored.map((version) => {
    const { eventTime, receivedAt } = version;
    if (time === undefined || now === undefined || eventTime === undefined || receivedAt === undefined) return version;
    const fits = receivedAt - CLOCKS_AGREE_MS <= time && time <= now + CLOCKS_AGREE_MS;
    const isAhead = fits && eventTime > time && eventTime > receivedAt + FAR_AHEAD_MS;
    return isAhead ? { ...version, eventTime: Math.min(receivedAt, time) } : version;
  });
}
