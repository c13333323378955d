import type { MoveMeta } from '@mwdk/core';
import type { EventOf, Lifecycle, StateOf } from '@mwdk/core/lifecycle';
import { lifecycles } from '@mwdk/core/registry';
import { quote, type KnownOrString } from '@mwdk/core/wire';
import * as E from 'fp-ts/lib/Either.js';

type Lifecycles = typeof lifecycles;
type MachineName = keyof Lifecycles;
type States = { [Machine in MachineName]: StateOf<Lifecycles[Machine]> };
type Events = { [Machine in MachineName]: EventOf<Lifecycles[Machine]> };

/** A transition that was taken. `machine` and `state` say where it leads, so it can be passed to the next step. */
export interface Transition<Machine extends MachineName = MachineName> extends MoveMeta {
  machine: Machine;
  state: States[Machine];
  /** The name of a precondition. It was not checked, because a state alone cannot decide it. */
  guard?: string;
  description: string;
}

/** The state has no transition for the event. */
export interface NoTransition {
  machine: MachineName;
  state: string;
  event: string;
  /** The events for which the state has a transition, with or without a guard. */
  events: string[];
}

/**
 * Takes one step of a lifecycle, as a plain XState actor of that machine would: every guard passes.
 * @param from A key of `machines` and one of its states, as `stateOf` returns them.
 * @throws TypeError for an unknown machine or state.
 * @example
 * const canResume = E.isRight(stepEither(stateOf('productOrder', order), 'resume'));
 */
export function stepEither<Machine extends MachineName, Event extends string>(
  from: { machine: Machine; state: string },
  event: KnownOrString<Event, Events[Machine]>,
): E.Either<NoTransition, Transition<Machine>> {
  const { machine, state } = from;
  if (!Object.hasOwn(lifecycles, machine))
    throw new TypeError(`There is no machine ${quote(machine)}. Use one of: ${Object.keys(lifecycles).join(', ')}.`);
  const lifecycle: Lifecycle = lifecycles[machine];
  if (!lifecycle.states.includes(state))
    throw new TypeError(`${machine} has no state ${quote(state)}. Use one of: ${lifecycle.states.join(', ')}.`);

  const move = lifecycle.step(state, event);
  if (!move) return E.left({ machine, state, event, events: lifecycle.moves(state).map((each) => each.event) });
  const { from: _from, event: _event, to, ...details } = move;
  return E.right({ ...details, machine, state: to as States[Machine] });
}
