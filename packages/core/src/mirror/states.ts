// Reads a resource's lifecycle and state from a body that may be partial.
import { statusOf, type Lifecycle, type Move } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { kindsStoredAs, tryCall } from './kinds.ts';

/** The lifecycle that a body follows, and the states that it may be in. */
export interface PossibleStates {
  lifecycle: Lifecycle;
  /** Several, if they share the body's status and nothing else tells them apart. None, if the status is unknown. */
  states: string[];
}

/** Returns the status as it is on the wire. The status field holds either text, or an object with that same field. */
export function statusIn({ statusField }: ResourceKind, body: JsonObject): string | undefined {
  const field = body[statusField];
  const status = isObject(field) ? field[statusField] : field;
  return typeof status === 'string' ? status : undefined;
}

function statesAsKind(kind: ResourceKind, body: JsonObject): PossibleStates | undefined {
  // The result is checked, because a lookup by a type from the wire, such as "constructor", can return anything.
  const picked = tryCall(() => kind.lifecycleOf?.(body));
  const lifecycle = kind.lifecycles.find((each) => each === picked) ?? kind.lifecycles[0];
  const state = tryCall(() => kind.stateOf?.(body));
  if (state !== undefined && lifecycle.states.includes(state)) return { lifecycle, states: [state] };
  const status = statusIn(kind, body);
  if (status === undefined) return undefined;
  return { lifecycle, states: lifecycle.states.filter((each) => statusOf(each) === status) };
}

/** Returns undefined if the body shows no status. */
export function possibleStatesOf(kind: ResourceKind, body: JsonObject): PossibleStates | undefined {
  const candidates = kindsStoredAs(kind).map((each) => statesAsKind(each, body));
  return candidates.find((candidate) => candidate?.states.length) ?? candidates[0];
}

/** Tells whether no move leaves the body's state. A status that the lifecycle lacks is not final. */
export function isFinal(kind: ResourceKind, body: JsonObject): boolean {
  const { lifecycle, states = [] } = possibleStatesOf(kind, body) ?? {};
  return states.length > 0 && states.every((state) => lifecycle?.moves(state).length === 0);
}

/** Returns the given states, and every state that some sequence of `allowed` moves leads to from them. */
export function reachable(
  lifecycle: Lifecycle,
  from: readonly string[],
  allowed: (move: Move) => boolean = () => true,
): Set<string> {
  const found = new Set(from.filter((state) => lifecycle.states.includes(state)));
  for (const state of found) for (const move of lifecycle.moves(state)) if (allowed(move)) found.add(move.to);
  return found;
}
