// Infers which notifications the service sent while a resource went from one state to another.
import { statusOf, type Lifecycle, type Move } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { contentDigest } from '../base/wire/etag.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { EVENT_TYPES, type EventType } from '../registry/events.ts';
import { historyOf } from './images.ts';
import { reachable, type PossibleStates } from './states.ts';
import type { MissedEvent } from './tracking.ts';

export type InferredEvent = Pick<MissedEvent, 'type' | 'status' | 'passed'>;

/** What is known about the last move: the notification that it sent, or that the operator made it. */
interface LastMove {
  eventType?: string;
  written?: boolean;
}

export const purposeOf = (type: string) => EVENT_TYPES[type as EventType]?.purpose;

/** Returns a shortest path of at least one move. Of several, it takes the one whose last move fits best. */
function shortestPath(lifecycle: Lifecycle, from: string, isGoal: (state: string) => boolean, last: LastMove = {}) {
  const fit = ({ by, notifies = [] }: Move) =>
    (notifies.includes(last.eventType ?? '') ? 2 : 0) + ((by === 'operator') === Boolean(last.written) ? 1 : 0);
  const paths = new Map<string, Move[]>([[from, []]]);
  for (const [state, path] of paths) {
    const moves = lifecycle.moves(state).filter(({ to }) => to !== state);
    const [best] = moves.filter(({ to }) => isGoal(to)).sort((a, b) => fit(b) - fit(a));
    if (best) return [...path, best];
    for (const move of moves) if (!paths.has(move.to)) paths.set(move.to, [...path, move]);
  }
  return undefined;
}

/** Returns the statuses that a resource has passed since an earlier body, if both have a `statusChange` that shows them. */
function statusesBetween(earlier: JsonObject | undefined, from: string, body: JsonObject): unknown[] {
  const history = historyOf(body);
  // A new ticket's 202 has no history, so it stands for the first step.
  const past = earlier?.statusChange ? historyOf(earlier) : history.slice(0, 1);
  const known = past.at(-1);
  if (known?.status !== statusOf(from)) return [];
  // Two steps can be equal, so the position is tried first.
  const isKnown = (step?: JsonObject) => step?.status === known.status && step?.changeDate === known.changeDate;
  const position = past.length - 1;
  const index = isKnown(history[position]) ? position : history.findLastIndex(isKnown);
  return index < 0 ? [] : history.slice(index + 1, -1).map(({ status }) => status);
}

const stateEventOf = ({ notifications }: Lifecycle) =>
  notifications.filter((type) => purposeOf(type) === 'state').slice(0, 1);

/** A longer history is not followed step by step. */
const MOST_STEPS = 20;

/** MWDK notifies of a visit only what the technicians have done to it, and it then has an `additionalStatus`. */
const isSilentVisit = ({ name }: Lifecycle, body: JsonObject) => name === 'appointment' && !body.additionalStatus;

/** Returns the notifications of the moves from a state to the body's. `earlier` is the body in that state. */
export function eventsBetween(
  from: string,
  earlier: JsonObject | undefined,
  { lifecycle, states }: PossibleStates,
  body: JsonObject,
  last: LastMove,
): InferredEvent[] {
  if (isSilentVisit(lifecycle, body)) return [];
  const moves: Move[] = [];
  const reached = () => moves.at(-1)?.to ?? from;
  for (const status of statusesBetween(earlier, from, body).slice(-MOST_STEPS))
    moves.push(...(shortestPath(lifecycle, reached(), (state) => statusOf(state) === status) ?? []));
  const rest = states.includes(reached()) ? [] : shortestPath(lifecycle, reached(), (to) => states.includes(to), last);
  // The lifecycle has no such path, but the state did change.
  if (!rest)
    return last.eventType ? [] : stateEventOf(lifecycle).map((type) => ({ type, status: statusOf(states[0] ?? '') }));
  return [...moves, ...rest].flatMap(({ to, notifies = [] }, index, all) =>
    notifies.map((type) => ({ type, status: statusOf(to), passed: index < all.length - 1 })),
  );
}

/** Returns the notifications that announce a new resource. */
function creationEventsOf({ name }: ResourceKind, lifecycle: Lifecycle, body: JsonObject): readonly string[] {
  if (isSilentVisit(lifecycle, body)) return [];
  // A ticket that the network owner opens is never `acknowledged`, and its first status is announced.
  if (name === 'troubleTicket' && lifecycle.initial !== 'acknowledged') return stateEventOf(lifecycle);
  return lifecycle.announcedBy;
}

/** Returns the notifications of a resource's whole life so far. */
export function eventsSinceCreation(
  kind: ResourceKind,
  now: PossibleStates,
  body: JsonObject,
  last: LastMove = {},
): InferredEvent[] {
  const { initial } = now.lifecycle;
  const passed = !now.states.includes(initial);
  return [
    ...creationEventsOf(kind, now.lifecycle, body).map((type) => ({ type, status: statusOf(initial), passed })),
    ...eventsBetween(initial, undefined, now, body, last),
  ];
}

const contentOf = ({ lastUpdate, href, ...content }: JsonObject) => contentDigest(content);

/** Returns the notification of changed attributes, if the bodies differ and the service sends one in that state. */
export function attributeEvents(
  earlier: JsonObject,
  body: JsonObject,
  { lifecycle, states }: PossibleStates,
): InferredEvent[] {
  const type = states
    .flatMap((state) => lifecycle.moves(state))
    .flatMap(({ from, to, by, notifies = [] }) => (from === to && by !== 'operator' ? notifies : []))
    .at(0);
  return type === undefined || contentOf(earlier) === contentOf(body) ? [] : [{ type }];
}

/** Tells whether this notification could be the next one that a resource in these states sends. */
export function couldComeNext(
  lifecycle: Lifecycle,
  states: readonly string[],
  { type, status }: InferredEvent,
): boolean {
  return [...reachable(lifecycle, states, ({ notifies = [] }) => notifies.length === 0)]
    .flatMap((state) => lifecycle.moves(state))
    .some(({ to, notifies = [] }) => statusOf(to) === status && notifies.includes(type));
}
