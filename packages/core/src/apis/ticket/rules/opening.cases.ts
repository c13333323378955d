import { casesOf, edit, NOW } from '../../../base/rulebook/rule-case.fixtures.ts';
import { BROADBAND, CPE, FOREIGN_LINK, LINK, SECOND_LINK } from '../../../registry/world/default-world.fixtures.ts';
import { documentFact } from '../../document/document.fixtures.ts';
import { attachmentsOf, DOCUMENT_TYPE, productsWith, requests, timeSlotAt, ticketFacts } from '../ticket.fixtures.ts';

const { passes, fails } = casesOf('POST troubleTicket', { now: NOW, sender: '4', facts: ticketFacts });
const { fault, massFault, financialComplaint, technicalAssist: assist } = requests;

const naming = (body, ...ids) => ({ ...body, relatedEntity: ids.map((id) => ({ ...body.relatedEntity[0], id })) });
const noProducts = (ids, index = 0) => ({
  message: `Nie znaleziono produktów ${ids} o wskazanym ID lub znalezione produkty nie są ze sobą powiązane, lub nie mogą być zamawiane w danej ofercie`,
  pointer: `/relatedEntity/${index}`,
});
const terminated = productsWith(BROADBAND, { status: 'terminated' });
const contract = (change) => ({ facts: { operators: [{ ...ticketFacts.operators[0], ...change }] } });

const productCases = (rule, type, body = requests[type]) => [
  passes(rule, `products of one line (${type})`, naming(body, LINK, CPE)),
  passes(
    rule,
    `the product's own name (${type})`,
    edit(body, { '/relatedEntity/0/name': 'oferta regulowana BITSTREAML2 3B' }),
  ),
  fails(rule, `unknown products (${type})`, naming(body, '1', '2'), noProducts('1, 2')),
  fails(rule, `another operator's product (${type})`, naming(body, FOREIGN_LINK), noProducts(FOREIGN_LINK)),
  fails(rule, `products of two lines (${type})`, naming(body, CPE, SECOND_LINK), noProducts(SECOND_LINK, 1)),
  fails(rule, `a product named twice (${type})`, naming(body, CPE, CPE), noProducts(CPE, 1)),
  fails(rule, `a wrong name (${type})`, edit(body, { '/relatedEntity/0/name': 'Internet' }), noProducts(BROADBAND)),
  fails(rule, `an offering off the contract (${type})`, body, noProducts(BROADBAND), contract({ offerings: [] })),
  fails(rule, `an inactive owner (${type})`, body, noProducts(BROADBAND), contract({ active: false })),
];

const available = (fields) => ({
  ...fault,
  locationAvailabilityDates: { '@type': 'LocationAvailabilityDates', ...fields },
});
const hours = (from, to) => ({ locationAvailabilityTimeFrom: from, locationAvailabilityTimeTo: to });
const unavailable = {
  message:
    'Niepoprawnie wypełniono dostępność klienta, możliwa jest tylko jedna forma dostępności klienta lub niepoprawnie wypełniono godzinowy przedział dostępności klienta.',
  pointer: '/locationAvailabilityDates',
};
const symptoms = (count) => ({ ...fault, faultSymptom: Array(count).fill(fault.faultSymptom[0]) });
const unmanaged = productsWith(BROADBAND, { productSpecification: { id: 'IP_UNMANAGED' } });
const noPdu = edit(massFault, { '/pduId': undefined });
const noHandover = 'Parametry pduId i/lub vla2pdu nie występują dla wskazanego łącza';
const pduNeeded = { message: 'Parametr pduId jest wymagany dla wskazanego łącza', pointer: '/pduId' };
const halfPeriod = 'Nie można wskazać tylko początku/końca reklamowanego okresu.';
const inSlot = (appointmentTimeSlot) => ({ ...assist, appointmentTimeSlot });
const badSlot = { message: 'Nieprawidłowy slot czasowy', pointer: '/appointmentTimeSlot', assumed: false };
const order = { id: '555', role: 'productOrder', '@referredType': 'ProductOrder' };
const otherParties = {
  message: 'Nieprawidłowa wartość pola zasobu: /relatedParty',
  pointer: '/relatedParty',
  status: 400,
  code: 24,
};

const misreferred = (pointer, type, body = fault) =>
  fails('TicketReferences', `${type} at ${pointer}`, edit(body, { [pointer]: type }), {
    message: `Nieprawidłowa wartość pola zasobu: ${pointer}`,
    pointer,
    status: 400,
    code: 24,
    assumed: true,
  });

export default [
  passes('OnlyListedFields', "a mass fault's VLAN", { ...massFault, vlan2pdu: '7' }),
  fails(
    'OnlyListedFields',
    "a fault's attachment",
    { ...fault, attachment: attachmentsOf('A') },
    { message: 'Nieprawidłowa wartość pola zasobu: /attachment', pointer: '/attachment' },
  ),
  passes(
    'ValidateLocationAvailabilityDates',
    'times with an offset',
    available(hours('09:00+01:00', '09:00:30+01:00')),
  ),
  passes('TicketReferences', 'a subtype of Product', edit(fault, { '/relatedEntity/0/@referredType': 'WHProductV2' })),
  passes('TicketReferences', 'an order', { ...financialComplaint, relatedEntity: [order] }),
  misreferred('/relatedEntity/0/@referredType', 'Service'),
  misreferred('/relatedEntity/0/@referredType', 'ProductOrder'),
  misreferred('/relatedParty/0/@referredType', 'Person'),
  misreferred('/attachment/0/@referredType', 'Document', { ...financialComplaint, attachment: attachmentsOf('D') }),

  passes('ValidateRecipientExists', 'the sender as owner', fault),
  fails('ValidateRecipientExists', 'another owner', edit(fault, { '/relatedParty/0/id': '7' }), {
    message: 'Brak danych biorcy.',
    pointer: '/relatedParty/0/id',
  }),
  passes('ValidatePossibleFields', 'no channel', fault),
  fails(
    'ValidatePossibleFields',
    'a channel',
    { ...fault, channel: { id: 'WEB' } },
    { message: 'Atrybut channel jest niedopuszczalny przy wywoływanej operacji', pointer: '/channel' },
  ),

  ...['fault', 'complaint', 'financialComplaint'].flatMap((type) => {
    const body = requests[type];
    const expected = {
      message: 'Wymagana jest dokładnie jedna sekcja z danymi klienta i dokładnie jedna sekcja z danymi biorcy.',
      pointer: '/relatedParty',
    };
    return [
      passes('ValidateRelatedParty', `one of each (${type})`, body),
      fails('ValidateRelatedParty', `no customer (${type})`, edit(body, { '/relatedParty/1': undefined }), expected),
      fails(
        'ValidateRelatedParty',
        `two owners (${type})`,
        edit(body, { '/relatedParty/-': body.relatedParty[0] }),
        expected,
      ),
    ];
  }),
  passes('ValidateAssistRelatedParty', 'one of each', assist),
  ...[0, 1, 2].map((index) =>
    fails(
      'ValidateAssistRelatedParty',
      `party ${index} left out`,
      edit(assist, { [`/relatedParty/${index}`]: undefined }),
      {
        message:
          'Wymagana jest dokładnie jedna sekcja z danymi biorcy, dokładnie jedna sekcja z danymi partnera technicznego oraz dokładnie jedna sekcja z danymi klienta',
        pointer: '/relatedParty',
      },
    ),
  ),
  passes(
    'TicketParties',
    'a doubled customer, which a validator reports',
    edit(fault, { '/relatedParty/-': fault.relatedParty[1] }),
  ),
  fails(
    'TicketParties',
    'a technician on a fault',
    edit(fault, { '/relatedParty/-': assist.relatedParty[1] }),
    otherParties,
  ),
  fails(
    'TicketParties',
    'a customer on a mass fault',
    edit(massFault, { '/relatedParty/-': fault.relatedParty[1] }),
    otherParties,
  ),

  ...Object.entries(requests).map(([type, body]) => passes('ValidateRelatedEntityRole', `the role of a ${type}`, body)),
  passes(
    'ValidateRelatedEntityRole',
    'an order on a financial complaint',
    edit(financialComplaint, { '/relatedEntity/-': order }),
  ),
  ...Object.entries({
    fault: 'service',
    complaint: 'productOrder',
    technicalAssist: 'damagedService',
    financialComplaint: 'service',
  }).map(([type, role]) =>
    fails(
      'ValidateRelatedEntityRole',
      `${role} on a ${type}`,
      edit(requests[type], { '/relatedEntity/0/role': role }),
      { message: 'Błędna rola powiązanego produktu', pointer: '/relatedEntity/0/role' },
    ),
  ),

  ...['fault', 'massFault', 'technicalAssist'].flatMap((type) => [
    ...productCases('ValidateCaseProductList', type),
    fails(
      'ValidateCaseProductList',
      `a terminated product (${type})`,
      requests[type],
      noProducts(BROADBAND),
      terminated,
    ),
  ]),
  passes('ValidateCaseProductList', 'a mass fault with no product', edit(massFault, { '/relatedEntity': undefined })),
  passes(
    'ValidateCaseProductList',
    'a product by its href',
    edit(fault, { '/relatedEntity/0/id': undefined, '/relatedEntity/0/href': `/product/${CPE}` }),
  ),
  fails('ValidateCaseProductList', 'a fault with no product', naming(fault), {
    ...noProducts(''),
    pointer: '/relatedEntity',
  }),
  ...['complaint', 'financialComplaint'].flatMap((type) => [
    ...productCases('ValidateComplaintCaseProductList', type),
    passes('ValidateComplaintCaseProductList', `a terminated product (${type})`, requests[type], terminated),
  ]),
  passes('ValidateComplaintCaseProductList', 'an order', edit(financialComplaint, { '/relatedEntity/-': order })),

  passes('ValidateSymptomsQuantity', 'three', symptoms(3)),
  fails('ValidateSymptomsQuantity', 'four', symptoms(4), {
    message: 'Możliwe przesłanie maksymalnie trzech symptomów',
    pointer: '/faultSymptom',
  }),

  passes('ValidateLocationAvailabilityDates', 'after confirmation', fault),
  passes('ValidateLocationAvailabilityDates', 'all day', available({ locationAvailableWholeDay: true })),
  passes('ValidateLocationAvailabilityDates', 'two times', available(hours('09:00', '12:00'))),
  fails('ValidateLocationAvailabilityDates', 'nothing', available({}), unavailable),
  fails(
    'ValidateLocationAvailabilityDates',
    'two forms',
    available({ locationAvailableWholeDay: true, ...hours('09:00', '12:00') }),
    unavailable,
  ),
  fails('ValidateLocationAvailabilityDates', 'one time', available(hours('09:00')), unavailable),
  fails('ValidateLocationAvailabilityDates', 'an empty span', available(hours('09:00', '09:00:00')), unavailable),
  fails(
    'ValidateLocationAvailabilityDates',
    'a false beside the times',
    available({ locationAvailableWholeDay: false, ...hours('09:00', '12:00') }),
    { ...unavailable, assumed: true },
  ),

  passes('ValidateProductDependingAttributes', 'a PDU on an ordinary line', massFault),
  passes('ValidateProductDependingAttributes', 'no PDU with IP_UNMANAGED', noPdu, unmanaged),
  fails(
    'ValidateProductDependingAttributes',
    'a PDU on a link with IP_UNMANAGED',
    naming(massFault, LINK),
    { message: noHandover, pointer: '/pduId' },
    unmanaged,
  ),
  fails(
    'ValidateProductDependingAttributes',
    'a VLAN with IP_UNMANAGED',
    { ...noPdu, vlan2pdu: '7' },
    { message: noHandover, pointer: '/vlan2pdu' },
    unmanaged,
  ),
  fails('ValidateProductDependingAttributes', 'no PDU on an ordinary line', noPdu, pduNeeded),
  fails('ValidateProductDependingAttributes', 'neither a PDU nor a product', naming(noPdu), pduNeeded),

  passes('ValidateComplaintPeriodExists', 'no period', financialComplaint),
  passes('ValidateComplaintPeriodExists', 'both ends', {
    ...financialComplaint,
    complaintPeriodStart: NOW,
    complaintPeriodEnd: NOW,
  }),
  fails(
    'ValidateComplaintPeriodExists',
    'a start alone',
    { ...financialComplaint, complaintPeriodStart: NOW },
    { message: halfPeriod, pointer: '/complaintPeriodEnd' },
  ),
  fails(
    'ValidateComplaintPeriodExists',
    'an end alone',
    { ...financialComplaint, complaintPeriodEnd: NOW },
    { message: halfPeriod, pointer: '/complaintPeriodStart' },
  ),

  ...[8, 10, 12, 14].map((hour) =>
    passes('ValidateAppointmentTimeSlot', `the slot at ${hour}`, inSlot(timeSlotAt('2026-12-29', hour))),
  ),
  passes(
    'ValidateAppointmentTimeSlot',
    'a summer slot in UTC',
    inSlot({ '@type': 'TimeSlot', startDateTime: '2027-07-01T06:00:00Z', endDateTime: '2027-07-01T08:00:00Z' }),
  ),
  ...[9, 16].map((hour) =>
    fails('ValidateAppointmentTimeSlot', `a slot at ${hour}`, inSlot(timeSlotAt('2026-12-29', hour)), badSlot),
  ),
  fails(
    'ValidateAppointmentTimeSlot',
    'two slots at once',
    edit(assist, { '/appointmentTimeSlot/endDateTime': '2026-12-29T14:00:00+01:00' }),
    badSlot,
  ),
  fails('ValidateAppointmentTimeSlot', 'a Saturday', inSlot(timeSlotAt('2027-01-09', 8)), badSlot),
  passes('ValidateAppointmentTimeSlot', 'a holiday on a Wednesday', inSlot(timeSlotAt('2027-01-06', 8))),
  fails('ValidateAppointmentTimeSlot', 'an odd hour on a holiday', inSlot(timeSlotAt('2027-01-06', 9)), badSlot),
  passes('AssistOnWorkingDay', 'a working day', assist),
  fails('AssistOnWorkingDay', 'a holiday', inSlot(timeSlotAt('2027-01-06', 8)), { ...badSlot, assumed: true }),

  ...Object.entries(DOCUMENT_TYPE).flatMap(([type, documentType]) => {
    const attaching = (count) => ({ ...requests[type], attachment: attachmentsOf(...Array(count).fill('D')) });
    const stored = (more) => ({ facts: { documents: [documentFact('D', more)] } });
    return [
      passes('ValidateDocumentsAndAttachmentsLimitWdr', `ten (${type})`, attaching(10)),
      fails('ValidateDocumentsAndAttachmentsLimitWdr', `eleven (${type})`, attaching(11), {
        message: 'W ramach jednego żądania nie jest możliwe wskazanie tak dużej liczby dokumentów lub załączników',
        pointer: '/attachment',
      }),
      passes(
        'ValidateDocumentsAndAttachmentsWdr',
        `its own type of document (${type})`,
        attaching(1),
        stored({ type: documentType }),
      ),
      fails('ValidateDocumentsAndAttachmentsWdr', `an unknown attachment (${type})`, attaching(1), {
        message: 'Wskazano instancję dokumentu, która nie istnieje w ewidencji (D-file)',
        pointer: '/attachment/0/id',
      }),
      fails(
        'ValidateDocumentsAndAttachmentsWdr',
        `a contract (${type})`,
        attaching(1),
        { message: 'Nieprawidłowa specyfikacja załączonego dokumentu (D-file)', pointer: '/attachment/0/id' },
        stored(),
      ),
    ];
  }),
];
