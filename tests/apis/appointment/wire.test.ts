// Requests and answers written from the field tables, without the builders.
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, flat, linksOf, orderLine } from '../../journey.fixtures.ts';

const context = {
  place: { id: flat(), role: 'installationAddress', '@referredType': 'TerytAddress' },
  relatedParty: [{ '@referredType': 'Organization', id: '4', name: 'Operator', role: 'owner' }],
  relatedEntity: [
    {
      '@referredType': 'product',
      role: 'requiredProductSpecification',
      productSpecification: { id: 'ACCESS' },
      characteristic: [{ name: 'technology', value: 'FTTH' }],
    },
    { '@referredType': 'Product', role: 'requiredProductSpecification', productSpecification: { id: 'DATA' } },
  ],
};
const on = (day) => ({ startDateTime: `${day}T09:00:00.000Z`, endDateTime: `${day}T11:00:00.000Z` });
const search = (day, more = {}) => ({ ...context, requestedTimeSlot: { validFor: on(day) }, ...more });
const booking = (day, more = {}) => ({
  '@type': 'WHAppointment',
  '@baseType': 'Appointment',
  category: 'productInstallation',
  validFor: on(day),
  ...context,
  ...more,
});
const forOrder = (id) => ({ relatedEntity: [{ '@referredType': 'ProductOrder', id }, ...context.relatedEntity] });

function service(options = {}) {
  const kit = createTestKit(options);
  const api = `/appointmentManagement/${options.profile === 'si' ? 'v1' : 'v2'}`;
  return {
    kit,
    search: (...args) => call(kit, 'POST', `${api}/searchTimeSlot`, search(...args)),
    book: (...args) => call(kit, 'POST', `${api}/appointment`, booking(...args)),
    async move(id, day) {
      const path = `${api}/appointment/${id}`;
      return call(kit, 'PATCH', path, { validFor: on(day) }, { 'If-Match': (await call(kit, 'GET', path)).etag });
    },
    warned: async () => (await kit.simulator.warnings()).map(({ rule, pointer }) => `${rule} ${pointer}`),
  };
}

describe.each(['opl', 'si'])('in %s, a slot that no search has offered', (profile) => {
  test('is booked and moved to with a warning', async () => {
    const { book, move, warned } = service({ profile });
    const { body } = await book('2026-12-29');
    expect((await move(body.id, '2026-12-30')).status).toBe(200);
    expect(await warned()).toEqual(['AppointmentSlotOffered /validFor', 'AppointmentNewSlotOffered /validFor']);
  });

  test('is refused by a strict simulator until it has been offered', async () => {
    const { search, book, move } = service({ profile, strict: true });
    expect((await book('2026-12-29')).body.code).toBe(120);
    await search('2026-12-29');
    const { body } = await book('2026-12-29');
    expect((await move(body.id, '2026-12-30')).body.code).toBe(108);
    await search('2026-12-30');
    expect((await move(body.id, '2026-12-30')).status).toBe(200);
  });
});

test('once an order is placed, a further visit and the search for a move must name it', async () => {
  const { kit, search, book, move } = service({ strict: true });
  const { id, visit } = await orderLine(kit);
  await search('2026-12-29');
  expect([(await book('2026-12-29')).body.code, (await move(visit.id, '2026-12-29')).body.code]).toEqual([105, 108]);
  await search('2026-12-29', forOrder(id));
  expect([(await book('2026-12-29', forOrder(id))).status, (await move(visit.id, '2026-12-29')).status]).toEqual([
    201, 200,
  ]);
});

test("reading a visit's links raises no warning", async () => {
  const { kit, warned } = service();
  const { visit } = await orderLine(kit);
  const before = await warned();
  const links = await linksOf(kit, `/appointmentManagement/v2/appointment/${visit.id}`);
  expect([Object.keys(links), await warned()]).toEqual([['self', 'move'], before]);
});

test("a booking's note raises a warning, and is not stored", async () => {
  const { search, book, warned } = service();
  await search('2026-12-29');
  const note = [{ author: 'CRM', date: '2026-12-22T08:00:00+01:00', text: 'Domofon nie działa.' }];
  const { status, body } = await book('2026-12-29', { note });
  expect([status, body.note, await warned()]).toEqual([201, undefined, [expect.stringMatching(/ \/note$/)]]);
});

test('POST and PATCH each have their own text for error 103', async () => {
  const { book, move } = service();
  const { body } = await book('2026-12-29');
  expect((await book('2027-06-01')).body.message).toMatch(/warunków tj\.: a\..* tzn\. wartości/);
  expect((await move(body.id, '2027-06-01')).body.message).toMatch(/warunków tj: a\..* tzn wartości/);
});

test.each([
  [undefined, '2026-12-29T12:00:00+01:00'],
  [{ calendar: { slots: { hours: 4 } } }, '2026-12-29T14:00:00+01:00'],
])('a slot that is offered without an end gets one from the policy %j', async (policy, endDateTime) => {
  const { startDateTime } = on('2026-12-29');
  const answer = { status: 'done', availableTimeSlot: [{}, { validFor: { startDateTime } }] };
  const kit = createTestKit();
  const { appointments } = kit.clientFor('4', { policy, fetch: () => Response.json(answer, { status: 201 }) });
  expect(await appointments.searchSlots(search('2026-12-29'))).toEqual([{ startDateTime, endDateTime }]);
});

test('the slots of an earlier search get their ends too', async () => {
  const { startDateTime } = on('2026-12-29');
  const answer = { id: '1', status: 'done', availableTimeSlot: [{ validFor: { startDateTime } }] };
  const { slotSearches } = createTestKit().clientFor('4', { fetch: () => Response.json(answer) });
  const availableTimeSlot = [{ validFor: { startDateTime, endDateTime: '2026-12-29T12:00:00+01:00' } }];
  const whole = { ...answer, availableTimeSlot };
  expect([await slotSearches.get('1'), (await slotSearches.list()).items]).toEqual([whole, [whole]]);
});
