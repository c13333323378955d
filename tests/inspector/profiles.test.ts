import { expect, test } from 'vitest';
import { at, booking } from '../apis/appointment-tmf646/tmf646.fixtures.ts';
import { bookVisit, flat } from '../journey.fixtures.ts';
import { withPage } from './page.fixtures.ts';

const month = { month: '2026-12', building: '937474#11937#125' };
const bookedIn = ({ days }) => days.flatMap(({ slots }) => slots).filter(({ booked }) => booked > 0);

test("the page shows a TMF646 appointment's slot, its window and its back-office events", async () => {
  const { client, view } = withPage({ profile: 'tmf646' });
  const { id } = await client.appointments.book(booking({ address: { id: flat() } }));
  const calendar = await view('calendar', month);
  expect(calendar.booking.first).toBe('2026-12-22');
  expect(bookedIn(calendar)).toMatchObject([{ startDateTime: at('2026-12-23').startDate, booked: 1 }]);
  expect(JSON.stringify(await view('resource', { kind: 'appointment', id }))).toContain('"confirm"');
});

test("the page shows an S-I visit's slot and its address", async () => {
  const kit = withPage({ profile: 'si' });
  const { id, href, validFor } = await bookVisit(kit, { futureOrderId: 'F' });
  expect(bookedIn(await kit.view('calendar', month))).toEqual([{ ...validFor, booked: 1 }]);
  expect(JSON.stringify(await kit.view('resource', { kind: 'appointment', id }))).toContain(href);
});
