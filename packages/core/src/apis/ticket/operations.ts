import { defineOperation, hasType, type Operation } from '../../base/rulebook/operation.ts';
import { list, type Shape } from '../../base/wire/shape.ts';
import {
  cancelAssistCodec,
  cancelAssistRequest,
  cancelFaultCodec,
  cancelFaultRequest,
  ticketCodec,
  ticketPatch,
  type CancelTicketRequest,
  type Ticket,
  type TicketPatch,
} from './codecs.ts';
import { FILTERS } from './filters.ts';
import { TICKET_API as api } from './kind.ts';
import { ticketReceipt, ticketRequest, type TicketRequest } from './requests.ts';
import { cancelAssistRules, cancelFaultRules, listingRules, openingRules, patchRules } from './rules/index.ts';
import { CLASS_OF } from './ticket-types.ts';
import { ticketVerification } from './verification.ts';

const isTicket = (body: Readonly<Record<string, unknown>>) =>
  Object.values(CLASS_OF).some((name) => hasType(body, name));

export const postTicket = defineOperation(
  'POST',
  'troubleTicket',
)<TicketRequest>({
  summary: 'Report a fault or a mass fault, complain, or ask for an assist',
  api,
  routes: [{ path: '/troubleTicket', response: ticketReceipt }],
  status: 202,
  request: ticketRequest,
  recognises: (body) => isTicket(body) && body.id === undefined,
  bindings: openingRules,
  verification: ticketVerification,
});

export const getTicket = defineOperation(
  'GET',
  'troubleTicket',
)({
  summary: 'Read a ticket, or list them',
  api,
  routes: [
    { path: '/troubleTicket/:id', response: ticketCodec },
    { path: '/troubleTicket', response: list(ticketCodec), query: Object.keys(FILTERS) },
  ],
  status: 200,
  bindings: listingRules,
});

export const patchTicket = defineOperation(
  'PATCH',
  'troubleTicket',
)<TicketPatch, Ticket>({
  summary: 'Confirm or refuse a repair, answer a question, or settle the slot of an assist',
  api,
  routes: [{ path: '/troubleTicket/:id', response: ticketCodec }],
  status: 200,
  request: ticketPatch,
  recognises: (body) => isTicket(body) && body.id !== undefined,
  bindings: patchRules,
});

type Cancel = Operation<CancelTicketRequest>;

function cancelOperations<Name extends string>(
  name: Name,
  what: string,
  request: Cancel['request'],
  response: Shape,
  bindings: Cancel['bindings'],
) {
  return [
    defineOperation(
      'POST',
      name,
    )<CancelTicketRequest>({
      api,
      summary: `Ask to cancel ${what}`,
      routes: [{ path: `/${name}`, response }],
      status: 202,
      request,
      recognises: (body) => hasType(body, name.replace(/^c/, 'C')),
      bindings,
    }),
    defineOperation(
      'GET',
      name,
    )({
      api,
      summary: `Read a task that cancels ${what}`,
      routes: [{ path: `/${name}/:id`, response }],
      status: 200,
      bindings: [],
    }),
  ] as const;
}

export const [postCancelFault, getCancelFault] = cancelOperations(
  'cancelFaultTicketTask',
  'a fault',
  cancelFaultRequest,
  cancelFaultCodec,
  cancelFaultRules,
);
export const [postCancelAssist, getCancelAssist] = cancelOperations(
  'cancelAssistTicketTask',
  'an assist',
  cancelAssistRequest,
  cancelAssistCodec,
  cancelAssistRules,
);
