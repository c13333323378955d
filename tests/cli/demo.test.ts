import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { mwdkScript } from '../child.fixtures.ts';
import { mwdk } from './command.fixtures.ts';

test.each([
  ['2026-12-22T09:00:00+01:00', 'Mon 2026-12-28 10:00'],
  ['2027-03-26T23:59:59+01:00', 'Wed 2027-03-31 10:00'],
  ['2027-10-31T02:30:00+01:00', 'Wed 2027-11-03 10:00'],
])('the demo, started at %s, is refused once and completes on %s', async (now, completed) => {
  const { out, code } = await mwdk('demo', '--now', now);
  expect(code).toBe(0);
  expect(out).toMatch(/workOrder \d+ reports "Techni/);
  expect(out).not.toMatch(/\[object|undefined/);
  expect(out).toMatch(/refuses with 422\/103: .* too soon/);
  expect(out).toMatch(new RegExp(`${completed} .* productOrder \\d+ is completed`));
});

test("the demo does not depend on the host's zone", async () => {
  const args = ['demo', '--now', '2026-12-22T23:30:00+01:00'];
  const elsewhere = execFileSync(process.execPath, [mwdkScript(), ...args], {
    env: { ...process.env, TZ: 'Pacific/Kiritimati' },
  });
  expect(String(elsewhere)).toBe((await mwdk(...args)).out);
});

test('help and version exit with 0, and a mistake with 2', async () => {
  expect(await mwdk('--version')).toMatchObject({ code: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
  expect(await mwdk('serve', '--help')).toMatchObject({ code: 0, out: expect.stringContaining('--now') });
  expect(await mwdk('demo', '--now', '2026-02-30')).toMatchObject({
    code: 2,
    err: expect.stringContaining('"2026-02-30"'),
  });
  expect(await mwdk('nothing')).toMatchObject({ code: 2, err: expect.stringContaining('unknown command') });
});
