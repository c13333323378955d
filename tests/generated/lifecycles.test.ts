// Writes the charts in docs/reference/lifecycles.md, below its handwritten part, and their pictures.
import { lifecycles } from '@mwdk/core/src/registry/concepts.ts';
import { svgOf } from '@mwdk/inspector/src/chart/drawing.ts';
import { movesOf } from '@mwdk/inspector/src/chart/outline.ts';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const PAGE = '../../docs/reference/lifecycles.md';
const IMAGES = 'images/lifecycles';
const MARK = '<!-- The rest is generated: npm run generate -->';

const all = Object.values(lifecycles);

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
  const lines = [...rows.values()].map(({ event, from, rest }) => `| \`${event}\` | ${from.join(', ')} | ${rest} |`);
  return lines.length === 0
    ? []
    : [['| event | from | to | by | guard | notifies | means |', '| --- '.repeat(7) + '|', ...lines].join('\n')];
}

const sectionOf = (lifecycle) => [
  `### ${lifecycle.name}`,
  `${lifecycle.machine.config.description}.`,
  `![The state chart of ${lifecycle.name}](../${IMAGES}/${lifecycle.name}.svg)`,
  ...tableOf(lifecycle),
];

test('docs/reference/lifecycles.md is up to date (npm run generate)', async () => {
  const [handwritten] = readFileSync(new URL(PAGE, import.meta.url), 'utf8').split(MARK);
  const index = all.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(' · ');
  await expect(`${[handwritten + MARK, index, ...all.flatMap(sectionOf)].join('\n\n')}\n`).toMatchFileSnapshot(PAGE);
});

test.each(Object.keys(lifecycles))('the picture of %s is up to date (npm run generate)', async (name) => {
  await expect(svgOf(lifecycles[name])).toMatchFileSnapshot(`../../docs/${IMAGES}/${name}.svg`);
});

test('no picture outlives its lifecycle', () => {
  const files = readdirSync(new URL(`../../docs/${IMAGES}`, import.meta.url));
  expect(files.filter((file) => !(file.replace('.svg', '') in lifecycles))).toEqual([]);
});
