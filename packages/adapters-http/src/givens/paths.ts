import type { Lifecycle } from '@mwdk/core/lifecycle';
import type { AnyMachineSnapshot, AnyStateMachine, EventObject } from 'xstate';
import { getPathsFromEvents, getShortestPaths, getSimplePaths, type StatePath } from 'xstate/graph';

/** A path through a machine, as `xstate/graph` returns it. */
export type GraphPath = StatePath<AnyMachineSnapshot, EventObject>;

/** A path of `xstate/graph`, with what a test's title and assertions need. */
export interface Path extends GraphPath {
  /** The path in words, such as `verify → technicalFailure → abandon: cancelled`. */
  description: string;
  events: string[];
  /** The last state, such as `completed`. */
  outcome: string;
}

export const stateOf = ({ value }: AnyMachineSnapshot): string =>
  typeof value === 'string' ? value : Object.entries(value).flat().join('.');

export const eventsOf = ({ steps }: GraphPath): string[] =>
  steps.map(({ event }) => event.type).filter((type) => type !== 'xstate.init');

/** Returns the names of the guards on a path's transitions. */
export const guardsOn = (lifecycle: Lifecycle, { steps }: GraphPath): string[] =>
  steps.flatMap(({ state }, index) => lifecycle.step(stateOf(state), steps[index + 1]?.event.type ?? '')?.guard ?? []);

export function pathAlong(machine: AnyStateMachine, events: string[]): Path {
  const [path] = getPathsFromEvents(
    machine,
    events.map((type) => ({ type })),
  ) as [GraphPath];
  const outcome = stateOf(path.state);
  return { ...path, description: `${events.join(' → ')}: ${outcome}`, events, outcome };
}

const nearest = (paths: GraphPath[]) => paths.sort((a, b) => a.weight - b.weight)[0];
const isEnd = ({ state }: GraphPath) => state.status === 'done';

/** Returns the shortest path to a state. */
export function pathTo(machine: AnyStateMachine, state: string): GraphPath {
  const paths: GraphPath[] = getShortestPaths(machine);
  const found = paths.find((path) => stateOf(path.state) === state);
  if (found) return found;
  const states = paths.map((path) => stateOf(path.state)).join(', ');
  throw new TypeError(`A ${machine.id} has no state ${JSON.stringify(state)}. Use one of: ${states}.`);
}

/**
 * Returns paths that together take every transition of a machine. First come all paths from the start to a final state
 * that enter no state twice. Then, for each transition that those miss, comes the shortest complete path that takes it.
 * @example
 * import { test } from 'vitest';
 * test.each(pathsThrough(machines.productOrder))('$description', async (path) => {
 *   await createTestKit().drive(path);
 * });
 */
export function pathsThrough(machine: AnyStateMachine): Path[] {
  if (typeof machine?.transition !== 'function')
    throw new TypeError('pathsThrough needs a machine, such as machines.productOrder.');
  const paths = (getSimplePaths(machine) as GraphPath[])
    .filter(isEnd)
    .map((path) => pathAlong(machine, eventsOf(path)));
  const takes = (from: string, type: string) =>
    paths.some(({ steps }) =>
      steps.some((step, index) => stateOf(step.state) === from && steps[index + 1]?.event.type === type),
    );
  for (const approach of getShortestPaths(machine) as GraphPath[]) {
    for (const type of machine.events) {
      if (!approach.state.can({ type }) || takes(stateOf(approach.state), type)) continue;
      const taken = pathAlong(machine, [...eventsOf(approach), type]);
      const rest = nearest((getShortestPaths(machine, { fromState: taken.state }) as GraphPath[]).filter(isEnd));
      paths.push(pathAlong(machine, [...taken.events, ...(rest ? eventsOf(rest) : [])]));
    }
  }
  return paths;
}
