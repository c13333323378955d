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

export default [
  ...[
    'ValidateRecipientExists',
    'ValidatePossibleFields',
    'ValidateOrderItemExists',
    'ValidateProductSpecification',
  ].map((rule) => passes(rule, 'a new line', good)),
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
];
