import { expect, test } from 'vitest';
import { holidaysIn as fromDateHolidays } from './date-holidays.cjs';
import { holidaysIn } from './polish-holidays.ts';

// All 8,100 years take half a minute, so tests/base/calendar/browser compares those.
test("a browser's holidays are those of date-holidays, from 1990 to 2100", () => {
  const inOrder = (holidays) => holidays.map(({ date, name }) => `${date} ${name}`).sort();
  for (let year = 1990; year <= 2100; year++)
    expect(inOrder(holidaysIn(year))).toEqual(inOrder(fromDateHolidays(year)));
});
