// The topics for the states of the lifecycles.
import { lifecycles } from '@mwdk/core/registry';
import type { Lifecycle, Move } from '@mwdk/core/lifecycle';
import type { Topic } from './topic.ts';

function wayOut({ event, from, to, by, after, description }: Move): [string, string] {
  const cause = by === 'deadline' ? `deadline${after ? `: ${after}` : ''}` : by;
  return ['next', `${event}${to === from ? '' : `, to ${to}`} (${cause}): ${description}`];
}

function stateTopic(name: string, { states, initial, moves }: Lifecycle, state: string): Topic {
  const waysIn = states.flatMap((from) => moves(from)).filter(({ from, to }) => to === state && from !== state);
  const causes = [...new Set(waysIn.map(({ description }) => description))];
  const sentences = [
    ...(state === initial ? ['The first state.'] : []),
    ...(causes.length > 0 ? [`What leads to it: ${causes.join('; ')}.`] : []),
    ...(moves(state).length === 0 ? ['The state is final.'] : []),
  ];
  // The wire shows only the first part of a name such as pending.rtn.
  const spellings = [...new Set([state, state.replace(/\..*/, '')])];
  return {
    title: `${name} ${state}: a state`,
    names: spellings.flatMap((each) => [each, `${name} ${each}`]),
    messages: [],
    meaning: sentences.join(' '),
    details: moves(state).map(wayOut),
  };
}

export const stateTopics = (): Topic[] =>
  Object.entries<Lifecycle>(lifecycles).flatMap(([name, lifecycle]) =>
    lifecycle.states.map((state) => stateTopic(name, lifecycle, state)),
  );
