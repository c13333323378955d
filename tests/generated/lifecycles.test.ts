// Writes docs/reference/lifecycles.md and its pictures, from the machines and the JSDoc with the tag `@guard NAME`.
import { lifecycles } from '@mwdk/core/src/registry/concepts.ts';
import { svgOf } from '@mwdk/inspector/src/chart/drawing.ts';
import { movesOf } from '@mwdk/inspector/src/chart/outline.ts';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commentsTagged } from './comments.fixtures.ts';
import { code, distinct, pageOf, table } from './markdown.fixtures.ts';

const PAGE = '../../docs/reference/lifecycles.md';
const IMAGES = 'images/lifecycles';

const INTRODUCTION = `This page shows the states and moves of every resource. Each chart is an XState machine in \`machines\`, which you can
[run and watch yourself](../guides/inspector.md).`;

const LEGEND = `## Reading a chart

- A guard is in square brackets. The length of a [deadline](deadlines.md) under the default policy is in round brackets.
- An event inside a state's box does not change the state.
- A double border marks a final state. A dashed box stands for each state that it lists.
- The wire shows a state such as \`pending.rtn\` as \`pending\`.
- Each event that is not the operator's is a [back-office event](back-office-events.md).
- The tables leave the word \`Notification\` off each type's name.`;

const GUARDS = `## Guards

A guard is the precondition of a move. While it does not hold, the simulator refuses the move, and names the guard and the
reason. It also leaves the move out of HAL links, its page, its timers and the \`allowed\` list of a 409.`;

const all = Object.values(lifecycles);
const guards = commentsTagged('guard').sort((a, b) => (a.subject < b.subject ? -1 : 1));

function tableOf(lifecycle) {
  const rows = new Map();
  for (const move of movesOf(lifecycle)) {
    const { from, event, to, by, assumed, guard, after, notifies = [], informs = [], description } = move;
    const told = [...notifies, ...informs.map((type) => `${type} (to others)`)]
      .join(', ')
      .replaceAll('Notification', '');
    const cause = by + (after ? ` (${after})` : '') + (assumed ? ', assumed' : '');
    const rest = [to === from ? '' : to, cause, guard ? `\`${guard}\`` : '', told, description].join(' | ');
    const row = rows.get(event + rest) ?? { event, rest, from: [] };
    rows.set(event + rest, { ...row, from: [...row.from, from] });
  }
  const lines = [...rows.values()].map(({ event, from, rest }) => [code(event), from.join(', '), rest]);
  return lines.length === 0 ? [] : [table(['event', 'from', 'to', 'by', 'guard', 'notifies', 'means'], lines)];
}

const sectionOf = (lifecycle) => [
  `## ${lifecycle.name}`,
  `${lifecycle.machine.config.description}.`,
  `![The state chart of ${lifecycle.name}](../${IMAGES}/${lifecycle.name}.svg)`,
  ...tableOf(lifecycle),
];

test('docs/reference/lifecycles.md is up to date (npm run generate)', async () => {
  const index = all.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(' · ');
  const meanings = table(
    ['guard', 'holds when'],
    guards.map(({ subject, text }) => [code(subject), text]),
  );
  const page = pageOf('Lifecycles', [INTRODUCTION, index, LEGEND, ...all.flatMap(sectionOf), GUARDS, meanings]);
  await expect(page).toMatchFileSnapshot(PAGE);
});

test('the comments describe every guard, and no other', () => {
  expect(guards.map(({ subject }) => subject)).toEqual(distinct(all.flatMap((lifecycle) => lifecycle.guards)).sort());
});

test.each(Object.keys(lifecycles))('the picture of %s is up to date (npm run generate)', async (name) => {
  await expect(svgOf(lifecycles[name])).toMatchFileSnapshot(`../../docs/${IMAGES}/${name}.svg`);
});

test('no picture outlives its lifecycle', () => {
  const files = readdirSync(new URL(`../../docs/${IMAGES}`, import.meta.url));
  expect(files.filter((file) => !(file.replace('.svg', '') in lifecycles))).toEqual([]);
});
