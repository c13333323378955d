// Writes docs/reference/deadlines.md and policy.md from the machines, the default policy and the JSDoc of each default.
import { lifecycles } from '@mwdk/core/src/registry/concepts.ts';
import { defaultPolicy } from 'mwdk';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { coreFiles, textOf } from './comments.fixtures.ts';
import { code, distinct, pageOf, table } from './markdown.fixtures.ts';

/** Returns the settings in an object literal of defaults. A property with no JSDoc is a group of settings. */
function settingsIn(literal, values, path) {
  return literal.properties.flatMap((property) => {
    const [key, value] = [`${path}.${property.name.text}`, values[property.name.text]];
    const comment = property.jsDoc?.at(-1)?.getText();
    if (comment) return { key, value, text: textOf(comment) };
    if (ts.isObjectLiteralExpression(property.initializer)) return settingsIn(property.initializer, value, key);
    throw new Error(`The default of policy.${key} needs a JSDoc comment.`);
  });
}

/** The object literal in each `export const NAME = section(fields, defaults)`, by the defaults that it makes. */
const literals = new Map();
for (const file of coreFiles.filter((name) => name.endsWith('settings.ts'))) {
  const exported = await import(file);
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  for (const { name, initializer } of source.statements.flatMap((each) => each.declarationList?.declarations ?? []))
    literals.set(exported[name.text]?.defaults, initializer.arguments?.[1]);
}

const { rules, ...sections } = defaultPolicy;
const settings = Object.entries(sections).flatMap(([name, values]) => settingsIn(literals.get(values), values, name));

/** Returns the key of the setting that a deadline's length is read from. */
function keyOf(lifecycle, move) {
  let key;
  const spyOn = (name) =>
    new Proxy(sections[name], { get: (values, field) => ((key = `${name}.${field}`), values[field]) });
  lifecycle.lengthUnder(Object.fromEntries(Object.keys(sections).map((name) => [name, spyOn(name)])), move);
  return key;
}

const deadlines = Object.values(lifecycles).flatMap((lifecycle) =>
  lifecycle.states
    .flatMap((state) => lifecycle.moves(state))
    .filter(({ by }) => by === 'deadline')
    .map((move) => ({ ...move, key: keyOf(lifecycle, move) })),
);

const eventOf = ({ event, from }) => `${code(event)} in ${code(from)}`;
const eventsOf = (key) => distinct(deadlines.filter((move) => move.key === key).map(eventOf)).join(', ');

const WINDOW = /^(calendar|agreement)\.|^(batch|ticket\.assist)\..*(Days|Months)$/;
const DURATION = /(Seconds|Minutes|Hours|Days|Months)$/;

function groupOf({ key }) {
  if (eventsOf(key)) return 'deadline';
  if (WINDOW.test(key)) return 'window';
  return DURATION.test(key) ? 'pace' : 'other';
}

const inGroup = (group) => settings.filter((setting) => groupOf(setting) === group);

const HEAD = ['setting', 'default', 'meaning', 'assumed'];
const cellsOf = ({ key, value, text }) => [
  code(key),
  code(
    JSON.stringify(value)
      .replace(/[,:](?=["\d[{])/g, '$& ')
      .replaceAll('|', '\\|'),
  ),
  text.replace(/ Assumed\.$/, ''),
  text.endsWith(' Assumed.') ? 'yes' : /\bassume\b/.test(text) ? 'in part' : 'no',
];

test('docs/reference/deadlines.md is up to date (npm run generate)', async () => {
  const fixed = deadlines.filter(({ key }) => key === undefined);
  const page = pageOf('Windows and deadlines', [
    'This page lists every time limit of the service, with its key in [the policy](policy.md). Where the specification\n' +
      'states no number, ours is *assumed*, and the real service may differ. [The calendar](../guides/calendar.md) says how\n' +
      'working days (DR) are counted.',
    '## Windows',
    'A window says on which days a request is allowed. Its first and last days are included.',
    table(HEAD, inGroup('window').map(cellsOf)),
    '## Deadlines',
    'When a deadline passes, its event moves the resource in its [lifecycle](lifecycles.md). A deadline in working days\n' +
      'passes at the end of its last day. Deadlines pass even in a `manual` simulator.',
    table(
      [...HEAD, 'event'],
      inGroup('deadline').map((setting) => [...cellsOf(setting), eventsOf(setting.key)]),
    ),
    ...distinct(fixed.map((move) => `No setting moves ${eventOf(move)}: it comes ${move.after}.`)),
    "## The simulator's pace",
    "These settings say how long the network owner's own work takes, and how it retries a notification.",
    table(HEAD, inGroup('pace').map(cellsOf)),
  ]);
  await expect(page).toMatchFileSnapshot('../../docs/reference/deadlines.md');
});

test('docs/reference/policy.md is up to date (npm run generate)', async () => {
  const page = pageOf('The policy', [
    "The policy holds the service's numbers and lists. Change one when the real service turns out to differ. Give only what\n" +
      'differs from `defaultPolicy`, as the option `policy` or as a JSON file for `--policy`. A list replaces the whole default list.',
    '```json\n{ "ordering": { "resumptionWorkingDays": 5 }, "rules": { "NWF1009": "off" } }\n```',
    'The time limits are in [Windows and deadlines](deadlines.md). `rules` sets\n' +
      '[the level of a rule](../guides/testing-rules.md#setting-a-rules-level). These are the other settings.',
    table(HEAD, inGroup('other').map(cellsOf)),
  ]);
  await expect(page).toMatchFileSnapshot('../../docs/reference/policy.md');
});
