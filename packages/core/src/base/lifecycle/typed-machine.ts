/* eslint-disable @typescript-eslint/no-explicit-any -- As in XState's AnyStateMachine, which users' programs rely on. */
import type { AnyMachineSnapshot, AnyStateMachine, StateMachine, StateValue } from 'xstate';

/** An editor offers the known strings, and any other string compiles too. */
type Suggested<Known extends string> = Known | (string & Record<never, never>);

type StateMap = Exclude<StateValue, string>;

type ParentOf<State> = State extends `${infer Parent}.${string}` ? Parent : never;

/** XState writes the state `pending.rtn` as `{ pending: 'rtn' }`. */
type ValueOf<State> = State extends `${infer Parent}.${infer Child}` ? { [Key in Parent]: Child } : State;

// Aliases, because the compiler can expand those in a user's declaration file, while it must import an interface.
export type MachineEvent<Type extends string> = { type: Type; [field: string]: any };

export type Snapshot<State, Event extends string> = {
  matches(state: State): boolean;
  can(event: MachineEvent<Event>): boolean;
} & AnyMachineSnapshot;

export interface Machine<State, Value extends StateValue, Event extends string> extends StateMachine<
  any,
  MachineEvent<Event>,
  any,
  any,
  any,
  any,
  any,
  any,
  any,
  any,
  any,
  any,
  any,
  any
> {
  resolveState(
    config: Omit<Parameters<AnyStateMachine['resolveState']>[0], 'value'> & {
      value: Value | Suggested<never> | StateMap;
    },
  ): Snapshot<State | StateMap, Event>;
  transition(
    snapshot: AnyMachineSnapshot,
    event: MachineEvent<Event>,
    actorScope: any,
  ): Snapshot<State | StateMap, Event>;
}

/**
 * The XState machine of a lifecycle. An editor offers its states and events, and any other string compiles too.
 * Every argument of `Machine` takes any string, so one machine can be assigned to a variable that holds another.
 */
export type LifecycleMachine<State extends string, Event extends string> = Machine<
  Suggested<State | ParentOf<State>>,
  ValueOf<State> | Suggested<never> | StateMap,
  Suggested<Event>
>;
