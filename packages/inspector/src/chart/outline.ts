// Chooses the arrows of a chart. One arrow for each move would be unreadable, so moves that belong together share one.
import type { Lifecycle, Move } from '@mwdk/core/lifecycle';

/** One event on the chart, and the moves that it stands for. */
export interface Label {
  /** The event's name, its guard in square brackets, and its deadline's length in round ones. */
  lines: readonly string[];
  moves: readonly [Move, ...Move[]];
}

export interface Arrow {
  /** The source states. There are several if the arrow stands for a move that they all share. */
  from: readonly [string, ...string[]];
  to: string;
  labels: Label[];
}

/** Past this many arrows, a move that many states share is drawn once. */
const CROWDED = 24;
const MANY = 5;
const LABEL_COLUMNS = 24;

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** Joins phrases with spaces into lines. A phrase is never split, so a long one makes a longer line. */
export function wrapped(phrases: readonly string[], columns: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const joined = `${lines.at(-1)} ${phrase}`;
    if (lines.length > 0 && joined.length <= columns) lines[lines.length - 1] = joined;
    else lines.push(phrase);
  }
  return lines;
}

/** Returns the event's name, marked if the move is assumed, and then its guard if it has one. */
export const eventAndGuard = ({ event, assumed, guard }: Move): string[] => [
  event + (assumed ? '*' : ''),
  ...(guard === undefined ? [] : [`[${guard}]`]),
];

function labelOf(moves: Label['moves']): Label {
  const [move] = moves;
  const phrases = [...eventAndGuard(move), ...(move.after === undefined ? [] : [`(${move.after})`])];
  return { lines: wrapped(phrases, LABEL_COLUMNS), moves };
}

export const movesOf = (lifecycle: Lifecycle): Move[] => lifecycle.states.flatMap((state) => lifecycle.moves(state));

/** One arrow for each pair of states. */
export const arrowsOf = (moves: readonly Move[]): Arrow[] =>
  grouped(moves, ({ from, to }) => `${from} ${to}`).map((group) => ({
    from: [group[0].from],
    to: group[0].to,
    labels: group.map((move) => labelOf([move])),
  }));

/** Splits the moves: those that stay in a state are listed inside its box, and the others become arrows. */
export function outlineOf(lifecycle: Lifecycle): { inside(state: string): Label[]; arrows: Arrow[] } {
  const inside = (state: string) =>
    lifecycle.moves(state).flatMap((move) => (move.to === state ? [labelOf([move])] : []));
  const leaving = movesOf(lifecycle).filter(({ from, to }) => from !== to);
  const plain = arrowsOf(leaving);
  if (plain.length <= CROWDED) return { inside, arrows: plain };

  const alike = grouped(leaving, ({ event, to, by, assumed, guard, after }) =>
    [event, to, by, assumed, guard, after].join(),
  );
  const shared = alike.filter(({ length }) => length >= MANY);
  const drawnOnce = shared.map((moves): Arrow => {
    const [first, ...rest] = moves;
    return { from: [first.from, ...rest.map(({ from }) => from)], to: first.to, labels: [labelOf(moves)] };
  });
  return { inside, arrows: [...arrowsOf(leaving.filter((move) => !shared.flat().includes(move))), ...drawnOnce] };
}
