import { casesOf, NOW } from '../../../base/rulebook/rule-case.fixtures.ts';
import { documentFact } from '../../document/document.fixtures.ts';
import { attachmentsOf, DOCUMENT_TYPE, timeSlotAt, ticketFact, ticketFacts } from '../ticket.fixtures.ts';

const cases = casesOf('PATCH troubleTicket', { now: NOW, sender: '4', facts: ticketFacts });
const patchOf = (current, changes) => ({ id: current.id, '@type': current['@type'], ...changes });
const passes = (rule, name, current, changes, more) =>
  cases.passes(rule, name, patchOf(current, changes), { current, ...more });
const fails = (rule, name, current, changes, expected, more) =>
  cases.fails(rule, name, patchOf(current, changes), expected, { current, ...more });

const note = (text) => ({ '@type': 'Note', author: 'OA', date: NOW, text });
const long = note('x'.repeat(2049));
const noTicket = (pointer = '/id') => ({ message: 'Brak wskazanego zgłoszenia w systemie', pointer });
const refused = (pointer) => ({ message: 'Błąd funkcjonalny', pointer, status: 422 });
const repaired = ticketFact('fault', 'resolved', { note: [note('Pierwsza')] });
const asked = ticketFact('complaint', 'pending', { note: [note('Pytanie')], attachment: attachmentsOf('A') });
const assist = ticketFact('technicalAssist', 'inprogress');
const to = (day, hour = 8) => ({ appointmentTimeSlot: timeSlotAt(day, hour) });
const onVisitDay = { now: '2026-12-29T00:00:00+01:00' };

const noted = (count) => ({ ...asked, note: Array.from({ length: count }, (_, index) => note(String(index))) });

export default [
  passes('ResourceWithinLimits', 'the 1000th note', noted(999), { note: [note('Kolejna')] }),
  fails('ResourceWithinLimits', 'the 1001st note', noted(1000), { note: [note('Kolejna')] }, refused('/note')),

  passes('ValidateTroubleTicketMwd', 'a ticket of v2', repaired, { status: 'closed' }),
  fails(
    'ValidateTroubleTicketMwd',
    'a ticket of v1',
    { ...repaired, href: '/troubleTicketManagement/v1/troubleTicket/900' },
    { status: 'closed' },
    { message: 'Aktualizowany zasób został zarejestrowany w innej wersji MWD', pointer: '/id', status: 422 },
  ),

  ...Object.entries({ ValidateFaultCaseExists: 'fault', ValidateMassFaultCaseExists: 'massFault' }).flatMap(
    ([rule, type]) => {
      const resolved = ticketFact(type, 'resolved');
      return [
        passes(rule, 'a resolved ticket', resolved, { status: 'closed' }),
        passes(rule, 'a subtype', resolved, { '@type': 'Own', '@baseType': resolved['@type'], status: 'closed' }),
        ...['acknowledged', 'inprogress', 'closed'].map((status) =>
          fails(rule, `a ticket that is ${status}`, ticketFact(type, status), { status: 'closed' }, noTicket()),
        ),
        fails(
          rule,
          'a refusal with no type',
          ticketFact(type, 'closed'),
          { '@type': undefined, status: 'inprogress' },
          noTicket(),
        ),
        fails(rule, 'another id', resolved, { id: '901', status: 'closed' }, noTicket()),
        fails(
          rule,
          'a complaint',
          ticketFact('complaint', 'resolved'),
          { '@type': resolved['@type'] },
          noTicket('/@type'),
        ),
      ];
    },
  ),
  ...['inprogress', 'pending'].map((status) =>
    passes('ValidateAssistCaseExists', status, { ...assist, status }, to('2026-12-30')),
  ),
  ...['acknowledged', 'held', 'resolved'].map((status) =>
    fails('ValidateAssistCaseExists', status, { ...assist, status }, to('2026-12-30'), noTicket()),
  ),

  passes('AssistOnWorkingDay', 'a working day', assist, to('2026-12-30')),
  fails('AssistOnWorkingDay', 'a holiday', assist, to('2027-01-06'), {
    message: 'Nieprawidłowy slot czasowy',
    pointer: '/appointmentTimeSlot',
  }),
  passes('ValidateAppointmentTimeSlot', 'a slot', assist, to('2026-12-30')),
  fails('ValidateAppointmentTimeSlot', 'an odd hour', assist, to('2026-12-30', 9), {
    message: 'Nieprawidłowy slot czasowy',
    pointer: '/appointmentTimeSlot',
  }),
  passes('ValidateMinAppointmentTimeSlot', 'the next working day', assist, to('2026-12-23')),
  fails('ValidateMinAppointmentTimeSlot', 'today', assist, to('2026-12-22', 14), {
    message: 'Data terminu umówienia jest zbyt wczesna',
    pointer: '/appointmentTimeSlot/startDateTime',
    assumed: true,
  }),
  passes('ValidateMinAppointmentTimeSlot', 'the slot sent back unchanged', assist, assist),
  ...Object.entries({
    ValidateMinAppointmentTimeSlot: {
      message: 'Data terminu umówienia jest zbyt wczesna',
      pointer: '/appointmentTimeSlot/startDateTime',
    },
    ValidateMinAppointmentTimeSlotChange: {
      message: 'Brak możliwości zmiany terminu umówienia',
      pointer: '/appointmentTimeSlot',
    },
  }).map(([rule, expected]) =>
    fails(rule, 'a note on the day of the visit', assist, { note: [note('Jadę')] }, expected, onVisitDay),
  ),
  passes('ProposalAnsweredInTime', 'a week ahead', { ...assist, status: 'pending' }, to('2026-12-29', 10)),
  fails(
    'ProposalAnsweredInTime',
    'on its day',
    { ...assist, status: 'pending' },
    to('2026-12-29', 10),
    { message: 'Brak możliwości zmiany terminu umówienia', pointer: '/appointmentTimeSlot' },
    onVisitDay,
  ),
  passes(
    'ValidateMinAppointmentTimeSlot',
    'accepting a proposal on its day',
    { ...assist, status: 'pending' },
    { appointmentTimeSlot: assist.appointmentTimeSlot },
    onVisitDay,
  ),
  fails(
    'ValidateMinAppointmentTimeSlot',
    'accepting a proposal that has begun',
    { ...assist, status: 'pending' },
    { appointmentTimeSlot: assist.appointmentTimeSlot },
    { message: 'Data terminu umówienia jest zbyt wczesna', pointer: '/appointmentTimeSlot/startDateTime' },
    { now: assist.appointmentTimeSlot.startDateTime },
  ),
  passes('ValidateMinAppointmentTimeSlotChange', 'the eve of the visit', assist, to('2026-12-30'), {
    now: '2026-12-28T23:59:59+01:00',
  }),
  passes(
    'ValidateMinAppointmentTimeSlotChange',
    'countering a proposal',
    { ...assist, status: 'pending' },
    to('2026-12-30'),
    onVisitDay,
  ),
  fails(
    'ValidateMinAppointmentTimeSlotChange',
    'the day of the visit',
    assist,
    to('2026-12-30'),
    { message: 'Brak możliwości zmiany terminu umówienia', pointer: '/appointmentTimeSlot', assumed: true },
    onVisitDay,
  ),

  ...Object.entries(DOCUMENT_TYPE).flatMap(([type, documentType]) => {
    const current = ticketFact(type, 'pending');
    const attaching = (count) => ({ attachment: attachmentsOf(...Array(count).fill('D')) });
    const stored = (more) => ({ facts: { documents: [documentFact('D', { type: documentType, ...more })] } });
    const pointer = '/attachment/0/id';
    return [
      passes('ValidateDocumentsAndAttachmentsLimitWdr', `ten (${type})`, current, attaching(10)),
      fails('ValidateDocumentsAndAttachmentsLimitWdr', `eleven (${type})`, current, attaching(11), {
        message: 'W ramach jednego żądania nie jest możliwe wskazanie tak dużej liczby dokumentów lub załączników',
        pointer: '/attachment',
      }),
      passes('ValidateDocumentsAndAttachmentsWdr', `a fitting document (${type})`, current, attaching(1), stored()),
      fails(
        'ValidateDocumentsAndAttachmentsWdr',
        `another operator's (${type})`,
        current,
        attaching(1),
        { message: 'Wskazano instancję dokumentu, która nie istnieje w ewidencji (D-file)', pointer },
        stored({ owner: '7' }),
      ),
      passes('ValidateDocumentsAndAttachments', `fifty pages (${type})`, current, attaching(1), stored({ pages: 50 })),
      fails(
        'ValidateDocumentsAndAttachments',
        `fifty-one pages (${type})`,
        current,
        attaching(1),
        { message: 'Przekroczono maksymalna liczbe stron pliku (D-file). Maksymalna liczba stron to 50', pointer },
        stored({ pages: 51 }),
      ),
    ];
  }),

  passes('TicketFieldsChangeable', 'the whole ticket sent back', repaired, { ...repaired, status: 'closed' }),
  passes('TicketFieldsChangeable', 'an answer that states its outcome', asked, {
    status: 'inprogress',
    note: [note('Odpowiedź')],
  }),
  ...Object.entries({
    creationDate: NOW,
    lastUpdate: NOW,
    statusChange: [],
    '@baseType': 'Other',
    severity: 'minor',
    relatedEntity: null,
  }).map(([field, value]) =>
    fails('TicketFieldsChangeable', `a new ${field}`, repaired, { [field]: value }, refused(`/${field}`)),
  ),
  fails('TicketFieldsChangeable', 'closing a complaint', asked, { status: 'closed' }, refused('/status')),
  ...['oiMassFault', 'plannedWork'].map((type) =>
    fails('TicketFieldsChangeable', type, ticketFact(type, 'inprogress'), {}, refused('')),
  ),

  passes('TicketPatchFits', 'consent with a refusal', repaired, { status: 'inprogress', lowerOptionAcceptance: true }),
  fails(
    'TicketPatchFits',
    'consent with a confirmation',
    repaired,
    { status: 'closed', lowerOptionAcceptance: true },
    refused('/lowerOptionAcceptance'),
  ),
  fails('TicketPatchFits', 'cancelling by PATCH', repaired, { status: 'cancelled' }, refused('/status')),
  fails(
    'TicketPatchFits',
    'a note on confirming a mass fault',
    ticketFact('massFault', 'resolved'),
    { status: 'closed', note: [note('Tak')] },
    refused('/note'),
  ),
  fails('TicketPatchFits', 'an answer with no note', asked, { attachment: attachmentsOf('A', 'B') }, refused('/note')),
  fails(
    'TicketPatchFits',
    'a late answer',
    { ...asked, status: 'resolved' },
    { note: [note('Odpowiedź')] },
    refused('/id'),
  ),

  passes('TicketReferences', 'an attachment', asked, { attachment: attachmentsOf('A') }),
  fails(
    'TicketReferences',
    'a document',
    asked,
    { attachment: [{ id: 'A-file', '@referredType': 'Document' }] },
    {
      message: 'Nieprawidłowa wartość pola zasobu: /attachment/0/@referredType',
      pointer: '/attachment/0/@referredType',
    },
  ),

  passes('TicketNewNotes', 'a long earlier note', { ...repaired, note: [long] }, { note: [long, note('Druga')] }),
  fails(
    'TicketNewNotes',
    'a long new note',
    repaired,
    { note: [note('Pierwsza'), long] },
    { message: 'Nieprawidłowa wartość pola zasobu: /note/1/text', pointer: '/note/1/text', status: 400, code: 24 },
  ),
  passes('TicketNotesRepeated', 'every note', asked, { note: [note('Pytanie'), note('Odpowiedź')] }),
  fails('TicketNotesRepeated', 'an answer alone', asked, { note: [note('Odpowiedź')] }, refused('/note')),
  passes('TicketPatchAnswers', 'a confirmation', repaired, { status: 'closed' }),
  passes('TicketPatchAnswers', 'an assist that waits for nothing', assist, { description: 'Inny' }),
  ...[
    [repaired, '/status'],
    [ticketFact('massFault', 'resolved'), '/status'],
    [asked, '/note'],
    [ticketFact('financialComplaint', 'pending'), '/note'],
    [{ ...assist, status: 'pending' }, '/appointmentTimeSlot'],
  ].map(([ticket, pointer]) =>
    fails(
      'TicketPatchAnswers',
      `an empty patch of a ${ticket.ticketType}`,
      ticket,
      {},
      {
        message: `Brak wymaganego pola zasobu: ${pointer}`,
        pointer,
      },
    ),
  ),

  passes('TicketListsWhole', 'every note', repaired, { status: 'inprogress', note: [note('Pierwsza'), note('Druga')] }),
  passes('TicketListsWhole', 'a further note on confirming', repaired, { status: 'closed', note: [note('Druga')] }),
  passes(
    'TicketListsWhole',
    "a mass fault's new note alone",
    ticketFact('massFault', 'resolved', { note: [note('Pierwsza')] }),
    { status: 'inprogress', note: [note('Druga')] },
  ),
  fails(
    'TicketListsWhole',
    "a refusal's new note alone",
    repaired,
    { status: 'inprogress', note: [note('Druga')] },
    refused('/note'),
  ),
  fails('TicketListsWhole', 'a dropped attachment', asked, { attachment: attachmentsOf('B') }, refused('/attachment')),
];
