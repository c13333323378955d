import { formatInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { withStatusChange } from './history.ts';
import type { TicketLifecycle } from './machine.ts';
import { CHANGE } from './moves.ts';
import type { TicketData, TicketFact } from './stored.ts';
import { tickets } from './table.ts';
import { LIFECYCLE_OF, traitsOf } from './ticket-types.ts';
import { ticketTimers } from './timers.ts';

export const TICKET_API = '/troubleTicketManagement/v2';

const { fault, ...others } = LIFECYCLE_OF;
const patch = { method: 'PATCH' };
const cancel = { method: 'POST', pathOf: (ticket: TicketFact) => `${TICKET_API}/${traitsOf(ticket)?.cancelTask}` };

export const ticketKind: ResourceKind<TicketFact, TicketData, TicketLifecycle, 'troubleTicket'> = {
  name: 'troubleTicket',
  path: `${TICKET_API}/troubleTicket`,
  eventKey: 'troubleTicket',
  statusField: 'status',
  partialIn: [CHANGE],
  table: tickets,
  factOf: ({ body, data: { links, heldUnder, loweredFrom } }) => ({ ...body, links, heldUnder, loweredFrom }),
  lifecycles: [fault, ...Object.values(others)],
  // Only a mirror can have a ticket of an unknown type. It uses the fault's lifecycle until it learns the type.
  lifecycleOf: (ticket) => traitsOf(ticket)?.lifecycle ?? fault,
  missingForLifecycle: (ticket) => (traitsOf(ticket) ? undefined : 'ticketType'),
  afterMove: (ticket, { from, to, at }) =>
    from === to ? { ...ticket, lastUpdate: formatInstant(at) } : withStatusChange(ticket, at),
  // The other guards need the time or other resources, so they are in simulator/guards.ts.
  guards: {
    /**
     * The question has not been escalated yet.
     * @guard notEscalated
     */
    notEscalated: {
      holds: ({ data }) => data.escalatedAt === undefined,
      otherwise: 'The question is escalated already.',
    },
  },
  timers: ticketTimers,
  mirror: {
    dataFrom: (questions) => ({
      escalatedAt: questions.find(({ fieldPath }) => fieldPath.includes('escalation='))?.at,
    }),
  },
  links: { confirm: patch, refuse: patch, answer: patch, acceptSlot: patch, moveSlot: patch, cancel },
};
