// What `#holidays` is outside Node. date-holidays would add every country to a browser's bundle, so this file states the
// days of Poland's act on non-working days. A test compares them with date-holidays for every supported year.

/** Returns Easter Sunday as a day of March, so 32 is 1 April. This is the anonymous Gregorian algorithm. */
function easterIn(year: number): number {
  const [cycle, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunarCorrection = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const toFullMoon = (19 * cycle + century - Math.floor(century / 4) - lunarCorrection + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - toFullMoon - (rest % 4)) % 7;
  return 22 + toFullMoon + toSunday - 7 * Math.floor((cycle + 11 * toFullMoon + 22 * toSunday) / 451);
}

/** Returns a year's public holidays, each with its day as `yyyy-MM-dd` and its English name. */
export function holidaysIn(year: number): { date: string; name: string }[] {
  const easter = easterIn(year);
  const on = (month: number, day: number, name: string) => ({
    date: new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10),
    name,
  });
  return [
    on(1, 1, 'New Year’s Day'),
    ...(year >= 2011 ? [on(1, 6, 'Epiphany')] : []),
    on(3, easter, 'Easter Sunday'),
    on(3, easter + 1, 'Easter Monday'),
    on(5, 1, 'Labour Day'),
    on(5, 3, 'Constitution Day'),
    on(3, easter + 49, 'Pentecost'),
    on(3, easter + 60, 'Corpus Christi'),
    on(8, 15, 'Assumption'),
    on(11, 1, 'All Saints’ Day'),
    on(11, 11, 'Independence Day'),
    ...(year >= 2025 ? [on(12, 24, 'Christmas Eve')] : []),
    on(12, 25, 'Christmas Day'),
    on(12, 26, 'Boxing Day'),
  ];
}
