import {
  createMachine,
  getNextTransitions,
  transition,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type StateValue,
} from 'xstate';
import type { Policy } from '../../registry/policy.ts';
import type { DeadlineLength } from './deadline.ts';

/** Who may cause a transition. */
export type Cause = 'operator' | 'provider' | 'deadline';

/** The `meta` of a transition in one of the `machines`. */
export interface MoveMeta {
  /** Who causes the transition. */
  by: Cause;
  /** The notifications that the resource's owner gets, in order. */
  notifies?: readonly string[];
  /** The notifications that other parties get, such as a migration's donor. */
  informs?: readonly string[];
  /** The specification does not show this transition. */
  assumed?: boolean;
  /** How long a deadline is under the default policy, such as "10 DR". The machine itself starts no timer. */
  after?: string;
}

export interface MoveSpec<State extends string = string> extends Omit<MoveMeta, 'after'> {
  /** A deadline's length. Use plain text only if no policy changes it. */
  after?: string | DeadlineLength;
  /** Left out, the resource stays in its state. */
  to?: State;
  /** The name of the move's precondition. The resource's kind implements it, or the simulator if it needs more facts. */
  guard?: string;
  description: string;
}

/** States and their transitions by event. A state with none is final. `pending.estimate` is a child of `pending`. */
export type Chart<State extends string = string> = Readonly<Record<State, Readonly<Record<string, MoveSpec<State>>>>>;

export interface Move<State extends string = string, Event extends string = string> extends MoveMeta {
  event: Event;
  from: State;
  to: State;
  guard?: string;
  description: string;
}

export interface Lifecycle<
  State extends string = string,
  Event extends string = string,
  Guard extends string = string,
  Notification extends string = string,
  BackOfficeEvent extends string = string,
> {
  name: string;
  /**
   * Every guard of the machine passes, until `machine.provide` replaces it. Its `config` has the guards' names only as
   * text, and `root.config` has them as guards.
   */
  machine: AnyStateMachine;
  initial: State;
  /** The notifications that may announce a new resource. No move sends them. */
  announcedBy: readonly Notification[];
  states: readonly State[];
  events: readonly Event[];
  /** The events that the back office may send: all but the operator's. */
  backOfficeEvents: readonly BackOfficeEvent[];
  guards: readonly Guard[];
  /** The notifications that its moves send, to anybody. */
  notifications: readonly Notification[];
  /** Returns the transitions that leave a state, whatever their guards say. */
  moves(state: State): readonly Move<State, Event>[];
  /** Returns the transition that an event takes from a state, whatever its guard says. */
  step(state: State, event: Event): Move<State, Event> | undefined;
  /** Returns the length of a move's deadline under a policy. `move.after` is that under the default policy. */
  lengthUnder(policy: Policy, move: Move<State, Event>): string | undefined;
  snapshot(state: State): AnyMachineSnapshot;
}

export type StateOf<L extends Lifecycle> = L['states'][number];
export type EventOf<L extends Lifecycle> = L['events'][number];
export type BackOfficeEventOf<L extends Lifecycle> = L['backOfficeEvents'][number];
export type GuardOf<L extends Lifecycle> = L['guards'][number];
export type NotificationOf<L extends Lifecycle> = L['notifications'][number];

type KeysOfEach<T> = T extends unknown ? keyof T & string : never;
type ValuesOfEach<T> = T extends unknown ? T[keyof T] : never;
type FieldOfEach<T, Field extends string> = T extends unknown ? NonNullable<T[keyof T & Field]> : never;
type NotByOperator<Moves> = Moves extends unknown
  ? { [Event in keyof Moves]: Moves[Event] extends { by: 'operator' } ? never : Event }[keyof Moves] & string
  : never;
type FieldOfMoves<C, Field extends string> = FieldOfEach<ValuesOfEach<C[keyof C]>, Field>;

/** Formats a deadline that counts working days. "DR" (dni robocze) is the specification's abbreviation. */
export const workingDays = (count: number): string => `${count} DR`;

/** The state as the wire shows it: `pending.estimate` is `pending`. */
export const statusOf = (state: string): string => state.split('.', 1)[0] ?? state;

const toValue = (state: string): StateValue => {
  const [status = state, child] = state.split('.');
  return child === undefined ? status : { [status]: child };
};

const fromValue = (value: StateValue): string =>
  typeof value === 'string' ? value : Object.entries(value).flat().join('.');

function statesOf(name: string, chart: Chart, guardsAs: 'guards' | 'text') {
  const states: Record<string, { initial?: string; states?: object }> = {};
  for (const [state, moves] of Object.entries(chart)) {
    const on = Object.entries(moves).map(([event, { to = state, description, guard, after: length, ...meta }]) => {
      const after = typeof length === 'object' ? length.byDefault : length;
      const transition = {
        target: `#${name}.${to}`,
        // Stately's inspector prints the description on the arrow, so the deadline is repeated there.
        description: after === undefined ? description : `${description} (${after})`,
        meta: { ...meta, ...(after !== undefined && { after }) },
      };
      if (guard === undefined) return [event, transition];
      const asText = { description: `[${guard}] ${transition.description}`, meta: { ...transition.meta, guard } };
      return [event, { ...transition, ...(guardsAs === 'text' ? asText : { guard }) }];
    });
    const node: object = on.length > 0 ? { on: Object.fromEntries(on) } : { type: 'final' };
    const [status = state, child] = state.split('.');
    const parent = states[status];
    states[status] = child ? { initial: parent?.initial ?? child, states: { ...parent?.states, [child]: node } } : node;
  }
  return states;
}

/**
 * XState throws on a named guard that has no code, and ignores `provide` for an inline one. So the machine runs with
 * named guards, but shows a `config` without any: `createMachine(machine.config)` must work alone, also through JSON.
 */
function machineOf(name: string, description: string, chart: Chart, guards: readonly string[]): AnyStateMachine {
  const [initial = ''] = Object.keys(chart);
  const configWith = (guardsAs: 'guards' | 'text') =>
    ({ id: name, description, initial: statusOf(initial), states: statesOf(name, chart, guardsAs) }) as Parameters<
      typeof createMachine
    >[0];
  // A plain actor has no facts about a resource, so nothing may stop its moves.
  const passing = Object.fromEntries(guards.map((guard) => [guard, () => true]));
  const create = (): AnyStateMachine => createMachine(configWith('guards'), { guards: passing });
  // XState's own `provide` would build on `config`, and so lose the guards.
  const provide: AnyStateMachine['provide'] = (implementations) => create().provide(implementations);
  return Object.assign(create(), { config: configWith('text'), provide });
}

const distinct = <A>(values: readonly A[]): A[] => [...new Set(values)];

/**
 * Makes the XState machine of a chart. The first state is the initial one.
 * The chart's states, events, guards and notifications become literal types, and a `to` must name one of its states.
 */
export function defineLifecycle<const C extends Chart<keyof C & string>, Announced extends string = never>(
  name: string,
  description: string,
  chart: C,
  announcedBy?: readonly Announced[],
): Lifecycle<
  keyof C & string,
  KeysOfEach<C[keyof C]>,
  FieldOfMoves<C, 'guard'> & string,
  Extract<FieldOfMoves<C, 'notifies' | 'informs'>, readonly string[]>[number] | NoInfer<Announced>,
  NotByOperator<C[keyof C]>
>;
export function defineLifecycle(
  name: string,
  description: string,
  chart: Chart,
  announcedBy: readonly string[] = [],
): Lifecycle {
  const states = Object.keys(chart);
  const initial = states[0] ?? '';
  const specs = Object.values(chart).flatMap((moves) => Object.values(moves));
  const guards = distinct(specs.flatMap(({ guard }) => guard ?? []));
  const machine = machineOf(name, description, chart, guards);
  const snapshot = (state: string): AnyMachineSnapshot => machine.resolveState({ value: toValue(state), context: {} });

  // The machines have no context, so the transitions of a state never change and can be cached.
  const known = new Map<string, readonly Move[]>();
  function moves(from: string): readonly Move[] {
    let found = known.get(from);
    if (!found) {
      const before = snapshot(from);
      found = getNextTransitions(before).map(({ eventType: event, meta, guard, description = '' }) => {
        const [after] = transition(machine, before, { type: event });
        return {
          ...(meta as MoveMeta),
          event,
          from,
          to: fromValue(after.value as StateValue),
          ...(typeof guard === 'string' && { guard }),
          description: chart[from]?.[event]?.description ?? description,
        };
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
    events: distinct(Object.values(chart).flatMap((moves) => Object.keys(moves))),
    backOfficeEvents: distinct(
      Object.values(chart).flatMap((moves) => Object.keys(moves).filter((event) => moves[event]?.by !== 'operator')),
    ),
    guards,
    notifications: distinct(specs.flatMap(({ notifies = [], informs = [] }) => [...notifies, ...informs])),
    moves,
    lengthUnder(policy, { from, event }) {
      const after = chart[from]?.[event]?.after;
      return typeof after === 'object' ? after.under(policy) : after;
    },
    snapshot,
    step: (state, event) => moves(state).find((move) => move.event === event),
  };
}
