import { buildAssist, buildComplaint, buildFault, buildFinancialComplaint, buildMassFault } from 'mwdk';
import { worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';
import { BROADBAND, slotAt } from '../../registry/world/default-world.fixtures.ts';

export const timeSlotAt = (day, hour) => ({ '@type': 'TimeSlot', ...slotAt(day, hour) });

const customer = { name: 'Klient Testowy', number: '+48500000000' };
const BUILDERS = {
  fault: [buildFault, { symptoms: ['11004'] }],
  massFault: [buildMassFault, { symptoms: ['20001'], noticed: '2026-12-22T08:30:00+01:00', pduId: 'PDU-1' }],
  complaint: [buildComplaint, { reason: '16', justification: 'Przerwa' }],
  financialComplaint: [
    buildFinancialComplaint,
    { reason: '15007', justification: 'Dwie faktury', invoiceNumber: 'FV/1' },
  ],
  technicalAssist: [
    buildAssist,
    { slot: slotAt('2026-12-29', 10), technician: { name: 'Technik Testowy', number: '+48500000001' } },
  ],
};

export function ticketRequest(type, options = {}) {
  const [build, own] = BUILDERS[type];
  return build({ operator: '4', description: 'Nie działa', products: [BROADBAND], customer, ...own, ...options });
}

export const requests = Object.fromEntries(Object.keys(BUILDERS).map((type) => [type, ticketRequest(type)]));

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
