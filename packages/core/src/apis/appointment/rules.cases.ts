import { buildBooking, buildSlotSearch } from 'mwdk';
import { expect } from 'vitest';
import { casesOf, edit, NOW, worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';
import { slotAt } from '../../registry/world/default-world.fixtures.ts';

const place = '937474#11937#125#1';
const booking = (slot = slotAt('2026-12-28'), more = {}) => buildBooking({ operator: '4', place, slot, ...more });
const search = (from = '2026-12-23', to = undefined) => buildSlotSearch({ operator: '4', place, from, to });
const visit = (id, slot, status = 'confirmed') => ({ ...booking(slot), id, status });
const visits = (count, slot, status) => ({
  facts: { appointments: Array.from({ length: count }, (_, id) => visit(String(id), slot, status)) },
});
const order = (state, owner = '4') => ({
  id: 'O',
  state,
  relatedParty: [{ id: owner, role: 'owner' }],
  orderItem: [{ product: {}, appointment: { id: 'V' } }],
});
const withOrder = (state, owner) => ({
  facts: { orders: [order(state, owner)], appointments: [visit('V', slotAt('2026-12-22'))] },
});

const error = (code, message, pointer) => ({ status: 422, code, message, pointer });
const badPeriod = (pointer) => error(101, "Nieprawidłowy termin umówienia, data 'od' większa od daty 'do'.", pointer);
const past = error(
  102,
  "Nieprawidłowy termin umówienia, data 'od' lub data 'do' jest datą z przeszłości.",
  '/validFor/startDateTime',
);
const outside = (pointer) =>
  error(103, expect.stringMatching(/^Nieprawidłowy termin umówienia\. Nie spełnia wymaganych warunków/), pointer);
const badContext = (pointer) =>
  error(105, "Nieprawidłowy kontekst umówienia. Nieprawidłowe wartości w polu 'relatedEntity'.", pointer);
const dayOff = error(109, 'Proponowany termin nie jest dniem roboczym.', '/validFor/startDateTime');
const backwards = { ...slotAt('2026-12-28', 10), endDateTime: '2026-12-28T08:00:00+01:00' };

function contextCases({ passes, fails }, good) {
  const named = edit(good, { '/relatedEntity/-': { '@referredType': 'productOrder', id: 'O' } });
  const wrongOperator = error(
    104,
    'Nieprawidłowy identyfikator operatora. Operator posłużył się identyfikatorem który nie należy do niego.',
    '/relatedParty/0/id',
  );
  return [
    ...['AppointmentOperator', 'AppointmentContext', 'AppointmentProductCount', 'AppointmentPlace'].map((rule) =>
      passes(rule, 'an ordinary request', good),
    ),
    fails('AppointmentOperator', "another's id", good, wrongOperator, { sender: '7' }),
    passes(
      'AppointmentContext',
      'DATA for broadband',
      edit(good, { '/relatedEntity/1/productSpecification/id': 'DATA' }),
    ),
    fails(
      'AppointmentContext',
      'no broadband',
      edit(good, { '/relatedEntity/1': undefined }),
      badContext('/relatedEntity'),
    ),
    fails(
      'AppointmentContext',
      'no technology',
      edit(good, { '/relatedEntity/0/characteristic': [] }),
      badContext('/relatedEntity/0/characteristic'),
    ),
    passes('AppointmentContext', 'an open order', named, withOrder('pending')),
    fails('AppointmentContext', 'a closed order', named, badContext('/relatedEntity/2/id'), withOrder('cancelled')),
    fails('AppointmentContext', "another's order", named, badContext('/relatedEntity/2/id'), withOrder('pending', '7')),
    ...['DATA2', 'CPE'].map((id) =>
      fails(
        'AppointmentProductCount',
        `${id} as well`,
        edit(good, { '/relatedEntity/-': { productSpecification: { id } } }),
        error(114, 'Podano zbyt wiele produktów będących przedmiotem umówienia.', '/relatedEntity/2'),
      ),
    ),
    fails(
      'AppointmentPlace',
      'an unknown place',
      edit(good, { '/place/id': '1#1#1#1' }),
      error(115, 'Nieprawidłowe dane biznesowe.', '/place/id'),
    ),
  ];
}

const offering = (slot, more = {}) => ({
  slotSearches: [
    {
      ...buildSlotSearch({ operator: '4', place, from: '2026-12-23', ...more }),
      id: 'S',
      availableTimeSlot: [{ validFor: { startDateTime: slot.startDateTime } }],
    },
  ],
});

function offerCases({ passes, fails }, rule, body, expected) {
  const searched = (slot, more) => ({ facts: offering(slot, more) });
  return [
    passes(rule, 'a slot that was offered in UTC', body, searched(slotAt('2026-12-29', 7, 'Z'))),
    passes(rule, 'a city code with a leading zero', body, searched(slotAt('2026-12-29'), { place: `0${place}` })),
    fails(rule, 'no search', body, expected, { facts: { slotSearches: [] } }),
    fails(rule, 'another slot', body, expected, searched(slotAt('2026-12-29', 10))),
    fails(rule, "another operator's search", body, expected, searched(slotAt('2026-12-29'), { operator: '7' })),
    fails(rule, 'another flat', body, expected, searched(slotAt('2026-12-29'), { place: '937474#11937#125#2' })),
  ];
}

function furtherVisitCases({ passes, fails }) {
  const [rule, unnamed] = ['AppointmentNamesOrder', badContext('/relatedEntity')];
  const open = (product, state = 'pending', owner = '4') => ({
    facts: { orders: [edit(order(state, owner), { '/orderItem/0/product': product })] },
  });
  const here = { place: { id: place } };
  const atWorkingLink = booking(undefined, { place: '937474#11937#133#1' });
  return [
    passes(rule, 'a first visit', booking()),
    passes(rule, 'a closed order', booking(), open(here, 'cancelled')),
    passes(rule, "another operator's order", booking(), open(here, 'pending', '7')),
    fails(rule, 'an open order for a new line', booking(), unnamed, open(here)),
    fails(rule, 'an open order on the link', atWorkingLink, unnamed, open({ id: '200000000101' })),
  ];
}

function bookingCases({ passes, fails }) {
  const offGrid = error(120, 'Niedozwolona rezerwacja slotu.', '/validFor');
  const again = booking(undefined, { orderId: 'O' });
  return [
    ...['Category', 'Period', 'InFuture', 'Window', 'WorkingDay', 'SlotOnGrid'].map((rule) =>
      passes(`Appointment${rule}`, 'the first day', booking()),
    ),
    fails(
      'AppointmentCategory',
      'repair',
      edit(booking(), { '/category': 'repair' }),
      error(100, "Pole 'category' zawiera wartość spoza słownika 'appointmentCategory'.", '/category'),
    ),
    fails('AppointmentPeriod', 'an end before the start', booking(backwards), badPeriod('/validFor/endDateTime')),
    fails('AppointmentInFuture', 'an hour ago', booking(slotAt('2026-12-22')), past),
    fails('AppointmentWindow', '1 DR', booking(slotAt('2026-12-23')), outside('/validFor/startDateTime')),
    passes('AppointmentWindow', '100 DK', booking(slotAt('2027-04-01', 14, '+02:00'))),
    fails(
      'AppointmentWindow',
      '101 DK',
      booking(slotAt('2027-04-02', 8, '+02:00')),
      outside('/validFor/startDateTime'),
    ),
    fails('AppointmentWorkingDay', 'Epiphany', booking(slotAt('2027-01-06')), dayOff),
    fails('AppointmentWorkingDay', 'a Saturday', booking(slotAt('2027-01-09')), dayOff),
    passes('AppointmentSlotOnGrid', 'a slot written in UTC', booking(slotAt('2026-12-28', 7, 'Z'))),
    fails('AppointmentSlotOnGrid', '09:00', booking(slotAt('2026-12-28', 9)), { ...offGrid, assumed: true }),
    fails('AppointmentSlotOnGrid', '16:00', booking(slotAt('2026-12-28', 16)), offGrid),
    ...offerCases({ passes, fails }, 'AppointmentSlotOffered', booking(slotAt('2026-12-29')), offGrid),
    ...furtherVisitCases({ passes, fails }),
    passes('AppointmentSlotFree', 'a third visit', booking(), visits(2)),
    passes('AppointmentSlotFree', 'cancelled visits', booking(), visits(3, undefined, 'cancelled')),
    fails(
      'AppointmentSlotFree',
      'a fourth visit',
      booking(),
      error(119, 'Slot został już zarezerwowany.', '/validFor'),
      visits(3),
    ),
    passes('AppointmentNotBlocked', 'an order that awaits resumption', again, withOrder('pending')),
    fails(
      'AppointmentNotBlocked',
      'an order whose visit is on',
      again,
      error(
        112,
        'Wskazany termin blokowany ze względu na procesowanie zlecenia przez służby techniczne.',
        '/relatedEntity',
      ),
      withOrder('inprogress'),
    ),
  ];
}

function searchCases({ passes, fails }) {
  const RANGE = '/requestedTimeSlot/validFor';
  const nextDay = (orderId) => buildSlotSearch({ operator: '4', place, from: '2026-12-23', to: '2026-12-24', orderId });
  return [
    ...['AppointmentPeriod', 'SlotSearchInFuture', 'AppointmentWindow'].map((rule) =>
      passes(rule, 'an open range from tomorrow', search()),
    ),
    fails(
      'AppointmentPeriod',
      'an end before the start',
      search('2027-01-05', '2027-01-04'),
      badPeriod(`${RANGE}/endDateTime`),
    ),
    fails(
      'SlotSearchInFuture',
      'yesterday',
      search('2026-12-21'),
      error(
        102,
        "Nieprawidłowy termin umówienia, data 'od' lub data 'od' jest datą z przeszłości.",
        `${RANGE}/startDateTime`,
      ),
    ),
    fails('AppointmentWindow', 'a range before the window', nextDay(), outside(`${RANGE}/startDateTime`)),
    passes('AppointmentWindow', 'that range for an order', nextDay('O')),
    fails('AppointmentWindow', 'a range after the window', search('2027-04-02'), outside(`${RANGE}/startDateTime`)),
  ];
}

function patchCases({ passes, fails }) {
  const move = (...slot) => ({ validFor: slotAt(...slot) });
  const cancel = { status: 'cancelled' };
  const noRoom = error(108, 'Brak możliwości rezerwacji terminu umówienia.', '/validFor');
  const searched = (orderId) => ({
    facts: { ...withOrder('inprogress').facts, ...offering(slotAt('2026-12-29'), { orderId }) },
  });
  return [
    ...offerCases({ passes, fails }, 'AppointmentNewSlotOffered', move('2026-12-29'), noRoom),
    passes('AppointmentNewSlotOffered', 'the present slot', move('2026-12-28')),
    passes('AppointmentSearchNamesOrder', 'a visit that no order uses', move('2026-12-29')),
    passes('AppointmentSearchNamesOrder', 'a search for the order', move('2026-12-29'), searched('O')),
    fails('AppointmentSearchNamesOrder', 'a search for no order', move('2026-12-29'), noRoom, searched()),
    ...[
      'StatusAlone',
      'PeriodAlone',
      'Active',
      'Period',
      'InFuture',
      'Window',
      'WorkingDay',
      'SlotAvailable',
      'NotBegun',
    ].map((rule) => passes(`Appointment${rule}`, 'a move to 1 DR', move('2026-12-23'))),
    passes('AppointmentPatchableFields', 'a field that is unchanged', { ...cancel, id: 'V' }),
    fails(
      'AppointmentPatchableFields',
      'a description',
      { ...cancel, description: 'x' },
      { status: 400, code: 24, message: 'Nieprawidłowa wartość pola zasobu: /description', pointer: '/description' },
    ),
    fails(
      'AppointmentStatusAlone',
      'status after validFor',
      { ...move('2026-12-29'), ...cancel },
      error(106, "Pole 'status' jest niedostępne gdy pole 'validFor' jest użyte w wywołaniu metody.", '/status'),
    ),
    fails(
      'AppointmentPeriodAlone',
      'validFor after status',
      { ...cancel, ...move('2026-12-29') },
      error(107, "Pole 'validFor' jest niedostępne gdy pole 'status' jest użyte w wywołaniu metody.", '/validFor'),
    ),
    fails(
      'AppointmentActive',
      'a cancelled visit',
      cancel,
      error(110, 'Modyfikowane umówienie nie jest aktywne.', ''),
      { current: visit('V', undefined, 'cancelled') },
    ),
    passes('AppointmentUnused', 'a rejected order', cancel, withOrder('rejected')),
    fails(
      'AppointmentUnused',
      'a placed order',
      cancel,
      error(111, 'Anulowanie umówienia jest nie możliwe po złożeniu zamówienia.', '/status'),
      withOrder('acknowledged'),
    ),
    passes('AppointmentWindow', 'cancelling 1 DR before', cancel, { now: '2026-12-23T23:59:59+01:00' }),
    fails('AppointmentWindow', 'cancelling after that', cancel, outside('/status'), {
      now: '2026-12-24T00:00:00+01:00',
    }),
    fails('AppointmentPeriod', 'an end before the start', { validFor: backwards }, badPeriod('/validFor/endDateTime')),
    fails('AppointmentInFuture', 'yesterday', move('2026-12-21'), past),
    fails('AppointmentWindow', 'later today', move('2026-12-22', 14), outside('/validFor/startDateTime')),
    passes('AppointmentWindow', '120 DK', move('2027-04-21', 8, '+02:00')),
    fails('AppointmentWindow', '121 DK', move('2027-04-22', 8, '+02:00'), outside('/validFor/startDateTime')),
    fails('AppointmentWorkingDay', 'Christmas Eve', move('2026-12-24'), dayOff),
    fails('AppointmentSlotAvailable', 'a time off the grid', move('2026-12-29', 9), noRoom),
    fails('AppointmentSlotAvailable', 'a full slot', move('2026-12-29'), noRoom, visits(3, slotAt('2026-12-29'))),
    fails(
      'AppointmentNotBegun',
      'a visit that is on',
      move('2026-12-29'),
      error(117, 'Modyfikacja/anulowanie zlecenia nie jest możliwa.', '/validFor'),
      { ...withOrder('inprogress'), current: visit('V', slotAt('2026-12-22')) },
    ),
  ];
}

export default [
  ...contextCases(casesOf('POST appointment'), booking()),
  ...contextCases(casesOf('POST searchTimeSlot'), search()),
  ...bookingCases(casesOf('POST appointment')),
  ...searchCases(casesOf('POST searchTimeSlot')),
  ...patchCases(casesOf('PATCH appointment', { now: NOW, sender: '4', facts: worldFacts, current: visit('V') })),
];
