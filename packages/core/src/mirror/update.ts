// Applies one observation to one resource's record. It is pure: resources.ts loads and saves the record.
import type { Move } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { contentDigest } from '../base/wire/etag.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { checkStoredSize } from './bounds.ts';
import { asInstant, mergeImage } from './images.ts';
import { findMissed, track } from './missed.ts';
import { possibleStatesOf, reachable, statusIn, type PossibleStates } from './states.ts';
import { addVersion, withoutFutureTimes } from './version-order.ts';
import { bodyOf, compact, type Observation, type ResourceRecord, type Version } from './versions.ts';

export interface TransitionProblem {
  /**
   * `forbiddenTransition`: the lifecycle has no path between the two statuses.
   * `skippedTransition`: it has one, but a notification that is due on the way has not come.
   */
  type: 'forbiddenTransition' | 'skippedTransition';
  from: string;
  to: string;
}

/** The result of applying an observation. */
export interface ResourceUpdate {
  kind: ResourceKind;
  record: ResourceRecord;
  body: JsonObject;
  /** The mirror holds a newer version than the observed one. */
  late: boolean;
  /** The `arrival` of the observed version. */
  arrival?: number;
  before?: PossibleStates;
  after?: PossibleStates;
  problem?: TransitionProblem;
  /** An event was stored in place of this notification before it came. */
  wasRecovered: boolean;
  /** An earlier version had an `eventTime` in the future, which is now replaced. */
  correctedTime: boolean;
}

const sendsNoNotification = ({ by, notifies = [] }: Move) => by === 'operator' || notifies.length === 0;

function checkTransition(
  before: PossibleStates | undefined,
  after: PossibleStates | undefined,
  byNotification: boolean,
): TransitionProblem['type'] | undefined {
  // A move from a status that the lifecycle lacks cannot be checked.
  if (!before || !after || before.states.length === 0) return undefined;
  const { lifecycle, states } = after;
  if (!states.some((state) => reachable(lifecycle, before.states).has(state))) return 'forbiddenTransition';
  // One notification accounts for any number of moves that send none, and then for one more move.
  const unnotified = [...reachable(lifecycle, before.states, sendsNoNotification)];
  const expected = unnotified.flatMap((state) => [state, ...lifecycle.moves(state).map(({ to }) => to)]);
  return byNotification && !states.some((state) => expected.includes(state)) ? 'skippedTransition' : undefined;
}

/** @throws Refusal if a partial notification would make the record too large. */
export function applyObservation(kind: ResourceKind, stored: ResourceRecord, observation: Observation): ResourceUpdate {
  const { image, whole } = observation;
  const oldBody = bodyOf(kind, stored.versions);
  const observed = possibleStatesOf(kind, whole ? image : mergeImage(kind, oldBody, image));
  const incoming: Version = {
    ...observation,
    arrival: stored.arrivals + 1,
    digest: contentDigest(image),
    states: statusIn(kind, image) === undefined ? undefined : observed?.states,
    updatedAt: asInstant(image.lastUpdate),
    changes: whole && Array.isArray(image.statusChange) ? image.statusChange.length : undefined,
  };
  const lifecycle = observed?.lifecycle ?? kind.lifecycles[0];
  const known = withoutFutureTimes(stored.versions, incoming);
  const { isNew, ...added } = addVersion(kind, lifecycle, known, incoming);
  const found = findMissed(lifecycle, stored.tracking?.missed ?? [], added.versions, added.index, incoming);
  const { versions, index } =
    isNew && found?.belongsAt !== undefined
      ? { versions: known.toSpliced(found.belongsAt, 0, incoming), index: found.belongsAt }
      : added;
  const [late, arrival] = [index < versions.length - 1, versions[index]?.arrival ?? incoming.arrival];
  const kept = compact(kind, versions);
  // A whole image replaces the others, so it is always stored. That is how a resource past the limit is repaired.
  if (!whole && observation.askedAfter === undefined) checkStoredSize(kept);

  const body = bodyOf(kind, versions);
  const [before, after] = [possibleStatesOf(kind, oldBody), possibleStatesOf(kind, body)];
  const [from = '', to = ''] = [statusIn(kind, oldBody), statusIn(kind, body)];
  const type = isNew && from !== to ? checkTransition(before, after, observation.eventTime !== undefined) : undefined;
  const tracking = track({
    kind,
    stored,
    incoming,
    arrival,
    isNew,
    late,
    oldBody,
    body,
    before,
    after,
    found: found?.event,
  });
  return {
    kind,
    record: { id: stored.id, arrivals: incoming.arrival, versions: kept, tracking },
    body,
    late,
    arrival,
    before,
    after,
    problem: type && { type, from, to },
    wasRecovered: found?.event.recovered ?? false,
    correctedTime: known.some((version, at) => version !== stored.versions[at]),
  };
}
