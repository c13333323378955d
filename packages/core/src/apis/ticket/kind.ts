import { formatInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { hasType } from '../../base/rulebook/operation.ts';
import { CLASS_OF } from './codecs.ts';
import { withStatusChange } from './history.ts';
import { LIFECYCLE_OF } from './machine.ts';
import { CHANGE } from './moves.ts';
import { OPERATOR_TYPES } from './requests.ts';
import type { TicketData } from './stored.ts';
import { tickets, type TicketFact } from './table.ts';
import { ticketTimers } from './timers.ts';

export const TICKET_API = '/troubleTicketManagement/v2';

const { fault, ...others } = LIFECYCLE_OF;
/** A 202 or a shortened image, which the mirror may hold, has the class and no `ticketType`. */
const typeByClass = (ticket: TicketFact) => OPERATOR_TYPES.find((type) => hasType(ticket, CLASS_OF[type]));
const patch = { method: 'PATCH' };
const cancel = {
  method: 'POST',
  pathOf: ({ ticketType }: TicketFact) =>
    `${TICKET_API}/${ticketType === 'fault' ? 'cancelFaultTicketTask' : 'cancelAssistTicketTask'}`,
};

export const ticketKind: ResourceKind<TicketFact, TicketData> = {
  name: 'troubleTicket',
  path: `${TICKET_API}/troubleTicket`,
  eventKey: 'troubleTicket',
  statusField: 'status',
  partialIn: [CHANGE],
  table: tickets,
  factOf: ({ body, data: { links, heldUnder, loweredFrom } }) => ({ ...body, links, heldUnder, loweredFrom }),
  lifecycles: [fault, ...Object.values(others)],
  lifecycleOf: (ticket) => LIFECYCLE_OF[ticket.ticketType ?? typeByClass(ticket)],
  afterMove: (ticket, { from, to, at }) =>
    from === to ? { ...ticket, lastUpdate: formatInstant(at) } : withStatusChange(ticket, at),
  timers: ticketTimers,
  mirror: {
    dataFrom: (questions) => ({
      escalatedAt: questions.find(({ fieldPath }) => fieldPath.includes('escalation='))?.at,
    }),
  },
  links: { confirm: patch, refuse: patch, answer: patch, acceptSlot: patch, moveSlot: patch, cancel },
};
