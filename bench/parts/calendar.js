import moment from 'moment-business-days';
import assert from 'node:assert/strict';
import { createCalendar } from '../../dist/index.js';
import { atLeast, compare } from '../figures.js';
import { mediansInTurns, millisEach } from '../timing.js';

const FORMAT = 'YYYY-MM-DD';
const daysOf2026 = (count) => Array.from({ length: count }, (_, day) => moment([2026]).add(day, 'days').format(FORMAT));

export async function measure() {
  const calendar = createCalendar();
  const starts = daysOf2026(365);
  // Only the holidays that an answer can meet, as a longer list would slow the peer down.
  const holidays = daysOf2026(365 + 31).filter((day) => calendar.holidayOn(day));
  moment.updateLocale('en', { holidays, holidayFormat: FORMAT, workingWeekdays: [1, 2, 3, 4, 5] });

  const add = (index) => calendar.addWorkingDays(starts[index % starts.length], 10);
  const addByPeer = (index) => moment(starts[index]).businessAdd(10).format(FORMAT);
  starts.forEach((_, index) => assert.equal(add(index), addByPeer(index)));

  const { ours, peer } = await mediansInTurns(
    { ours: () => millisEach(50 * starts.length, add), peer: () => millisEach(starts.length, addByPeer) },
    { rounds: 21, warmUp: 5 },
  );
  return [compare('add 10 working days', ours, 'moment-business-days', peer, { asFast: true, target: atLeast(30) })];
}
