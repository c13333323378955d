import { junitOf } from '@mwdk/cli/src/auditing/junit.ts';
import { mergeReports } from '@mwdk/cli/src/auditing/merge-reports.ts';
import { createProgress } from '@mwdk/cli/src/auditing/progress.ts';
import { withStatusLine } from '@mwdk/cli/src/status-line.ts';
import { createAudit } from 'mwdk';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { customer, flat } from '../../journey.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { mwdk, saved } from '../command.fixtures.ts';
import { harOf, linesOf, otherEntry, recordOrder } from './recordings.fixtures.ts';

let good, faulty;
beforeAll(async () => ([good, faulty] = [await recordOrder(), await recordOrder(500)]));

async function audit(...args) {
  const { out, code, err } = await mwdk('audit', '--json', ...args);
  return { ...(out && JSON.parse(out)), code, err };
}

test('a good backend has no finding, and other traffic is counted', async () => {
  const file = saved(harOf([...good, otherEntry(1)]));
  expect(await audit(file)).toMatchObject({ code: 0, exchanges: 6, judged: 5, findings: [], policy: {} });
  expect((await mwdk('audit', file)).out).toContain('No finding. Judged 5 of 6 exchanges. Skipped: 1 other traffic.\n');
});

test('a finding has its entry number and its line, over several files', async () => {
  const files = [saved(linesOf(faulty.slice(0, 3))), saved(linesOf(faulty.slice(3)))];
  expect(await audit(...files)).toMatchObject({
    code: 1,
    findings: [{ about: 'operator', kind: 'unacknowledgedNotification', count: 1, entries: [5] }],
  });
  expect((await mwdk('audit', ...files)).out.replace(/\s+/g, ' ')).toContain(`At ${files[1]}:2`);
});

test('a file that is given twice counts once', async () => {
  const file = saved(linesOf(good));
  expect(await audit(file, file)).toMatchObject({ code: 0, exchanges: 5, ignored: { repeated: 5 } });
});

test('runs of a simulator, whose ids repeat, are audited apart and added up', async () => {
  const again = await recordOrder(500);
  const found = { judged: 10, findings: [{ kind: 'unacknowledgedNotification', count: 2 }] };
  expect(await audit(saved(linesOf([...faulty, ...again])))).toMatchObject(found);

  // A proxy's recording names no run, but it shows the reset.
  const request = { method: 'POST', url: 'http://127.0.0.1/_sim/reset' };
  const reset = otherEntry(0, { startedDateTime: faulty.at(-1).startedDateTime, request });
  const unnamed = [...faulty, reset, ...again].map((entry) => ({ ...entry, _simulation: undefined }));
  expect(await audit(saved(linesOf(unnamed)))).toMatchObject(found);
});

test('runs narrow a bound, and a number on which they disagree is not learnt', () => {
  const run = (bound) => ({
    ...createAudit().finish(),
    bounds: [{ setting: 'a.b', assumed: 1, entries: [], ...bound }],
  });
  expect(mergeReports(run({ atLeast: 5 }), run({ atLeast: 2, atMost: 5 })).policy).toEqual({ a: { b: 5 } });
  expect(mergeReports(run({ atLeast: 5, atMost: 5 }), run({ atLeast: 6, atMost: 6 })).policy).toEqual({});
});

test('standard input, in gzip', async () => {
  const stdin = vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([gzipSync(linesOf(faulty))]));
  onTestFinished(() => stdin.mockRestore());
  expect(await audit('-')).toMatchObject({ findings: [{ places: ['stdin:5'] }] });
});

test.each(['chromium.har', 'mitmproxy.har'])('%s shows the booking on a holiday, and nothing else', async (name) => {
  const { judged, findings } = await audit(fileURLToPath(new URL(`samples/${name}`, import.meta.url)));
  expect(judged).toBe(4);
  expect(findings).toMatchObject([{ about: 'operator', rule: 'AppointmentWorkingDay', count: 1 }]);
});

test('a broken entry is named, and no output holds what the entries hold', async () => {
  const file = saved(linesOf(faulty) + JSON.stringify(faulty[3]).slice(0, -200));
  const junit = scratchFile();
  const text = await mwdk('audit', file, '--evidence', '--junit', junit);
  expect(text).toMatchObject({ code: 1, err: `${file}:6: skipped: it is not JSON\n` });
  const printed = text.out + (await mwdk('audit', file, '--json')).out + readFileSync(junit, 'utf8');
  for (const value of [customer.name, customer.number, flat(), '127.0.0.1']) {
    expect(linesOf(faulty)).toContain(value);
    expect(printed).not.toContain(value);
  }
});

describe('exit code 2', () => {
  test('a file in which nothing can be judged, alone or beside a good one', async () => {
    const file = saved(linesOf([otherEntry(1)]));
    for (const files of [[file], [saved(linesOf(good)), file]])
      expect(await audit(...files)).toEqual({
        code: 2,
        err: expect.stringContaining(`Nothing could be judged in ${file}`),
      });
  });

  test.each([
    [() => [scratchFile()], 'there is no such file'],
    [() => [saved('')], 'it has no entries'],
    [() => ['--baseline', saved(['a'])], 'A baseline is'],
    [() => ['--policy', saved({ ordering: { nothing: 1 } })], '/ordering/nothing'],
    [() => ['--catalog', saved({ offerings: 1 })], '/offerings'],
    [() => ['--profile', 'tmf646'], 'Nothing could be judged'],
    [() => ['--junit', `${scratchFile()}/a.xml`], 'its folder does not exist'],
    [() => ['--junit', saved(harOf(good))], 'is a recording, so it is not overwritten'],
  ])('%#', async (args, message) => {
    const file = saved(linesOf([good[0], good[3]]));
    expect(await audit(file, ...args())).toMatchObject({ code: 2, err: expect.stringContaining(message) });
  });
});

test('a baseline accepts known findings, but not new ones', async () => {
  const [file, baseline, junit] = [saved(linesOf(faulty)), scratchFile(), scratchFile()];
  expect((await audit(file, '--write-baseline', baseline)).code).toBe(0);
  const { accepted } = JSON.parse(readFileSync(baseline, 'utf8'));
  expect(accepted).toHaveLength(1);

  expect(await audit(file, '--baseline', baseline, '--junit', junit)).toMatchObject({
    code: 0,
    findings: [],
    accepted: [{ key: accepted[0] }],
  });
  expect(readFileSync(junit, 'utf8')).toContain(
    'name="mwdk.audit.operator" tests="2" failures="0" errors="0" skipped="1"',
  );
  expect(await audit(saved(linesOf(await recordOrder(404))), '--baseline', baseline)).toMatchObject({
    code: 1,
    unusedBaseline: accepted,
  });
});

test('the learnt numbers are written over those of --policy, and remove their finding', async () => {
  const [file, learnt] = [saved(linesOf(good)), scratchFile()];
  const given = saved({ qualification: { validDays: 30 }, rules: { AppointmentWorkingDay: 'off' } });
  expect(await audit(file, '--policy', given, '--write-policy', learnt)).toMatchObject({
    code: 1,
    findings: [{ about: 'service', kind: 'otherNumber' }],
  });
  expect(JSON.parse(readFileSync(learnt, 'utf8'))).toEqual({
    qualification: { validDays: 21 },
    rules: { AppointmentWorkingDay: 'off' },
  });
  expect((await audit(file, '--policy', learnt)).code).toBe(0);
});

test('JUnit has a failure for each finding, with what XML forbids escaped', () => {
  const finding = { about: 'service', kind: 'unknownField', key: 'a<"&', summary: '\0\ud800', advice: ']]>', count: 1 };
  const xml = junitOf({ findings: [{ ...finding, places: ['a:1'] }], accepted: [] });
  expect(xml).toContain('name="mwdk.audit.service" tests="1" failures="1"');
  expect(xml).toContain('name="a&#60;&#34;&#38;"><failure type="unknownField"');
  expect(xml).not.toMatch(/\0|\p{Cs}|\]\]>/u);
});

test('progress is shown four times a second, and the report erases it', () => {
  const written = [];
  let now = 0;
  const stream = { isTTY: true, write: (text) => written.push(text) };
  const terminal = withStatusLine(stream, stream);
  const progress = createProgress(terminal.status, () => now);
  for (; now <= 500; now += 50) progress('judging', now, now / 1000);
  terminal.out('report');
  expect(written).toEqual([
    '\rjudging: 250 entries, 25%',
    '\rjudging: 500 entries, 50%',
    `\r${' '.repeat(25)}\r`,
    'report',
  ]);
});
