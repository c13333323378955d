import { buildBooking, buildSlotSearch } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { bookVisit, call, flat, orderLine, slotAt } from '../../journey.fixtures.ts';

const API = '/appointmentManagement/v2';
const FIRST = slotAt('2026-12-28', 8);
let kit, appointments;
const search = (from, to = undefined, more = {}) =>
  appointments.searchSlots(buildSlotSearch({ operator: '4', place: flat(), from, to, ...more }));
const book = (number = 1, building = 125) =>
  appointments.book(buildBooking({ operator: '4', place: flat(number, building), slot: FIRST }));

beforeEach(() => {
  kit = createTestKit();
  ({ appointments } = kit.client);
});

describe('a search', () => {
  test('gives twenty slots from the first day of the window, and skips days off', async () => {
    const slots = await search('2026-12-23');
    expect([slots.length, slots[0]]).toEqual([20, FIRST]);
    expect([...new Set(slots.map(({ startDateTime }) => startDateTime.slice(5, 10)))]).toEqual([
      '12-28',
      '12-29',
      '12-30',
      '12-31',
      '01-04',
    ]);
  });

  test('gives only slots wholly inside the range', async () => {
    expect(await search('2026-12-28T09:00', '2026-12-28T15:00')).toEqual([
      slotAt('2026-12-28', 10),
      slotAt('2026-12-28', 12),
    ]);
  });

  test('ends with the window', async () => {
    expect((await search('2027-04-01', '2027-06-01')).map(({ startDateTime }) => startDateTime.slice(0, 10))).toEqual(
      Array(4).fill('2027-04-01'),
    );
  });

  test('that names an order uses the moving window', async () => {
    const { id } = await orderLine(kit);
    expect((await search('2026-12-23', undefined, { orderId: id }))[0]).toEqual(slotAt('2026-12-23', 8));
  });

  test('that names an order whose visit has failed offers only slots that can be booked', async () => {
    const { id: orderId } = await orderLine(kit);
    await kit.simulator.act({ resource: 'productOrder', id: orderId, type: 'verify' });
    await kit.simulator.act({ resource: 'productOrder', id: orderId, type: 'technicalFailure', code: '2003' });
    expect(await search('2026-12-23', '2026-12-24', { orderId })).toEqual([]);
    expect(await search('2027-04-02', undefined, { orderId })).toEqual([]);
    const [first] = await search('2026-12-23', undefined, { orderId });
    expect(first).toEqual(FIRST);
    const visit = await appointments.book(buildBooking({ operator: '4', place: flat(), slot: first, orderId }));
    expect(visit.status).toBe('confirmed');
  });

  test('with no free slot is 422/116, which the client reads as none', async () => {
    await Promise.all([1, 2, 3].map((number) => book(number)));
    const request = buildSlotSearch({ operator: '4', place: flat(), from: FIRST.startDateTime, to: FIRST.endDateTime });
    expect((await call(kit, 'POST', `${API}/searchTimeSlot`, request)).body).toMatchObject({
      code: 116,
      message: 'Dla podanych kryteriów nie znaleziono wolnych slotów.',
    });
    expect(await appointments.searchSlots(request)).toEqual([]);
  });

  test('can be read again', async () => {
    const slots = await search('2026-12-23');
    const { items } = await kit.client.slotSearches.list();
    expect(await kit.client.slotSearches.get(items[0].id)).toMatchObject({
      status: 'done',
      availableTimeSlot: slots.map((validFor) => ({ validFor })),
    });
  });
});

describe('a full slot', () => {
  let visits;
  beforeEach(async () => {
    visits = await Promise.all([1, 2, 3].map((number) => book(number)));
    await expect(book(4)).rejects.toMatchObject({ status: 422, code: 119 });
  });

  test('is full only in its building', async () => {
    expect((await book(1, 127)).status).toBe('confirmed');
  });

  test('has room after a cancellation', async () => {
    await appointments.cancel(visits[0].id);
    expect((await book(4)).status).toBe('confirmed');
    await expect(appointments.cancel(visits[0].id)).rejects.toMatchObject({ code: 110 });
  });

  test('has room after a move, and takes no visit back once it is full again', async () => {
    await kit.simulator.advance({ by: 'PT1H' });
    expect(await appointments.move(visits[0].id, slotAt('2026-12-23', 8))).toMatchObject({
      lastUpdate: '2026-12-22T10:00:00+01:00',
    });
    await book(4);
    await expect(appointments.move(visits[0].id, FIRST)).rejects.toMatchObject({ code: 108 });
  });
});

test('a visit that an order uses can be moved, but not cancelled, and the order follows it', async () => {
  const { id, visit } = await orderLine(kit);
  await expect(appointments.cancel(visit.id)).rejects.toMatchObject({ code: 111 });
  await kit.simulator.advance({ by: 'PT1M' });
  await appointments.move(visit.id, slotAt('2026-12-30', 12));
  await kit.simulator.advance({ to: '2026-12-31T00:00:00+01:00' });
  expect((await kit.client.orders.get(id)).completionDate).toBe('2026-12-30T14:00:00+01:00');
});

describe('the technicians', () => {
  const act = (id, type, more) => kit.simulator.act({ resource: 'appointment', id, type, ...more });
  const about = async () =>
    (await kit.simulator.notifications('4')).filter(({ resource }) => resource === 'appointment');

  test('move a visit with a reason, and the notification carries its ETag and its order', async () => {
    const { id, visit } = await orderLine(kit);
    await act(visit.id, 'replan', { code: '7' });
    const [{ body, etag }] = await about();
    expect(body).toMatchObject({
      eventType: 'AppointmentAttributeValueChangeNotification',
      event: {
        appointment: {
          status: 'confirmed',
          validFor: slotAt('2026-12-28', 10),
          additionalStatus: { code: '7', description: 'Siła wyższa (bez umówienia terminu z klientem).' },
          relatedEntity: expect.arrayContaining([{ '@referredType': 'ProductOrder', id }]),
        },
      },
    });
    expect(etag).toBe((await call(kit, 'GET', `${API}/appointment/${visit.id}`)).etag);
  });

  test('move a past visit to a slot that has not begun, if the policy allows a move to today', async () => {
    kit = createTestKit({ policy: { calendar: { moving: { minWorkingDays: 0 } } } });
    const { id } = await bookVisit(kit);
    await kit.simulator.advance({ to: '2026-12-28T11:00:00+01:00' });
    expect(await act(id, 'replan', { code: '1' })).toMatchObject({ validFor: slotAt('2026-12-28', 12) });
  });

  test('book a new visit in the place of one', async () => {
    const { id } = await bookVisit(kit);
    const validFor = slotAt('2027-01-05', 8);
    expect(await act(id, 'rebook', { code: '3', validFor })).toMatchObject({ status: 'failed' });
    const { body, etag } = (await about()).at(-1);
    expect(body).toMatchObject({
      eventType: 'AppointmentCreationNotification',
      event: { appointment: { status: 'confirmed', validFor, additionalStatus: { code: '3' } } },
    });
    expect(etag).toBe((await call(kit, 'GET', `${API}/appointment/${body.event.appointment.id}`)).etag);
  });

  test('need a reason from the dictionary, and a real slot', async () => {
    const { id } = await bookVisit(kit);
    await expect(act(id, 'replan', { code: '10' })).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('/code'),
    });
    await expect(act(id, 'replan', { code: '1', validFor: slotAt('2027-01-06', 8) })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('not a working day'),
    });
    expect(await about()).toEqual([]);
  });
});

test.each([
  [118, 'Slot został już zwolniony.'],
  [121, 'Niedozwolone zwolnienie slotu.'],
  [122, 'Brak możliwości modyfikacji terminu umówienia.'],
])('code %i, which no request causes, can be forced once', async (code, message) => {
  const { id } = await bookVisit(kit);
  await call(kit, 'POST', '/_sim/faults', { operation: 'PATCH appointment', code });
  await expect(appointments.cancel(id)).rejects.toMatchObject({ status: 422, code, details: [{ message }] });
  expect((await appointments.cancel(id)).status).toBe('cancelled');
});

test('the list can be filtered by externalId', async () => {
  for (const externalId of ['10/06/1', '10/06/2']) await bookVisit(kit, { externalId });
  expect(await appointments.list({ externalId: '10/06/2' })).toMatchObject({
    total: 1,
    items: [{ externalId: '10/06/2' }],
  });
  expect((await call(kit, 'GET', `${API}/appointment?externalId.eq=none`)).body).toEqual([]);
});

test('of twelve simultaneous bookings for a slot that takes three, three succeed', async () => {
  const bookings = Array.from({ length: 12 }, (_, index) => book(index + 1));
  const outcomes = (await Promise.allSettled(bookings)).map(({ value, reason }) => value?.status ?? reason.code);
  expect(outcomes.sort()).toEqual([...Array(9).fill(119), ...Array(3).fill('confirmed')]);
});
