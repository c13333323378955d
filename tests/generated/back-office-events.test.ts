// Writes docs/reference/back-office-events.md from the machines and the handlers' codecs.
import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';

const HEAD = `<!-- Generated: npm run generate -->

# Back-office events

What \`POST /_sim/events\` and \`simulator.act\` take, beside \`resource\`, \`id\` and \`type\`. A field with \`?\` is optional.
Which events a state allows is in [Lifecycles](lifecycles.md), and what the fields mean is on each API's page.
An event is refused while its guard, in square brackets, does not hold. A deadline's length, in round brackets, is that of
the default policy, and its event may be sent early.`;

function fieldsOf(input) {
  const { required = {}, optional = {} } = input?.definition ?? {};
  const names = [...Object.keys(required), ...Object.keys(optional).map((name) => `${name}?`)];
  return names.map((name) => `\`${name}\``).join(', ');
}

const meaningOf = ({ description, guard, after }) =>
  [description, guard && `[\`${guard}\`]`, after && `(${after})`].filter(Boolean).join(' ');

function sectionOf(kind, services) {
  const own = (field) => services.flatMap((service) => service[field] ?? []).filter((each) => each.kind === kind);
  const moves = kind.lifecycles
    .flatMap(({ states, moves }) => states.flatMap((state) => moves(state)))
    .filter(({ by }) => by !== 'operator');
  const rows = [...new Set(moves.map(({ event }) => event))].map((type) => {
    const meanings = new Set(moves.filter(({ event }) => event === type).map(meaningOf));
    return [type, own('events').find(({ event }) => event === type)?.input, [...meanings].join('. Or: ')];
  });
  rows.push(
    ...own('openers').map(({ event, input }) => [event, input, 'Takes no `id`, and returns what it has opened']),
  );
  const lines = rows.map(([type, input, meaning]) => `| \`${type}\` | ${fieldsOf(input)} | ${meaning} |`);
  return lines.length === 0 ? [] : ['| `type` | fields | means |', '| --- | --- | --- |', ...lines].join('\n');
}

test('docs/reference/back-office-events.md is up to date', async () => {
  const seen = new Set();
  const sections = ['opl', 'si', 'tmf646'].flatMap((profile) => {
    const { config, services } = internalsOf(createTestKit({ profile }).simulator).engine;
    return config.kinds.flatMap((kind) => {
      const [table] = [sectionOf(kind, services)].flat();
      if (!table || seen.has(kind.name + table)) return [];
      seen.add(kind.name + table);
      return `## \`${kind.name}\`${profile === 'opl' ? '' : `, in the profile \`${profile}\``}\n\n${table}`;
    });
  });
  await expect(`${[HEAD, ...sections].join('\n\n')}\n`).toMatchFileSnapshot(
    '../../docs/reference/back-office-events.md',
  );
});
