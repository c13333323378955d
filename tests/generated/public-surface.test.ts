// Writes public-surface.txt and the API reference. A line of the first that goes or changes is a break for users.
import { run } from '@mwdk/cli/src/program.ts';
import { profiles } from '@mwdk/core/src/registry/profile/profiles.ts';
import { machines } from 'mwdk';
import { createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { getShortestPaths } from 'xstate/graph';
import manifest from '../../package.json';
import { apiEntries, apiPages } from './api-pages.fixtures.ts';
import { loadEntryPoints } from './entry-points.fixtures.ts';
import { typedSurface } from './typed-surface.fixtures.ts';

const program = loadEntryPoints();

/** A command's usage and flags, and then those of its subcommands, as its help gives them. */
async function commandLines(path = []) {
  let help = '';
  await run([...path, '--help'], { out: (text) => (help += text), err: (text) => (help += text) });
  const termsUnder = (heading) =>
    [...(help.split(`\n${heading}:\n`)[1]?.split('\n\n')[0] ?? '').matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(
      ([, term]) => term,
    );
  const lines = [
    /^Usage: (.*)/.exec(help)[1],
    ...termsUnder('Options').map((flag) => ['mwdk', ...path, flag].join(' ')),
  ];
  for (const [name] of termsUnder('Commands').map((term) => term.split(' '))) {
    if (name !== 'help') lines.push(...(await commandLines([...path, name])));
  }
  return lines;
}

const apiLines = ({ operations }) =>
  operations.flatMap(({ method, resource, api, routes }) => [
    `validate('${method} ${resource}')`,
    ...routes.map(({ path }) => `${method} ${api}${path}`),
  ]);

const controlLines = () =>
  createServerApp(createTestKit().simulator)
    .routes.filter(({ method }) => method !== 'ALL')
    .map(({ method, path }) => `${method} ${path}`);

const clientMethods = (type, profile) =>
  Object.entries(createTestKit({ profile }).client).flatMap(([group, calls]) =>
    Object.keys(calls).map((method) => `${type}.${group}.${method}`),
  );

const machineLines = ([name, machine]) => [
  ...new Set(getShortestPaths(machine).map(({ state }) => `machines.${name} state ${JSON.stringify(state.value)}`)),
  ...machine.events.map((event) => `machines.${name} event ${event}`),
];

test('public-surface.txt lists what users may rely on', async () => {
  const recorded = readFileSync(new URL('../../public-surface.txt', import.meta.url), 'utf8');
  const parts = [
    {
      name: 'entry points',
      lines: Object.keys(manifest.exports)
        .map((entry) => `mwdk${entry.slice(1)}`)
        .sort(),
    },
    ...typedSurface(program, recorded),
    { name: 'machines', lines: Object.entries(machines).flatMap(machineLines).sort() },
    { name: 'the command', lines: await commandLines() },
    { name: 'the control API', lines: controlLines().sort() },
    ...Object.values(profiles).map((profile) => ({
      name: `the profile ${profile.name}`,
      lines: apiLines(profile).sort(),
    })),
  ];
  const lines = parts.flatMap((part) => part.lines);
  expect(lines.map((line) => line.split(': ')[0])).toEqual(
    expect.arrayContaining([...clientMethods('MwdkClient', 'opl'), ...clientMethods('Tmf646Client', 'tmf646')]),
  );
  // A diff cannot show what changed in a very long line.
  const tooLong = lines.filter((line) => line.length > 1000);
  expect(tooLong.map((line) => line.slice(0, 100))).toEqual([]);
  const report = parts.map(({ name, lines }) => `## ${name}\n${lines.join('\n')}\n`);
  const head = '# Generated: npm run generate. A line may be added; one that goes or changes breaks users.\n';
  await expect([head, ...report].join('\n')).toMatchFileSnapshot('../../public-surface.txt');
});

// These tests stand here to share the compiled program, which takes seconds to load.
describe('the API reference', () => {
  const FOLDER = '../../docs/reference/api';
  let entries;
  beforeAll(() => void (entries = apiEntries(program)));

  test('docs/reference/api says what the source says', async () => {
    const pages = apiPages(entries);
    for (const [name, text] of Object.entries(pages)) await expect.soft(text).toMatchFileSnapshot(`${FOLDER}/${name}`);
    expect(readdirSync(new URL(FOLDER, import.meta.url)).filter((name) => !(name in pages))).toEqual([]);
  });

  test('every export has JSDoc, and so has each of its options and methods', () => {
    const lacking = (path, { text, members = [], methods = [] }) => [
      ...(text ? [] : [path]),
      ...[...members, ...methods]
        .filter((member) => path.endsWith('Options') || member.signature || member.methods)
        .flatMap((member) => lacking(`${path}.${member.name}`, member)),
    ];
    expect(entries.flatMap((entry) => (entry.isExported ? lacking(entry.name, entry) : []))).toEqual([]);
  });

  test('every exported function has an example', () => {
    const functions = entries.filter(({ kind }) => kind === 'function');
    expect(functions.map(({ name }) => name)).toContain('createClient');
    const lacking = functions.filter(({ tags }) => !tags.some(({ name }) => name === 'example'));
    expect(lacking.map(({ name }) => name)).toEqual([]);
  });
});
