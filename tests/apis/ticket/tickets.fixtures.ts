// Tickets on the default world's installed lines, through the public API.
import { ticketRequest } from '@mwdk/core/src/apis/ticket/ticket.fixtures.ts';
import { createTestKit } from 'mwdk/testing';
import { LINK } from '../../journey.fixtures.ts';

export { ticketRequest };

export const TICKETS = '/troubleTicketManagement/v2/troubleTicket';

export const STATUS = 'TroubleTicketStatusChangeNotification';
export const CHANGE = 'TroubleTicketChangeNotification';
export const INFORMATION = 'TroubleTicketInformationRequiredNotification';
export const RESOLVED = 'TroubleTicketResolvedNotification';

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
  const { id } = await kit.client.tickets.open(ticketRequest(type, options));
  return follow(kit, id);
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

/** Handles on an outage that the provider opens in a new kit. */
export async function announced(type, more) {
  const kit = createTestKit();
  const [{ id }] = await announce(kit, type, more);
  return follow(kit, id);
}
