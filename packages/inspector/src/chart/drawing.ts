// Draws a lifecycle as SVG, for both the page and `mwdk diagram`.
import type { Cause, Lifecycle, Resource } from '@mwdk/core/lifecycle';
import { heightOf, layoutOf, SIZE } from './layout.ts';
import type { Label } from './outline.ts';
import type { Box, Point } from './routing.ts';
import { CHART_STYLE } from './style.ts';
import { svgNode, markupOf, type SvgNode } from './svg.ts';

/** One resource's state and history, which the chart highlights. */
type Progress = Pick<Resource, 'state' | 'history'>;

// A shape as well as a colour tells who causes a move.
const MARKS: Record<Cause, string> = {
  provider: 'm0,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0',
  operator: 'm0,-3h6v6h-6z',
  deadline: 'm-1,0l4,-4l4,4l-4,4z',
};
const KEY = { width: 480, height: 30 };

const at = ({ x, y }: Point) => `${Math.round(x)},${Math.round(y)}`;
const cornerOf = ({ x, y, width, height }: Box): Point => ({ x: x - width / 2, y: y - height / 2 });
const rectangle = (name: string, box: Box, rx = 7) =>
  svgNode('rect', { class: name, ...cornerOf(box), width: box.width, height: box.height, rx });

const marked = (by: Cause, lines: readonly string[], { x, y }: Point) => [
  svgNode('path', { class: 'mark', d: `M${at({ x, y })}${MARKS[by]}` }),
  ...lines.map((text, index) => svgNode('text', { x: x + SIZE.mark - 2, y: y + index * SIZE.line }, text)),
];

function arrowAlong(route: readonly [Point, Point][], taken: boolean, ...more: SvgNode[]): SvgNode {
  const steps = route.map(([entry, exit], index) => {
    const before = route[index - 1]?.[1];
    if (!before) return `M${at(entry)}L${at(exit)}`;
    const y = (before.y + entry.y) / 2;
    return `C${at({ x: before.x, y })} ${at({ x: entry.x, y })} ${at(entry)}L${at(exit)}`;
  });
  const [neck, end] = route.at(-1) as [Point, Point];
  const tip = svgNode('path', { class: 'tip', d: `M${at(end)}l-4,${Math.sign(neck.y - end.y) * 8}h8z` });
  const line = svgNode('path', { class: 'line', d: steps.join('') });
  return svgNode('g', { class: taken ? 'arrow taken' : 'arrow' }, line, tip, ...more);
}

function keyAt(y: number): SvgNode[] {
  const causes = Object.keys(MARKS) as Cause[];
  return [
    ...causes.map((by, index) => svgNode('g', { class: by }, ...marked(by, [by], { x: 18 + index * 100, y }))),
    svgNode('text', { class: 'note', x: 318, y }, '* assumed'),
    svgNode('text', { class: 'note', x: 408, y }, '[guard]'),
  ];
}

export function draw(lifecycle: Lifecycle, progress?: Progress): SvgNode {
  const { start, states, arrows, ...size } = layoutOf(lifecycle);
  const history = progress?.history ?? [];
  const isTaken = ({ moves }: Label) =>
    moves.some((move) => history.some(({ from, event }) => from === move.from && event === move.event));

  const listed = (labels: readonly Label[], { x, y }: Point) =>
    labels.map((label, index) => {
      const [{ by, description }] = label.moves;
      const row = marked(by, label.lines, { x, y: y + heightOf(labels.slice(0, index)) + SIZE.line / 2 });
      return svgNode(
        'g',
        { class: `event ${isTaken(label) ? 'taken' : by}` },
        svgNode('title', {}, description),
        ...row,
      );
    });

  const boxes = states.map(({ name, box, inside }) => {
    const { x, y } = cornerOf(box);
    const highlight =
      name === progress?.state ? ' present' : history.some(({ from }) => from === name) ? ' visited' : '';
    const head = { ...box, y: y + SIZE.head / 2, height: SIZE.head };
    const rim = { ...box, width: box.width - 6, height: box.height - 6 };
    return svgNode(
      'g',
      { class: `state${highlight}` },
      rectangle('box', box),
      ...(name === progress?.state ? [rectangle('head', head)] : []),
      ...(lifecycle.moves(name).length === 0 ? [rectangle('rim', rim, 4)] : []),
      svgNode('text', { class: 'name', x: box.x, y: head.y }, name),
      ...listed(inside, { x: x + SIZE.padding, y: y + SIZE.head + 2 }),
    );
  });

  const captions = arrows.flatMap(({ box, labels, source }) => {
    const { x, y } = cornerOf(box);
    const caption = svgNode(
      'g',
      { class: 'caption' },
      rectangle('paper', box, 4),
      ...listed(labels, { x: x + 4, y: y + 2 }),
    );
    if (!source) return [caption];
    const top = cornerOf(source.box);
    const lines = source.lines.map((text, index) =>
      svgNode('text', { x: top.x + SIZE.padding, y: top.y + SIZE.padding / 2 + (index + 0.5) * SIZE.line }, text),
    );
    return [caption, svgNode('g', { class: 'note' }, rectangle('source', source.box), ...lines)];
  });

  const [width, height] = [Math.ceil(Math.max(size.width, KEY.width)), Math.ceil(size.height + KEY.height)];
  const [[origin]] = start as [[Point, Point]];
  const title = `The lifecycle ${lifecycle.name}${progress ? `, now in ${progress.state}` : ''}`;
  return svgNode(
    'svg',
    { class: 'chart', role: 'img', 'aria-label': title, width, height, viewBox: `0 0 ${width} ${height}` },
    svgNode('rect', { class: 'paper', width, height }),
    svgNode(
      'g',
      { transform: `translate(${Math.round((width - size.width) / 2)})` },
      arrowAlong(
        start,
        progress !== undefined,
        svgNode('circle', { class: 'mark', cx: origin.x, cy: origin.y - 5, r: 5 }),
      ),
      ...arrows.map(({ route, labels }) => arrowAlong(route, labels.some(isTaken))),
      ...boxes,
      ...captions,
    ),
    ...keyAt(height - KEY.height / 2),
  );
}

/** Returns a complete SVG file, with its styles inside. */
export function svgOf(lifecycle: Lifecycle): string {
  const { attributes, children } = draw(lifecycle);
  const style = svgNode('style', {}, CHART_STYLE);
  return `${markupOf(svgNode('svg', { xmlns: 'http://www.w3.org/2000/svg', ...attributes }, style, ...children))}\n`;
}
