import { buildBooking, buildNewLineOrder, buildQualification } from 'mwdk';
import { casesOf, edit, NOW, worldFacts } from '../../rulebook/rule-case.fixtures.ts';

const place = '937474#11937#125#1';
const asked = buildQualification({ operator: '4', place, activation: '2027-01-15' });
const qualification = {
  ...asked,
  id: 'Q',
  qualificationResult: 'qualified',
  expirationDate: '2027-01-12T09:00:00+01:00',
  productOfferingQualificationItem: asked.productOfferingQualificationItem.map((item) => ({
    ...item,
    productOffering: { id: `${item.product.productSpecification.id}_3B` },
  })),
};
const slot = { startDateTime: '2026-12-28T08:00:00+01:00', endDateTime: '2026-12-28T10:00:00+01:00' };
const visit = { ...buildBooking({ operator: '4', place, slot }), id: 'V', status: 'confirmed' };
const good = buildNewLineOrder({
  externalId: 'E',
  qualification,
  appointmentId: 'V',
  customer: { name: 'Klient Testowy', number: '1' },
});
const { passes, fails } = casesOf('POST productOrder', {
  now: NOW,
  sender: '4',
  facts: { ...worldFacts, qualifications: [qualification], appointments: [visit] },
});
const rejects = (code, message, pointer, facts, now = NOW) =>
  fails(`NWF${code}`, message, good, { message, pointer }, { facts, now });

export default [
  ...[
    'ValidateRecipientExists',
    'ValidatePossibleFields',
    'ValidateOrderItemExists',
    'ValidateProductSpecification',
  ].map((rule) => passes(rule, 'a new line', good)),
  ...[1001, 1002, 1003, 1017, 1022, 1026].map((code) => passes(`NWF${code}`, 'a new line', good)),
  fails(
    'ValidateRecipientExists',
    'another sender',
    good,
    { message: 'Brak danych biorcy.', pointer: '/relatedParty/0/id' },
    { sender: '7' },
  ),
  fails('ValidatePossibleFields', 'a channel', edit(good, { '/channel': {} }), {
    message: 'Atrybut channel jest niedopuszczalny przy wywoływanej operacji',
    pointer: '/channel',
  }),
  fails('ValidateOrderItemExists', 'no line', edit(good, { '/orderItem': [] }), {
    message: 'W żądaniu nie została przesłana żadna pozycja do utworzenia/modyfikacji',
    pointer: '/orderItem',
  }),
  fails(
    'ValidateProductSpecification',
    'an unknown one',
    edit(good, { '/orderItem/2/product/productSpecification/id': 'ONT' }),
    {
      message: 'Przedmiot zamówienia 3 jest niezgodny z Katalogiem Produktów',
      pointer: '/orderItem/2/product/productSpecification/id',
    },
  ),
  rejects(1001, 'Wykorzystano już podany termin umówienia', '/orderItem', {
    orders: [{ ...good, id: 'O', state: 'inprogress' }],
  }),
  rejects(1002, 'Umówienie nie jest już aktywne', '/orderItem', { appointments: [{ ...visit, status: 'cancelled' }] }),
  rejects(1003, 'Adres podany przez OA w zamówieniu jest różny od adresu dla podanego ID umówienia', '/orderItem', {
    appointments: [edit(visit, { '/place/id': '937474#11937#125#2' })],
  }),
  rejects(1017, 'Nie odnaleziono umówienia o podanym identyfikatorze', '/orderItem', { appointments: [] }),
  rejects(
    1022,
    'Status, wynik lub data ważności kwalifikacji o podanym id jest nieprawidłowa',
    '/orderItem/0/qualification/id',
    {},
    '2027-01-13',
  ),
  rejects(1026, 'Nie odnaleziono kwalifikacji o podanym ID', '/orderItem/0/qualification/id', { qualifications: [] }),
];
