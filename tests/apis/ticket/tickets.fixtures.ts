// Tickets on the default world's installed lines, through the public API.
import { buildAssist, buildComplaint, buildFault, buildFinancialComplaint, buildMassFault } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { customer } from '../../journey.fixtures.ts';

export const TICKETS = '/troubleTicketManagement/v2/troubleTicket';
export const [LINK, BROADBAND, ONT, CPE] = ['200000000100', '200000000101', '200000000102', '200000000103'];
/** Operator 4's other line, whose CPE is its ONT too; and a line of operator 7. */
export const [OTHER_LINK, FOREIGN_LINK] = ['200000000200', '200000000300'];

export const STATUS = 'TroubleTicketStatusChangeNotification';
export const CHANGE = 'TroubleTicketChangeNotification';
export const INFORMATION = 'TroubleTicketInformationRequiredNotification';
export const RESOLVED = 'TroubleTicketResolvedNotification';

export const slotAt = (day, hour) => ({
  startDateTime: `${day}T${String(hour).padStart(2, '0')}:00:00+01:00`,
  endDateTime: `${day}T${hour + 2}:00:00+01:00`,
});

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

/** Handles on one ticket. `news()` gives the bodies of the notifications since it was last called. */
export function follow(kit, id, operator = '4') {
  const { simulator } = kit;
  const { tickets } = kit.clientFor(operator);
  let heard = 0;
  const news = async () => {
    const fresh = (await simulator.notifications(operator)).slice(heard);
    heard += fresh.length;
    return fresh.map(({ body }) => body);
  };
  return {
    kit,
    id,
    tickets,
    news,
    get: () => tickets.get(id),
    act: (type, more) => simulator.act({ resource: 'troubleTicket', id, type, ...more }),
    wait: (time) => simulator.advance(time.startsWith('P') ? { by: time } : { to: time }),
  };
}

/** A ticket that is still `acknowledged`. */
export async function opened(type, options = {}, kit = createTestKit()) {
  const receipt = await kit.client.tickets.open(ticketRequest(type, options));
  return { ...follow(kit, receipt.id), receipt };
}

/** A ticket a minute later, and after the given back-office events, with its notifications so far taken as heard. */
export async function underWay(type, { events = [], kit, ...options } = {}) {
  const ticket = await opened(type, options, kit);
  await ticket.wait('PT1M');
  for (const [event, input] of events) await ticket.act(event, input);
  await ticket.news();
  return ticket;
}

/** What a notification about a ticket should hold. */
export const told = (eventType, troubleTicket, more = {}) => ({ eventType, event: { troubleTicket }, ...more });
export const statuses = (ticket) => ticket.statusChange.map(({ status }) => status);
export const announce = ({ simulator }, type, more) =>
  simulator.act({ resource: 'troubleTicket', type, lines: [LINK], ...more });
