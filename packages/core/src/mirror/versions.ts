// Images of one resource come late, twice and from two sides. They are put in order here, and the body is their sum.
import { SECOND, type Instant } from '../base/calendar/time.ts';
import type { Lifecycle } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { mergeImage, reachable } from './kinds.ts';

const VERSIONS_KEPT = 40;

/** One state of a resource at the service, as far as a notification or an answer has shown it. */
export interface Version {
  /** Counts up in the order of arrival. */
  arrival: number;
  digest: string;
  etag?: string;
  whole: boolean;
  /** Dropped once a later image is whole. */
  image?: JsonObject;
  states?: string[];
  /** The resource's own `lastUpdate`, and the length of its `statusChange`. */
  updatedAt?: Instant;
  changes?: number;
  eventTime?: Instant;
  /** A notification announced its state, or asked for something. */
  announced?: boolean;
  fieldPath?: string;
  /** For an answer: its Date header, and the last arrival before its request left. */
  answeredAt?: Instant;
  askedAfter?: number;
}

const differs = (a: number | undefined, b: number | undefined) =>
  a === undefined || b === undefined || a === b ? undefined : a < b;

function byMachine(lifecycle: Lifecycle, a: Version, b: Version): boolean | undefined {
  if (!a.states || !b.states) return undefined;
  const leads = (from: string[], to: string[]) => to.some((state) => reachable(lifecycle, from).has(state));
  const [forth, back] = [leads(a.states, b.states), leads(b.states, a.states)];
  return forth === back ? undefined : forth;
}

/** A Date header has whole seconds. */
const secondOf = (instant: Instant | undefined) => (instant === undefined ? undefined : Math.floor(instant / SECOND));

/** Whether a new image shows an earlier state than one that is held. The surest evidence is asked first. */
function precedes(lifecycle: Lifecycle, fresh: Version, held: Version): boolean {
  if (fresh.askedAfter !== undefined && held.arrival <= fresh.askedAfter) return false;
  return (
    differs(fresh.eventTime, held.eventTime) ??
    differs(fresh.changes, held.changes) ??
    differs(fresh.updatedAt, held.updatedAt) ??
    byMachine(lifecycle, fresh, held) ??
    differs(secondOf(fresh.eventTime ?? fresh.answeredAt), secondOf(held.eventTime ?? held.answeredAt)) ??
    // Notifications come in order, and one that overtakes an answer tells of what followed the request.
    (fresh.askedAfter !== undefined && held.askedAfter === undefined)
  );
}

/** The version that a new image shows once more, if any. A resource can also come back to what it once was. */
function repeated(versions: readonly Version[], fresh: Version): number {
  const at = versions.findLastIndex(
    ({ digest, etag }) =>
      (etag !== undefined && etag === fresh.etag) || (digest === fresh.digest && (fresh.whole || !etag || !fresh.etag)),
  );
  const [same, newest] = [versions[at], versions.at(-1)];
  if (!same || !newest) return -1;
  if (fresh.askedAfter !== undefined) return same === newest || newest.arrival > fresh.askedAfter ? at : -1;
  if (same.eventTime !== undefined) return same.eventTime === fresh.eventTime ? at : -1;
  return differs(secondOf(same.answeredAt), secondOf(fresh.eventTime)) ? -1 : at;
}

export interface Placing {
  versions: Version[];
  /** Where the image stands. */
  at: number;
  isNew: boolean;
}

export function place(kind: ResourceKind, lifecycle: Lifecycle, held: readonly Version[], fresh: Version): Placing {
  let at = repeated(held, fresh);
  const same = held[at];
  const versions = [...held];
  if (same) {
    const shown = same.whole && !fresh.whole ? same : fresh;
    versions[at] = {
      ...same,
      whole: shown.whole,
      digest: shown.digest,
      image: shown.whole ? shown.image : mergeImage(kind, same.image ?? {}, fresh.image ?? {}),
      states: shown.states ?? same.states,
      etag: fresh.etag ?? same.etag,
      eventTime: same.eventTime ?? fresh.eventTime,
      announced: same.announced || fresh.announced,
      fieldPath: fresh.fieldPath ?? same.fieldPath,
    };
    if (same.eventTime === undefined && fresh.eventTime !== undefined) {
      // The notifications have only now caught up with an answer, so those of this instant that came first are older.
      const older = versions
        .slice(at + 1)
        .filter(
          (each) =>
            each.askedAfter === undefined && each.eventTime === fresh.eventTime && !precedes(lifecycle, fresh, each),
        );
      const rest = versions.filter((each) => !older.includes(each));
      if (rest.findLast(({ whole }) => whole)?.image) {
        versions.splice(0, Infinity, ...rest.slice(0, at), ...older, ...rest.slice(at));
        at += older.length;
      }
    }
  } else {
    // It goes before the first that it surely precedes, even if a later one tells nothing.
    at = versions.length;
    for (let index = at - 1; index >= 0; index--) {
      const other = versions[index] as Version;
      if (precedes(lifecycle, fresh, other)) at = index;
      else if (precedes(lifecycle, { ...other, askedAfter: undefined }, fresh) || fresh.askedAfter !== undefined) break;
    }
    versions.splice(at, 0, fresh);
  }
  return { versions, at, isNew: !same };
}

export const bodyOf = (kind: ResourceKind, versions: readonly Version[]): JsonObject =>
  versions.reduce<JsonObject>(
    (body, { image, whole }) => (image ? mergeImage(kind, whole ? {} : body, image) : body),
    {},
  );

/** Keeps the latest versions, and only the images that the body still depends on. */
export function compact(kind: ResourceKind, versions: readonly Version[]): Version[] {
  const cut = Math.max(0, versions.length - VERSIONS_KEPT);
  const lastWhole = versions.findLastIndex(({ whole }) => whole);
  // The notifications after the last answer may yet turn out to be older than it.
  const lastAnswer = versions.findLast(({ whole, askedAfter }) => whole && askedAfter !== undefined);
  return versions.slice(cut).map((version, index) => {
    if (cut + index < lastWhole) return version === lastAnswer ? version : { ...version, image: undefined };
    return index === 0 && cut > 0 ? { ...version, image: bodyOf(kind, versions.slice(0, cut + 1)) } : version;
  });
}
