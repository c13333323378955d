// Requests written from the specification's tables, without the builders.
import { createTestKit } from 'mwdk/testing';
import { BROADBAND, call, slotAt } from '../../journey.fixtures.ts';
import { follow, TICKETS } from './tickets.fixtures.ts';

const owner = { id: '4', role: 'owner', '@referredType': 'Organization' };
const person = (role) => ({ '@type': 'Person', role, name: 'Osoba Testowa', number: '+48500000000' });
const ticket = (ticketType, type, role, fields) => ({
  '@type': type,
  '@baseType': 'TroubleTicket',
  ticketType,
  externalId: 'T-1',
  description: 'Nie działa',
  relatedEntity: [{ id: BROADBAND, role, '@referredType': 'Product' }],
  relatedParty: [owner, person('customer')],
  ...fields,
});
const symptoms = (symptom) => [{ '@type': 'FaultSymptom', symptom }];

export const byHand = {
  fault: ticket('fault', 'FaultTicketV1_5', 'damagedService', {
    severity: 'minor',
    faultSymptom: symptoms('11004'),
    locationAvailabilityDates: { '@type': 'LocationAvailabilityDates', locationAvailableWholeDay: true },
  }),
  massFault: ticket('massFault', 'MassFaultTicket', 'damagedService', {
    creationDateOA: '2026-12-22T08:00:00+01:00',
    pduId: 'PDU-1',
    faultSymptom: symptoms('20001'),
    relatedParty: [owner],
  }),
  complaint: ticket('complaint', 'ComplaintTicket', 'reportedService', { reason: '16', justification: 'Przerwa' }),
  financialComplaint: ticket('financialComplaint', 'FinancialComplaintTicket', 'reportedService', {
    reason: '15007',
    justification: 'Dwie faktury',
    invoiceNumber: 'FV/1',
  }),
  technicalAssist: ticket('technicalAssist', 'AssistTicket', 'service', {
    appointmentTimeSlot: { '@type': 'TimeSlot', ...slotAt('2026-12-29', 10) },
    relatedParty: [owner, person('technicalPartnerOA'), person('customer')],
  }),
};

export const noteSaying = (text) => ({ '@type': 'Note', author: 'BOK', date: '2026-12-22T09:00:00+01:00', text });

/** A verified ticket, after these back-office events. `patch` sends the id, the `@type` and the given fields. */
export async function posted(body, events = [], options = {}) {
  const kit = createTestKit(options);
  const { id } = (await call(kit, 'POST', TICKETS, body)).body;
  const handles = follow(kit, id);
  await handles.wait('PT1M');
  for (const event of events) await handles.act(...event);
  const path = `${TICKETS}/${id}`;
  return {
    ...handles,
    patch: async (fields) =>
      call(
        kit,
        'PATCH',
        path,
        { id, '@type': body['@type'], ...fields },
        { 'If-Match': (await call(kit, 'GET', path)).etag },
      ),
    warned: async () => (await kit.simulator.warnings()).map(({ pointer }) => pointer),
  };
}
