// One image into one mirrored resource.
import { parseInstant } from '../base/calendar/time.ts';
import type { Move } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { contentDigest } from '../base/wire/etag.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { mergeImage, reachable, standingOf, statusIn, type Standing } from './kinds.ts';
import { bodyOf, compact, place, type Version } from './versions.ts';

/** What the mirror stores of a resource. */
export interface Reflection {
  id: string;
  arrivals: number;
  versions: Version[];
}

export type Sight = Pick<
  Version,
  'whole' | 'etag' | 'eventTime' | 'announced' | 'fieldPath' | 'answeredAt' | 'askedAfter'
> & { image: JsonObject };

export interface Reflected {
  reflection: Reflection;
  body: JsonObject;
  /** The mirror holds a newer state than the image shows. */
  late: boolean;
  /** Names the version that the image shows. */
  arrival?: number;
  before?: Standing;
  after?: Standing;
  /** The machine has no way from the one state to the other, or only one on which a notification was due. */
  fault?: { type: 'forbiddenTransition' | 'skippedTransition'; from: string; to: string };
}

const isSilent = ({ by, notifies = [] }: Move) => by === 'operator' || notifies.length === 0;

function faultOf(before: Standing | undefined, after: Standing | undefined, notified: boolean) {
  // From a status that the machine lacks, nothing can be said.
  if (!before || !after || before.states.length === 0) return undefined;
  const { lifecycle, states } = after;
  if (!states.some((state) => reachable(lifecycle, before.states).has(state))) return 'forbiddenTransition';
  const unheard = [...reachable(lifecycle, before.states, isSilent)];
  const next = unheard.flatMap((state) => [state, ...lifecycle.moves(state).map(({ to }) => to)]);
  return notified && !states.some((state) => next.includes(state)) ? 'skippedTransition' : undefined;
}

export function reflect(kind: ResourceKind, held: Reflection, sight: Sight): Reflected {
  const { image, whole } = sight;
  const old = bodyOf(kind, held.versions);
  const standing = standingOf(kind, whole ? image : mergeImage(kind, old, image));
  const arrival = held.arrivals + 1;
  const fresh: Version = {
    ...sight,
    arrival,
    digest: contentDigest(image),
    states: statusIn(kind, image) === undefined ? undefined : standing?.states,
    updatedAt: typeof image.lastUpdate === 'string' ? parseInstant(image.lastUpdate) : undefined,
    changes: whole && Array.isArray(image.statusChange) ? image.statusChange.length : undefined,
  };
  const { versions, at, isNew } = place(kind, standing?.lifecycle ?? kind.lifecycles[0], held.versions, fresh);
  const body = bodyOf(kind, versions);
  const [before, after] = [standingOf(kind, old), standingOf(kind, body)];
  const late = at < versions.length - 1;
  const [from = '', to = ''] = [statusIn(kind, old), statusIn(kind, body)];
  const type = isNew && from !== to ? faultOf(before, after, sight.eventTime !== undefined) : undefined;
  const reflection = { id: held.id, arrivals: arrival, versions: compact(kind, versions) };
  return { reflection, body, late, arrival: versions[at]?.arrival, before, after, fault: type && { type, from, to } };
}
