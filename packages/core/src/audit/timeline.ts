// What the audit keeps of each resource: the states in which it was seen, and when. It holds no body.
import type { Instant } from '../base/calendar/time.ts';
import { statusOf, type Lifecycle } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Rule } from '../base/rulebook/rule.ts';
import type { Period } from './exchange.ts';
import type { Occurrence } from './findings.ts';

/** One sighting of a state. */
export interface Point extends Period {
  entry: number;
  /** A state, or only its status if the body does not tell the child states apart. */
  state: string;
  /** The type of the notification that showed it. `earliest` is then its eventTime. */
  eventType?: string;
  /** The notification announced that the resource has entered this state. */
  announced?: boolean;
  etag?: string;
  /** The code in its `additionalState`. */
  code?: string;
  /** For an order, a digest of its visit and its estimate. It differs between two stays in one pending state. */
  stay?: string;
}

export interface Timeline {
  kind: ResourceKind;
  id: string;
  /** The machines that its whole bodies pointed to. A change to an order can make it look like another process. */
  lifecycles: Lifecycle[];
  points: Point[];
  /** The request that created it was recorded. */
  isCreationRecorded?: boolean;
  /** The rules of formal verification that the request broke. `ifAccepted` is present if that is certain. */
  rejections?: { rule: Rule; ifAccepted?: Occurrence }[];
  /** When the operator last asked to change or cancel it, unless the service refused. */
  lastRequestAt?: Instant;
  /** How its cancel tasks ended, by each task's id. */
  cancelTasks?: Map<string, { done: boolean; at: Instant; entry: number }>;
  /** How many entries of its `statusChange` have been judged. */
  historyJudged?: number;
  /** It has made a move that its machine lacks, so its other moves are not judged. */
  isOffChart?: boolean;
  /** For an order: its owner and externalId, and its first sighting. */
  order?: { key: string; placedAt: Instant | undefined; entry: number };
}

/** Returns the machines that a resource may follow. */
export const lifecyclesOf = ({ lifecycles, kind }: Timeline): readonly Lifecycle[] =>
  lifecycles.length > 0 ? lifecycles : kind.lifecycles;

export const statesIn = (lifecycle: Lifecycle, state: string): string[] =>
  lifecycle.states.filter((each) => each === state || statusOf(each) === state);

const RECENT_POINTS = 20;

const repeats = (a: Point | undefined, b: Point) =>
  a?.state === b.state && a.etag === b.etag && a.stay === b.stay && !a.eventType && !b.eventType;

/** A PATCH that succeeds shows that the version in its If-Match was still the present one. */
export function extendVersion(timeline: Timeline, etag: string, period: Period, entry: number): void {
  const version = timeline.points.slice(-RECENT_POINTS).findLast((point) => point.etag === etag);
  if (version) addPoint(timeline, { ...version, ...period, entry, eventType: undefined, announced: undefined });
}

/** Of the answers that show one version again and again, only the first and the last are kept. */
export function addPoint({ points }: Timeline, point: Point): void {
  if (repeats(points.at(-1), point) && repeats(points.at(-2), point)) points.pop();
  points.push(point);
}
