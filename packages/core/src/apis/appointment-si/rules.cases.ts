import { buildBooking, buildSlotSearch } from 'mwdk';
import { expect } from 'vitest';
import { casesOf, edit, NOW, worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';
import { slotAt } from '../../registry/world/default-world.fixtures.ts';

const options = { profile: 'si', now: NOW, sender: '4', facts: worldFacts };
const visitor = { operator: '4', place: '937474#11937#125#1', futureOrderId: 'F-1' };
const booking = buildBooking({ ...visitor, slot: slotAt('2026-12-28') });
const held = (changes = {}, orders = []) => ({
  facts: { appointments: [edit({ ...booking, id: 'V', status: 'confirmed' }, changes)], orders },
});

const badContext = (pointer, more = {}) => ({
  code: 105,
  message: "Nieprawidłowy kontekst umówienia. Nieprawidłowe wartości w polu 'relatedEntity'.",
  pointer,
  ...more,
});
const taken = {
  status: 422,
  code: 113,
  message: 'Istnieje już rezerwacja z podanym numerem przyszłego zamówienia.',
  pointer: '/relatedEntity/0/externalId',
};

const futureOrderCases = ({ passes, fails }, good) => [
  passes('AppointmentContext', 'a future order', good),
  passes(
    'AppointmentContext',
    'a future order with no type',
    edit(good, { '/relatedEntity/0/@referredType': undefined }),
  ),
  passes('AppointmentContext', 'no order', edit(good, { '/relatedEntity/0': undefined })),
  fails(
    'AppointmentContext',
    'a future order with no externalId',
    edit(good, { '/relatedEntity/0/externalId': undefined }),
    badContext('/relatedEntity/0/externalId', { assumed: false }),
  ),
  fails(
    'AppointmentContext',
    'an order by its id',
    edit(good, { '/relatedEntity/0': { '@referredType': 'ProductOrder', id: '1' } }),
    badContext('/relatedEntity/0/role', { assumed: true }),
  ),
  fails(
    'AppointmentContext',
    'two future orders',
    edit(good, { '/relatedEntity/-': good.relatedEntity[0] }),
    badContext('/relatedEntity/3'),
  ),
  fails('AppointmentFutureOrderFree', 'an order that has a live booking', good, taken, held()),
  passes('AppointmentFutureOrderFree', 'another order', good, held({ '/relatedEntity/0/externalId': 'F-2' })),
  passes('AppointmentFutureOrderFree', "another operator's order", good, held({ '/relatedParty/0/id': '7' })),
  ...['cancelled', 'failed'].map((status) =>
    passes('AppointmentFutureOrderFree', `a ${status} booking`, good, held({ '/status': status })),
  ),
];

const book = casesOf('POST appointment', options);
const order = {
  id: 'O',
  state: 'inprogress',
  relatedParty: [{ id: '4', role: 'owner' }],
  orderItem: [{ product: {}, appointment: { id: 'V' } }],
};
const begun = { '/validFor': slotAt('2026-12-22') };

export default [
  ...futureOrderCases(book, booking),
  ...futureOrderCases(casesOf('POST searchTimeSlot', options), buildSlotSearch({ ...visitor, from: '2026-12-28' })),
  book.passes('AppointmentNotBlocked', 'a visit that is still ahead', booking, held({}, [order])),
  book.passes('AppointmentNotBlocked', 'a begun visit that no order uses', booking, held(begun)),
  book.fails(
    'AppointmentNotBlocked',
    'an order whose visit is under way',
    booking,
    { code: 112, message: expect.stringMatching(/^Wskazany termin blokowany/), pointer: '/relatedEntity/0/externalId' },
    held(begun, [order]),
  ),
];
