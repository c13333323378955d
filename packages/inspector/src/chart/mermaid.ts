import type { Lifecycle, Move } from '@mwdk/core/lifecycle';
import { arrowsOf, eventAndGuard, movesOf } from './outline.ts';

/** Mermaid takes no dot in a state's id. */
const idOf = (state: string) => state.replace(/\W/g, '_');

/** Mermaid has no marks for causes, so any cause but the provider is written in brackets, with the deadline's length. */
function textOf(move: Move): string {
  const notes = [move.by === 'provider' ? [] : move.by, move.after ?? []].flat();
  return [...eventAndGuard(move), ...(notes.length > 0 ? [`(${notes.join(', ')})`] : [])].join(' ');
}

export function mermaidOf(lifecycle: Lifecycle): string {
  const { states, initial } = lifecycle;
  const lines = [
    ...states.flatMap((state) => (idOf(state) === state ? [] : [`state "${state}" as ${idOf(state)}`])),
    `[*] --> ${idOf(initial)}`,
    // Mermaid draws only one arrow from a state to itself, so all moves between two states share an arrow.
    ...arrowsOf(movesOf(lifecycle)).map(({ from: [from], to, labels }) => {
      const events = labels.map(({ moves: [move] }) => textOf(move));
      return `${idOf(from)} --> ${idOf(to)}: ${events.join('<br>')}`;
    }),
    ...states.flatMap((state) => (lifecycle.moves(state).length === 0 ? [`${idOf(state)} --> [*]`] : [])),
  ];
  return `stateDiagram-v2\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
