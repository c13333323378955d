// The mirror stores a resource as a list of versions, the oldest first. The body is computed from their images.
import type { Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { mergeImage } from './images.ts';
import type { Tracking } from './tracking.ts';

const VERSIONS_KEPT = 40;

/** What one notification, or one answer to the client, says about a resource. */
export interface Observation {
  image: JsonObject;
  /** A whole image replaces the body, and a partial one is merged into it. */
  whole: boolean;
  etag?: string;
  /** From a notification: its `eventTime`. */
  eventTime?: Instant;
  /** From a notification: its type, and when it came by the listener's clock. */
  eventType?: string;
  receivedAt?: Instant;
  /** From a notification: whether it announced the state. */
  announced?: boolean;
  /** From a notification: what it asked the operator for. */
  fieldPath?: string;
  /** From an answer: its Date header. */
  answeredAt?: Instant;
  /** From an answer, and set for every answer: the resource's `arrivals` when the request was sent. */
  askedAfter?: number;
  /** From an answer: it shows the result of the operator's own write. */
  written?: boolean;
}

/** A resource as it was at one moment. It combines all observations of that moment. It is stored, so its names stay. */
export interface Version extends Omit<Observation, 'image'> {
  /** The number of the observation that first showed this version, from 1. It also serves as the version's id. */
  arrival: number;
  /** A hash of the image. */
  digest: string;
  /** Dropped when the body no longer depends on it. */
  image?: JsonObject;
  /** The lifecycle's states that the image may show. Absent if it has no status. */
  states?: string[];
  /** The image's `lastUpdate`. */
  updatedAt?: Instant;
  /** The length of a whole image's `statusChange`. */
  changes?: number;
  /** Set when its state's notification is recovered: the last time at which the resource was seen in another state. */
  enteredAfter?: Instant;
}

/** What the mirror stores of one resource. */
export interface ResourceRecord {
  id: string;
  /** The number of observations so far, repeats included. */
  arrivals: number;
  versions: Version[];
  tracking?: Tracking;
  /** The version of the index keys that it was saved with. Absent in version 1. */
  indexVersion?: number;
}

/** Returns the last whole image, with the later partial images merged into it. */
export const bodyOf = (kind: ResourceKind, versions: readonly Version[]): JsonObject =>
  versions.reduce<JsonObject>(
    (body, { image, whole }) => (image ? mergeImage(kind, whole ? {} : body, image) : body),
    {},
  );

/** Drops the oldest versions, and the images that the body no longer depends on. The body stays the same. */
export function compact(kind: ResourceKind, versions: readonly Version[]): Version[] {
  const dropped = Math.max(0, versions.length - VERSIONS_KEPT);
  const lastWhole = versions.findLastIndex(({ whole }) => whole);
  // The last whole answer keeps its image, because the notifications after it may still prove to be older than it.
  const lastAnswer = versions.findLast(({ whole, askedAfter }) => whole && askedAfter !== undefined);
  return versions.slice(dropped).map((version, index) => {
    if (dropped + index < lastWhole) return version === lastAnswer ? version : { ...version, image: undefined };
    return index === 0 && dropped > 0 ? { ...version, image: bodyOf(kind, versions.slice(0, dropped + 1)) } : version;
  });
}

/** Returns the states that the resource was in at a version, joined for comparing. A version may show no status itself. */
export const statesAt = (versions: readonly Version[], index: number): string | undefined =>
  versions
    .slice(0, index + 1)
    .findLast(({ states }) => states)
    ?.states?.join();

/** Tells whether the resource has changed since a version. A later read that shows the same state does not count. */
export function isSuperseded(versions: readonly Version[], arrival: number | undefined): boolean {
  const index = versions.findIndex((version) => version.arrival === arrival);
  const statesThen = statesAt(versions, index);
  const isSameAgain = ({ eventTime, written, states }: Version) =>
    eventTime === undefined && !written && states?.join() === statesThen;
  return index < 0 || !versions.slice(index + 1).every(isSameAgain);
}
