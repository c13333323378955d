// Writes docs/reference/back-office-events.md from the machines, the handlers' codecs and the handlers' JSDoc.
// That JSDoc has the tag `@event KINDS TYPES`, each a list with commas, and a `@param` for each field.
import { PROFILE_NAMES } from '@mwdk/core/registry';
import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { commentsTagged } from './comments.fixtures.ts';
import { code, distinct, pageOf, table } from './markdown.fixtures.ts';

const INTRODUCTION = `A back-office event makes [the simulator](../guides/simulator.md) do what the network owner's staff would do. Send one
to \`simulator.act\` or \`POST /_sim/events\`. Each section below is a \`resource\`.

\`\`\`sh
curl localhost:8646/_sim/events -d '{ "resource": "productOrder", "id": "…", "type": "technicalFailure", "code": "2003" }'
\`\`\`

- A field with \`?\` is optional. A date is an ISO date-time with an offset.
- The \`id\` of a work order is the id of its order or ticket.
- [Lifecycles](lifecycles.md) shows which states allow an event, and which notifications it sends.
- An event is refused while its [guard](lifecycles.md#guards) does not hold.
- The event of a [deadline](deadlines.md) comes by the clock, even with \`manual\`. You may send it early.`;

const comments = new Map(
  commentsTagged('event').flatMap((comment) => {
    const [kinds, types] = comment.subject.split(' ').map((list) => list.split(','));
    return kinds.flatMap((kind) => types.map((type) => [`${kind} ${type}`, comment]));
  }),
);

function fieldsOf(input) {
  const { required = {}, optional = {} } = input?.definition ?? {};
  return [...Object.keys(required), ...Object.keys(optional).map((name) => `${name}?`)];
}

function eventsOf(kind, services) {
  const own = (field) =>
    services.flatMap((service) => service[field] ?? []).filter((each) => each.kind.name === kind.name);
  const handlers = [...own('events'), ...own('openers')];
  const moves = kind.lifecycles
    .flatMap(({ name, states, moves }) => states.flatMap((state) => moves(state)).map((move) => ({ ...move, name })))
    .filter(({ by }) => by !== 'operator');
  // Two profiles have a kind named `appointment`, so a kind with one machine goes by that machine's name.
  const subject = kind.lifecycles.length === 1 ? kind.lifecycles[0].name : kind.name;
  return distinct([...moves, ...own('openers')].map(({ event }) => event)).map((type) => ({
    type,
    key: `${subject} ${type}`,
    moves: moves.filter(({ event }) => event === type),
    fields: fieldsOf(handlers.find(({ event }) => event === type)?.input),
  }));
}

const kinds = PROFILE_NAMES.flatMap((profile) => {
  const { config, services } = internalsOf(createTestKit({ profile }).simulator).engine;
  return config.kinds.map((kind) => ({ profile, kind, events: eventsOf(kind, services) }));
}).filter(({ events }, index, all) => {
  const first = all.findIndex((other) => JSON.stringify(other.events) === JSON.stringify(events));
  return events.length > 0 && first === index;
});

const meaningOf = ({ description, guard, by }) =>
  [`${description}.`, by === 'deadline' && 'This is a deadline.', guard && `Its guard is ${code(guard)}.`]
    .filter(Boolean)
    .join(' ');

/** Lists what the event means, and names the machines wherever a meaning is not that of all of them. */
function meaningsOf(moves, kind) {
  if (moves.length === 0) return 'Takes no `id`, and returns the list of what it has opened.';
  return distinct(moves.map(meaningOf))
    .map((meaning) => {
      const machines = distinct(moves.filter((move) => meaningOf(move) === meaning).map(({ name }) => name));
      return machines.length === kind.lifecycles.length ? meaning : `${meaning} *For ${machines.join(', ')}.*`;
    })
    .join('<br>');
}

function detailsOf({ type, key, fields }) {
  if (!comments.has(key)) return [];
  const { text, params } = comments.get(key);
  const list = fields.map((field) => `- ${code(field)}: ${params[field.replace('?', '')]}`).join('\n');
  return [`### ${code(type)}`, text, list].filter(Boolean);
}

const titleOf = ({ profile, kind }) => code(kind.name) + (profile === 'opl' ? '' : `, in the profile ${code(profile)}`);
const linkTo = (title) => `[${title}](#${title.toLowerCase().replace(/[`,]/g, '').replaceAll(' ', '-')})`;

test('docs/reference/back-office-events.md is up to date (npm run generate)', async () => {
  const sections = kinds.flatMap((each) => [
    `## ${titleOf(each)}`,
    table(
      ['`type`', 'fields', 'meaning'],
      each.events.map((event) => [
        code(event.type),
        event.fields.map(code).join(', '),
        meaningsOf(event.moves, each.kind),
      ]),
    ),
    ...each.events.flatMap(detailsOf),
  ]);
  const index = kinds.map(titleOf).map(linkTo).join(' · ');
  await expect(pageOf('Back-office events', [INTRODUCTION, index, ...sections])).toMatchFileSnapshot(
    '../../docs/reference/back-office-events.md',
  );
});

test('the comments describe every field, and no event or field that does not exist', () => {
  const events = kinds
    .flatMap(({ events }) => events)
    .filter(({ key, fields }) => fields.length > 0 || comments.has(key));
  const real = events.map(({ key, fields }) => [key, fields.map((field) => field.replace('?', '')).sort()]);
  const described = [...comments].map(([key, { params }]) => [key, Object.keys(params).sort()]);
  expect(Object.fromEntries(described)).toEqual(Object.fromEntries(real));
});
