// The simulator follows our rules, so no recording of it may give a finding about the service.
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { harOf, linesOf } from '../cli/audit/recordings.fixtures.ts';
import { mwdk, saved } from '../cli/command.fixtures.ts';
import { mutated } from '../fuzz/mutations.fixtures.ts';
import { stageOptions, step, take } from '../fuzz/play.fixtures.ts';
import { check, diceOf, expectNone, seeds, TIMEOUT } from '../fuzz/rounds.fixtures.ts';
import { audit, createRecordedStage, jsonOf } from './recording.fixtures.ts';

const history = fc.record({
  options: stageOptions,
  steps: fc.array(step, { minLength: 100, maxLength: 140, size: 'max' }),
  seed: seeds,
});

const isPost = ({ url }) => url.includes('.test');

/** Returns the recordings that could have been made of one history, each with its name. */
function* recordingsOf(all, dice) {
  const somewhere = () => dice.below(all.length);
  const renumbered = (exchanges) =>
    exchanges.map((each, index) => ({ ...each, startedAt: all[0].startedAt + index * 10 }));
  yield ['whole', all];
  for (let round = 0; round < 3; round++) {
    const [from, to] = [somewhere(), somewhere()].sort((a, b) => a - b);
    yield [`from ${from}`, all.slice(from)];
    yield [`${from} to ${to}`, all.slice(from, to)];
    yield [`without ${from} to ${to}`, all.toSpliced(from, to - from)];
  }
  for (const percent of [10, 30, 60]) yield [`${percent}% lost`, all.filter(() => !dice.chance(percent))];
  yield ['calls alone', all.filter((each) => !isPost(each))];
  yield ['notifications alone', all.filter(isPost)];
  const parts = ['requestBody', 'responseBody', 'requestHeaders', 'responseHeaders', 'status', 'durationMs'];
  yield ['parts missing', all.map((each) => (dice.chance(50) ? { ...each, [dice.pick(parts)]: undefined } : each))];
  const late = all.flatMap((each, index) =>
    Array.from({ length: isPost(each) ? dice.pick([1, 1, 2]) : 1 }, () => [
      index + (isPost(each) ? dice.below(80) : 0),
      each,
    ]),
  );
  yield ['notifications late and twice', renumbered(late.sort(([a], [b]) => a - b).map(([, each]) => each))];
}

function harEntryOf({ startedAt, durationMs, method, url, status, ...parts }) {
  const listed = (headers = {}) => Object.entries(headers).map(([name, value]) => ({ name, value }));
  const encoded = (body) => body && { text: Buffer.from(body).toString('base64'), encoding: 'base64' };
  return {
    startedDateTime: new Date(startedAt).toISOString(),
    time: durationMs,
    request: { method, url, headers: listed(parts.requestHeaders), postData: encoded(parts.requestBody) },
    response: { status, headers: listed(parts.responseHeaders), content: encoded(parts.responseBody) || { size: 0 } },
  };
}

/** Returns the ways in which one recording may be spread over files, each with its name. */
function* splitsOf(all, dice) {
  const cut = Math.floor(all.length / 4) + dice.below(Math.floor(all.length / 2));
  const instances = all.map(() => dice.below(3));
  yield ['rotated, the newest first and overlapping', [all.slice(cut - 10), all.slice(0, cut)]];
  yield ['by direction', [all.filter(isPost), all.filter((each) => !isPost(each))]];
  yield ['by instance', [0, 1, 2].map((instance) => all.filter((_, index) => instances[index] === instance))];
}

const FORMATS = [linesOf, harOf, (entries) => gzipSync(linesOf(entries))];

/** Entry numbers depend on the files, so they are left out. */
const conclusionsOf = ({ judged, findings, evidence, bounds, policy }) =>
  JSON.parse(
    JSON.stringify({ judged, findings, evidence, bounds, policy }, (key, value) =>
      ['entries', 'places'].includes(key) ? undefined : value,
    ),
  );

/** Returns the values in the traffic that could identify a customer, an address or a resource. */
function personalValuesIn(exchanges) {
  const found = new Set();
  const visit = (value, key, parent) => {
    if (typeof value === 'object' && value !== null) for (const name in value) visit(value[name], name, value);
    else if (/^(externalId|number|emailAddress|text|href|eventId)$/.test(key)) found.add(String(value));
    else if (key === 'name' && parent['@type'] === 'Person') found.add(String(value));
    else if (key === 'id' && /\d{5}/.test(value)) found.add(String(value));
  };
  for (const { responseBody, status } of exchanges)
    if (status < 300 && responseBody[0] === 0x7b) visit(jsonOf(responseBody));
  return [...found].filter((value) => value.length >= 7 && /[\d ]/.test(value));
}

test('no recording of a random history, in any files, gives a finding about the service', { timeout: TIMEOUT }, () =>
  check(2, history, async ({ options, steps, seed }) => {
    const stage = await createRecordedStage(options);
    for (const each of steps) await take(stage, each);
    const { exchanges } = stage;
    const faults = [];
    for (const [name, recording] of recordingsOf(exchanges, diceOf(seed))) {
      const { findings, bounds } = audit(recording);
      for (const { about, key, entries } of findings) {
        const { method, url, requestBody, responseBody } = exchanges[entries[0] - 1];
        const bodies = [requestBody, responseBody].map((body) =>
          Buffer.from(body ?? '')
            .toString()
            .slice(0, 2500),
        );
        if (about === 'service') faults.push(`${name}: ${key} at ${method} ${url} ${bodies.join(' => ')}`);
      }
      for (const { setting, assumed, atLeast, atMost = Infinity } of bounds)
        if (assumed < atLeast || assumed > atMost) faults.push(`${name}: ${setting} is ${atLeast} to ${atMost}`);
    }
    expectNone(faults);

    const report = audit(exchanges);
    expect(report.judged).toBeGreaterThan(100);
    expect(report.skipped).toMatchObject({ incomplete: 0, failed: 0 });
    const [text, values] = [JSON.stringify(report), personalValuesIn(exchanges)];
    expect(values).toContain('Klient Testowy');
    expect(values.filter((value) => text.includes(value))).toEqual([]);

    for (const [name, parts] of splitsOf(exchanges, diceOf(seed))) {
      const files = parts.map((part, index) => saved(FORMATS[index](part.map(harEntryOf))));
      const { out, err } = await mwdk('audit', '--json', ...files);
      expect(err, name).toBe('');
      expect(conclusionsOf(JSON.parse(out)), name).toEqual(conclusionsOf(report));
    }
  }),
);

test('no spoilt body makes an audit throw', { timeout: TIMEOUT }, () =>
  check(1, history, async ({ options, steps, seed }) => {
    const stage = await createRecordedStage(options);
    for (const each of steps.slice(0, 50)) await take(stage, each);
    const dice = diceOf(seed);
    const spoil = (body) =>
      ['{', 0x7b].includes(body?.[0]) && dice.chance(60) ? JSON.stringify(mutated(jsonOf(body), dice, [])) : body;
    for (let round = 0; round < 8; round++) {
      const spoilt = stage.exchanges.map((each) => ({
        ...each,
        requestBody: spoil(each.requestBody),
        responseBody: spoil(each.responseBody),
      }));
      expect(audit(spoilt).exchanges).toBe(spoilt.length);
    }
  }),
);
