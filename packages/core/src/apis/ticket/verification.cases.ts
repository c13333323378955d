import { casesOf, NOW } from '../../base/rulebook/rule-case.fixtures.ts';
import { BROADBAND, CPE, SECOND_LINK } from '../../registry/world/default-world.fixtures.ts';
import { documentFact } from '../document/document.fixtures.ts';
import {
  attachmentsOf,
  DOCUMENT_TYPE,
  productsWith,
  requests,
  timeSlotAt,
  ticketFact,
  ticketFacts,
} from './ticket.fixtures.ts';

const { passes, fails } = casesOf('POST troubleTicket', { now: NOW, sender: '4', facts: ticketFacts });
const { massFault, technicalAssist: assist } = requests;

const on = (id) => ({ relatedEntity: [{ id, role: 'service', '@referredType': 'Product' }] });
const beside = (type, status, product = CPE) => ({ facts: { tickets: [ticketFact(type, status, on(product))] } });
const said = (message, pointer = '/relatedEntity') => ({ message, pointer });

const BLOCKERS = [
  ['RR-FIA-1', ['fault', 'technicalAssist'], 'Istnieje niezakończone zgłoszenie Uszkodzenia / Asysty dla danej Usługi'],
  ['RR-FIA-2', ['massFault', 'oiMassFault'], 'Istnieje niezakończone zgłoszenie Awarii Masowej dla danej usługi'],
  ['RR-FIA-21', ['plannedWork'], 'Istnieje niezakończona praca planowa dla danej usługi'],
];

const unqualified = (why, pointer) =>
  said(`Zgłoszenie Asysty nie spełnia warunków klasyfikujących do Asysty – ${why}`, pointer);
const after = (...faults) => ({
  policy: { ticket: { assist: { precedingFaults: 2 } } },
  facts: {
    tickets: faults.map(([day, code], index) =>
      ticketFact('fault', 'closed', {
        id: String(index),
        resolutionDate: `${day}T12:00:00+01:00`,
        additionalState: { code },
      }),
    ),
  },
});
const qualifying = after(['2026-12-01', '12006'], ['2026-12-08', '12001']);
const handover = productsWith(BROADBAND, {
  characteristic: [
    { name: 'idPdu', value: 'PDU-1' },
    { name: 'vlan2pdu', value: '7' },
  ],
});

const WORDING = {
  complaint: ['COMPLAINT', 'reklamacji', 'maksymalną'],
  financialComplaint: ['FINANCIAL-COMPLAINT', 'reklamacji finansowej', 'maksymalna'],
};

export default [
  ...['fault', 'technicalAssist'].flatMap((type) =>
    BLOCKERS.flatMap(([rule, others, message]) =>
      others.flatMap((other) => [
        fails(rule, `a ${type} beside an open ${other}`, requests[type], said(message), beside(other, 'inprogress')),
        passes(rule, `a ${type} after a closed ${other}`, requests[type], beside(other, 'closed')),
        passes(
          rule,
          `a ${type} with a ${other} on another line`,
          requests[type],
          beside(other, 'inprogress', SECOND_LINK),
        ),
      ]),
    ),
  ),
  passes('RR-FIA-1', 'an open complaint', requests.fault, beside('complaint', 'inprogress')),
  fails(
    'RR-FIA-1',
    'a repair that is not yet confirmed',
    requests.fault,
    said(BLOCKERS[0][2]),
    beside('fault', 'resolved'),
  ),
  fails(
    'RR-FIA-21',
    'work that has not started',
    requests.fault,
    { ...said(BLOCKERS[2][2]), assumed: true },
    beside('plannedWork', 'planned'),
  ),
  passes('RR-FIA-21', 'work that has not started, by policy', requests.fault, {
    ...beside('plannedWork', 'planned'),
    policy: { ticket: { rejectBeforePlannedWork: false } },
  }),

  ...['RR-FIA-9', 'RR-FIA-10', 'RR-FIA-11'].flatMap((rule) => [
    passes(rule, 'a first assist', assist),
    passes(rule, 'an assist after two fruitless faults', assist, qualifying),
  ]),
  fails(
    'RR-FIA-9',
    'a slot that has begun',
    { ...assist, appointmentTimeSlot: timeSlotAt('2026-12-22', 8) },
    unqualified('przekroczony termin', '/appointmentTimeSlot'),
  ),
  fails(
    'RR-FIA-9',
    'a fault of 15 days ago',
    assist,
    unqualified('przekroczony termin'),
    after(['2026-12-01', '12006'], ['2026-12-07', '12006']),
  ),
  fails(
    'RR-FIA-10',
    'one fault of two',
    assist,
    unqualified('ilość zgłoszeń poprzedzających'),
    after(['2026-12-20', '12006']),
  ),
  fails(
    'RR-FIA-11',
    'a fault that was repaired',
    assist,
    unqualified('niewłaściwe kody wyjścia poprzednich zgłoszeń'),
    after(['2026-12-19', '12003'], ['2026-12-20', '12006']),
  ),

  passes('RR-FIA-1001', "the line's PDU", massFault, handover),
  fails('RR-FIA-1001', 'another PDU', { ...massFault, pduId: 'PDU-2' }, said('Niepoprawne idPDU', '/pduId'), handover),
  passes('RR-FIA-1002', "the line's VLAN", { ...massFault, vlan2pdu: '7' }, handover),
  fails(
    'RR-FIA-1002',
    'another VLAN',
    { ...massFault, vlan2pdu: '8' },
    said('Niepoprawny vlan2pdu', '/vlan2pdu'),
    handover,
  ),

  ...Object.entries(WORDING).flatMap(([type, [list, complaint, most]]) => {
    const body = { ...requests[type], attachment: attachmentsOf('D') };
    const stored = (more) => ({ facts: { documents: [documentFact('D', { type: DOCUMENT_TYPE[type], ...more })] } });
    return [
      [
        10001,
        { lifecycleState: 'failed' },
        `Jeden lub wiele z załączonych do ${complaint} załączników (dokumentów) mają statusy uniemożliwiające ich obsługę.`,
      ],
      [10002, { pages: 51 }, `Przekroczono ${most} liczbę stron pliku.`],
      [10003, { size: 10 * 1024 * 1024 + 1 }, `Przekroczono ${most} wartość wielkości pliku.`],
      [10004, { owner: '7' }, 'Wskazano instancje załącznika, która nie istnieje w ewidencji'],
      [
        10005,
        { type: 'UMO' },
        `Załączony do ${complaint} załącznik należy do dokumentu, który ma typ niezgodny z tym procesem`,
      ],
      [10006, { mimeType: 'video/mp4' }, 'Nieprawidłowy format załączonego pliku'],
    ].flatMap(([code, flaw, message]) => [
      passes(`${list}-${code}`, 'a sound document', body, stored()),
      passes(
        `${list}-${code}`,
        'an image, which has no pages',
        body,
        stored({ mimeType: 'image/png', pages: undefined }),
      ),
      fails(`${list}-${code}`, JSON.stringify(flaw), body, said(message, '/attachment/0/id'), stored(flaw)),
    ]);
  }),
];
