import { edit } from '@mwdk/core/src/base/rulebook/rule-case.fixtures.ts';
import { buildBooking } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { at, booking, search } from '../../apis/appointment-tmf646/tmf646.fixtures.ts';
import { call, flat, slotAt } from '../../journey.fixtures.ts';

const ODD = [
  undefined,
  null,
  '',
  0,
  true,
  [],
  [null],
  {},
  'x'.repeat(3000),
  '\u0000\ud800',
  '#',
  '9999-12-31T22:00:00Z',
  '1900-01-01T00:00:00Z',
];
const pointersOf = (value, at = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, entry]) => [`${at}/${key}`, ...pointersOf(entry, `${at}/${key}`)])
    : [];

const { address, ...patch } = booking({
  state: 'validated',
  alarm: true,
  alarmAction: 'sms',
  attachment: [{ href: 'h', description: 'd' }],
});
const slot = slotAt('2026-12-28');

test.each([
  ['tmf646', 'POST', '/api/appointment', booking({ externalId: 'E', address: { href: 'a/b' }, note: [{ text: 't' }] })],
  ['tmf646', 'PATCH', '/api/appointment/:id', { ...patch, address }],
  ['tmf646', 'POST', '/api/freeSlot/search', search({ ...at('2026-12-23'), weekNumber: '1', limit: '2' })],
  ['tmf646', 'POST', '/api/freeSlot/search', { appointmentId: ':id', favoriteAmpm: 'am' }],
  [
    'tmf646',
    'POST',
    '/api/hub',
    { callback: 'http://listener.test', query: 'eventType=appointmentCreationNotification' },
  ],
  [
    'si',
    'POST',
    '/appointmentManagement/v1/appointment',
    buildBooking({ operator: '4', place: flat(), slot, futureOrderId: 'F' }),
  ],
])('%s answers %s %s with no 500, whatever stands in any field', async (profile, method, path, good) => {
  /** Returns a function that sends a body to a new kit. `:id` stands for an appointment in that kit. */
  async function newSender() {
    const kit = createTestKit({ profile });
    const needsOne = JSON.stringify([path, good]).includes(':id');
    const id = needsOne ? (await kit.client.appointments.book(booking())).id : '';
    return async (body) =>
      (await call(kit, method, path.replace(':id', id), JSON.stringify(body).replace(':id', id))).status;
  }
  expect(await (await newSender())(good)).toBeLessThan(300);

  const failures = [];
  let send = await newSender();
  for (const pointer of pointersOf(good))
    for (const value of ODD) {
      const status = await send(edit(good, { [pointer]: value }));
      if (status >= 500) failures.push([pointer, value]);
      // An accepted request may take the slot, and a rule would then refuse the next ones before their handler runs.
      if (status < 300) send = await newSender();
    }
  expect(failures).toEqual([]);
});

test('an odd filter or selection gets 400 or a list', async () => {
  const kit = createTestKit({ profile: 'tmf646' });
  await kit.client.appointments.book(booking());
  const statusOf = async (query) => (await call(kit, 'GET', `/api/appointment?${query}`)).status;
  for (const query of ['=', '.gt=1', 'constructor=1', 'fields=', 'fields=id.id', 'startDate=', 'limit=x'])
    expect([query, await statusOf(query)]).toEqual([query, 400]);
  for (const query of ['externalId=', 'externalId=%00', 'alarm.gt=,', 'startDate=9999-12-31'])
    expect([query, await statusOf(query)]).toEqual([query, 200]);
});
