import { lifecycles } from '@mwdk/core/src/registry/concepts.ts';
import { describe, expect, test } from 'vitest';
import { layoutOf } from './layout.ts';

const overlap = (one, other) =>
  Math.abs(one.x - other.x) < (one.width + other.width) / 2 - 0.5 &&
  Math.abs(one.y - other.y) < (one.height + other.height) / 2 - 0.5;

/** Every bend and straight piece lies inside the box of its two ends. */
const spanOf = (from, to) => ({
  x: (from.x + to.x) / 2,
  y: (from.y + to.y) / 2,
  width: Math.abs(from.x - to.x) + 2,
  height: Math.abs(from.y - to.y),
});

describe.each(Object.entries(lifecycles))('the chart of %s', (_, lifecycle) => {
  const { states, arrows, width, height } = layoutOf(lifecycle);
  const boxes = [
    ...states,
    ...arrows.map(({ box, from, to }) => ({ box, name: `${from} to ${to}` })),
    ...arrows.flatMap(({ source, to }) => (source ? [{ box: source.box, name: `any to ${to}` }] : [])),
  ];

  test('has no box on another, or off the sheet', () => {
    for (const { box, name } of boxes) {
      const covered = boxes.filter((other) => other.box !== box && overlap(box, other.box));
      expect(covered, name).toEqual([]);
      const margins = [box.x, width - box.x].map((room) => room - box.width / 2);
      margins.push(...[box.y, height - box.y].map((room) => room - box.height / 2));
      expect(Math.min(...margins), name).toBeGreaterThan(0);
    }
  });

  test("has no line through a state or another arrow's label", () => {
    for (const { route, box: own, from, to } of arrows) {
      const points = route.flat();
      const spans = points.slice(1).map((point, index) => spanOf(points[index], point));
      const crossed = boxes.filter(({ box }) => box !== own && spans.some((span) => overlap(span, box)));
      expect(crossed, `${from} to ${to}`).toEqual([]);
    }
  });

  test('shows each move once, between the right states, with its guard and its length', () => {
    const named = ({ lines }) => lines.join(' ').replace('*', '');
    const shown = [
      ...states.flatMap(({ name, inside }) => inside.map((label) => `${name} ${named(label)} ${name}`)),
      ...arrows.flatMap(({ from, to, labels }) =>
        from.flatMap((each) => labels.map((label) => `${each} ${named(label)} ${to}`)),
      ),
    ];
    const moves = lifecycle.states.flatMap((state) => lifecycle.moves(state));
    const expected = moves.map(({ from, event, guard, after, to }) =>
      [from, event, guard && `[${guard}]`, after && `(${after})`, to].filter(Boolean).join(' '),
    );
    expect(shown.sort()).toEqual(expected.sort());
  });
});
