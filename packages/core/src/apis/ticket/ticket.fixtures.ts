import { buildAssist, buildComplaint, buildFault, buildFinancialComplaint, buildMassFault } from 'mwdk';
import { worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';

// The default world's lines: two of operator 4, and one of operator 7.
export const [LINK, BROADBAND, CPE] = ['200000000100', '200000000101', '200000000103'];
export const OTHER_LINK = '200000000200';
export const FOREIGN_LINK = '200000000300';

export const slotAt = (day, hour) => ({
  '@type': 'TimeSlot',
  startDateTime: `${day}T${String(hour).padStart(2, '0')}:00:00+01:00`,
  endDateTime: `${day}T${hour + 2}:00:00+01:00`,
});

const common = {
  operator: '4',
  description: 'Nie działa',
  products: [BROADBAND],
  customer: { name: 'Klient Testowy', number: '+48500000000' },
};

export const requests = {
  fault: buildFault({ ...common, symptoms: ['11004'] }),
  massFault: buildMassFault({ ...common, symptoms: ['20001'], noticed: '2026-12-22T08:30:00+01:00', pduId: 'PDU-1' }),
  complaint: buildComplaint({ ...common, reason: '16', justification: 'Przerwa' }),
  financialComplaint: buildFinancialComplaint({
    ...common,
    reason: '15007',
    justification: 'Dwie faktury',
    invoiceNumber: 'FV/1',
  }),
  technicalAssist: buildAssist({
    ...common,
    slot: slotAt('2026-12-29', 10),
    technician: { name: 'Technik Testowy', number: '+48500000001' },
  }),
};

/** A stored ticket of operator 4 on LINK, as a row of `facts.tickets`. */
export const ticketFact = (ticketType, status, more = {}) => ({
  ...(requests[ticketType] ?? { ...requests.massFault, '@type': 'TroubleTicket', ticketType }),
  id: '900',
  href: '/troubleTicketManagement/v2/troubleTicket/900',
  status,
  creationDate: '2026-12-21T09:00:00+01:00',
  lastUpdate: '2026-12-21T12:00:00+01:00',
  ...more,
});

export const ticketFacts = {
  ...worldFacts,
  tickets: [],
  documents: [],
  cancelFaultTicketTasks: [],
  cancelAssistTicketTasks: [],
};

/** The default world's products, with one of them changed. */
export const productsWith = (id, change) => ({
  facts: { products: worldFacts.products.map((product) => (product.id === id ? { ...product, ...change } : product)) },
});

export const attachmentsOf = (...ids) => ids.map((id) => ({ id: `${id}-file`, '@referredType': 'Attachment' }));
export const DOCUMENT_TYPE = { complaint: 'DRA', financialComplaint: 'DRF' };
