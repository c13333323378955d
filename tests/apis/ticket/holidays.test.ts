import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, slotAt } from '../../journey.fixtures.ts';
import { byHand, posted } from './by-hand.fixtures.ts';
import { TICKETS } from './tickets.fixtures.ts';

// Epiphany, a Wednesday.
const appointmentTimeSlot = { '@type': 'TimeSlot', ...slotAt('2027-01-06', 8) };
const onHoliday = { ...byHand.technicalAssist, appointmentTimeSlot };

test('an assist on a weekday holiday is carried out, with a warning', async () => {
  const { get, wait, warned } = await posted(onHoliday);
  await wait('2027-01-06T10:00:00+01:00');
  expect([(await get()).status, await warned()]).toEqual(['resolved', ['/appointmentTimeSlot']]);
});

test('a strict simulator refuses it', async () =>
  expect(await call(createTestKit({ strict: true }), 'POST', TICKETS, onHoliday)).toMatchObject({
    status: 422,
    body: { code: 1, message: 'Nieprawidłowy slot czasowy' },
  }));

test('the provider proposes no slot on a holiday', async () => {
  const { act } = await posted(byHand.technicalAssist);
  await expect(act('proposeSlot', { start: appointmentTimeSlot.startDateTime })).rejects.toThrow(/no working day/);
});
