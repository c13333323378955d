import { expect, test } from 'vitest';
import { mwdk, saved } from './command.fixtures.ts';

test('the window from a day, with its slots and holidays', async () => {
  const { out, code } = await mwdk('calendar', '2026-12-22');
  expect(out).toContain('book a visit for  Mon 2026-12-28 to Thu 2027-04-01\n');
  expect(out).toContain('move a visit to   Wed 2026-12-23 to Wed 2027-04-21\n');
  expect(out).toContain('08:00-10:00, 10:00-12:00, 12:00-14:00, 14:00-16:00');
  expect(out).toMatch(/Thu 2026-12-24 {2}Christmas Eve/);
  expect(code).toBe(0);
});

test('a window that ends on a day off names its last working day', async () => {
  const { out } = await mwdk('calendar', '2026-12-19');
  expect(out).toContain('On Sat 2026-12-19, a day off (weekend)');
  expect(out).toContain('to Mon 2027-03-29 (the last working day is Fri 2027-03-26)');
});

test('a time means its Warsaw day, and a policy changes the window', async () => {
  const policy = saved({ calendar: { extraDaysOff: ['2026-12-28'] } });
  const { out } = await mwdk('calendar', '2026-12-21T23:30:00Z', '--json', '--policy', policy);
  expect(JSON.parse(out)).toMatchObject({ day: '2026-12-22', booking: { first: '2026-12-29', last: '2027-04-01' } });
});

test.each([
  ['2027-02-29', /"2027-02-29" is not a date/],
  ['22.12.2026', /Write a day as 2026-12-22/],
  ['9999-12-01', /leaves the years/],
])('%s is refused', async (day, cause) => {
  expect(await mwdk('calendar', day)).toEqual({ out: '', err: expect.stringMatching(cause), code: 2 });
});
