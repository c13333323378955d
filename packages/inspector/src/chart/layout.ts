import { Graph, layout } from '@dagrejs/dagre';
import type { Lifecycle } from '@mwdk/core/lifecycle';
import { outlineOf, wrapped, type Arrow, type Label } from './outline.ts';
import { routerOf, type Box, type Link, type Point } from './routing.ts';

export interface Layout {
  width: number;
  height: number;
  start: [Point, Point][];
  states: { name: string; box: Box; inside: Label[] }[];
  /** `source` lists the states of an arrow that has several. */
  arrows: (Arrow & { route: [Point, Point][]; box: Box; source?: { box: Box; lines: string[] } })[];
}

// The font is monospaced, so a text's width is known without a browser.
export const SIZE = { character: 7.3, nameCharacter: 8.5, line: 17, head: 32, mark: 13, padding: 12 };
const SOURCE_COLUMNS = 20;

const widest = (texts: readonly string[]) => Math.max(0, ...texts.map(({ length }) => length)) * SIZE.character;
const widthOf = (labels: readonly Label[]) => widest(labels.flatMap(({ lines }) => lines)) + SIZE.mark;
export const heightOf = (labels: readonly Label[]): number => labels.flatMap(({ lines }) => lines).length * SIZE.line;
const sized = (width: number, height: number): Box => ({ x: 0, y: 0, width: Math.ceil(width), height });

function sourceOf({ from }: Arrow) {
  const lines = ['from any of', ...wrapped(from, SOURCE_COLUMNS)];
  return { lines, box: sized(widest(lines) + 2 * SIZE.padding, lines.length * SIZE.line + SIZE.padding) };
}

function arrange(lifecycle: Lifecycle): Layout {
  const outline = outlineOf(lifecycle);
  const graph = new Graph();
  // Many lines need more room to bend in.
  const ranksep = outline.arrows.length > 12 ? 88 : 60;
  const whole = { ranksep, nodesep: 16, edgesep: 12, marginx: 16, marginy: 12, width: 0, height: 0 };
  graph.setGraph(whole);

  // Dagre writes each position into the object that it was given.
  const start = { from: sized(10, 10), points: [] as Point[], weight: 4 };
  graph.setNode('(start)', start.from);
  const states = lifecycle.states.map((name) => {
    const inside = outline.inside(name);
    const width = Math.max(name.length * SIZE.nameCharacter + 8, widthOf(inside)) + 2 * SIZE.padding;
    const ports = outline.arrows.filter(({ from, to }) => to === name || from.join() === name).length;
    const box = sized(Math.max(width, ports * 20), SIZE.head + (inside.length && heightOf(inside) + 8));
    graph.setNode(name, box);
    return { name, box, inside };
  });
  const boxOf = (state: string) => states.find(({ name }) => name === state)?.box as Box;
  graph.setEdge('(start)', lifecycle.initial, start);

  const plain = outline.arrows.filter(({ from }) => from.length === 1);
  const lowest = lifecycle.states.findLast((state) => plain.some(({ to }) => to === state));
  const arrows = outline.arrows.map((arrow, index) => {
    const source = arrow.from.length > 1 ? sourceOf(arrow) : undefined;
    const size = sized(widthOf(arrow.labels) + 6, heightOf(arrow.labels) + 4);
    const box = { ...size, labelpos: 'c' as const, points: [] as Point[] };
    if (source) graph.setNode(`(${index})`, source.box);
    // A state that only shared arrows reach would float to the top. An invisible edge keeps it below the others.
    if (source && lowest && !plain.some(({ from, to }) => [...from, to].includes(arrow.to)))
      graph.setEdge(lowest, `(${index})`, {});
    graph.setEdge(source ? `(${index})` : arrow.from[0], arrow.to, box);
    return { ...arrow, source, box };
  });

  layout(graph);
  const first: Link = { ...start, to: boxOf(lifecycle.initial) };
  const linked = arrows.map((arrow) => ({
    arrow,
    link: { from: arrow.source?.box ?? boxOf(arrow.from[0]), to: boxOf(arrow.to), points: arrow.box.points },
  }));
  const boxes = [
    start.from,
    ...[...states, ...arrows, ...arrows.flatMap(({ source }) => source ?? [])].map(({ box }) => box),
  ];
  const route = routerOf([first, ...linked.map(({ link }) => link)], boxes);
  return {
    width: whole.width,
    height: whole.height,
    start: route(first),
    states,
    arrows: linked.map(({ arrow, link }) => ({ ...arrow, route: route(link) })),
  };
}

const layouts = new WeakMap<Lifecycle, Layout>();

export function layoutOf(lifecycle: Lifecycle): Layout {
  const found = layouts.get(lifecycle) ?? arrange(lifecycle);
  layouts.set(lifecycle, found);
  return found;
}
