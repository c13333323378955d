import * as E from 'fp-ts/lib/Either.js';
import {
  createMachine,
  getNextTransitions,
  transition,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type StateValue,
} from 'xstate';

/** Who may cause a transition. */
export type Cause = 'operator' | 'provider' | 'deadline';

/** A transition's `meta`. */
export interface MoveMeta {
  by: Cause;
  /** The notifications that the resource's owner gets, in order. */
  notifies?: readonly string[];
  /** The notifications that other parties get, such as a migration's donor. */
  informs?: readonly string[];
  /** The specification does not show this transition. */
  assumed?: boolean;
}

export interface MoveSpec<State extends string = string> extends MoveMeta {
  /** Left out, the resource stays in its state. */
  to?: State;
  description: string;
}

/** States and their transitions by event. A state with none is final. `pending.estimate` is a child of `pending`. */
export type Chart = Readonly<Record<string, Readonly<Record<string, MoveSpec>>>>;

export interface Move extends MoveMeta {
  event: string;
  from: string;
  to: string;
  description: string;
}

export interface Lifecycle {
  name: string;
  machine: AnyStateMachine;
  initial: string;
  /** The notifications that may tell of a new resource, which no move shows. */
  announcedBy: readonly string[];
  states: readonly string[];
  /** What the machine allows in a state. */
  moves(state: string): readonly Move[];
  /** The move that an event makes, or else the moves that are allowed. */
  step(state: string, event: string): E.Either<readonly Move[], Move>;
  snapshot(state: string): AnyMachineSnapshot;
}

/** The state as the wire shows it: `pending.estimate` is `pending`. */
export const statusOf = (state: string): string => state.split('.', 1)[0] ?? state;

const toValue = (state: string): StateValue => {
  const [status = state, child] = state.split('.');
  return child === undefined ? status : { [status]: child };
};

const fromValue = (value: StateValue): string =>
  typeof value === 'string' ? value : Object.entries(value).flat().join('.');

function statesOf(name: string, chart: Chart) {
  const states: Record<string, { initial?: string; states?: object }> = {};
  for (const [state, moves] of Object.entries(chart)) {
    const on = Object.entries(moves).map(([event, { to = state, description, ...meta }]) => [
      event,
      { target: `#${name}.${to}`, description, meta },
    ]);
    const node: object = on.length > 0 ? { on: Object.fromEntries(on) } : { type: 'final' };
    const [status = state, child] = state.split('.');
    const parent = states[status];
    states[status] = child ? { initial: parent?.initial ?? child, states: { ...parent?.states, [child]: node } } : node;
  }
  return states;
}

/** Makes the XState machine of a chart. The first state is the initial one. */
export function defineLifecycle(
  name: string,
  description: string,
  chart: Chart,
  announcedBy: readonly string[] = [],
): Lifecycle {
  const states = Object.keys(chart);
  const initial = states[0] ?? '';
  const config = { id: name, description, initial: statusOf(initial), states: statesOf(name, chart) };
  const machine: AnyStateMachine = createMachine(config as Parameters<typeof createMachine>[0]);
  const snapshot = (state: string): AnyMachineSnapshot => machine.resolveState({ value: toValue(state), context: {} });

  // The machines have no context, so what a state allows never changes and is worked out once.
  const known = new Map<string, readonly Move[]>();
  function moves(from: string): readonly Move[] {
    let found = known.get(from);
    if (!found) {
      const before = snapshot(from);
      found = getNextTransitions(before).map(({ eventType: event, meta, description = '' }) => {
        const [after] = transition(machine, before, { type: event });
        return { ...(meta as MoveMeta), event, from, to: fromValue(after.value as StateValue), description };
      });
      known.set(from, found);
    }
    return found;
  }

  return {
    name,
    machine,
    initial,
    announcedBy,
    states,
    moves,
    snapshot,
    step: (state, event) => E.fromNullable(moves(state))(moves(state).find((move) => move.event === event)),
  };
}
