import { formatInstant } from '../../../base/calendar/time.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, type Call, type Reply, type Service } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { cutPage, retrieve, show, showOne, showPage, update } from '../../../simulator/requests/replies.ts';
import { cancelAssistKind, cancelFaultKind } from '../cancel-task.ts';
import { productIdsOf, type TicketPatch } from '../codecs.ts';
import { matches, queryPlanOf } from '../filters.ts';
import { ticketKind } from '../kind.ts';
import * as operation from '../operations.ts';
import { changedFields, eventOf, mergeTicket } from '../patch.ts';
import { ownFieldsOf, type TicketReceipt, type TicketRequest } from '../requests.ts';
import type { StoredTicket } from '../stored.ts';
import { linksOf } from '../table.ts';
import { createTask, taskEvents } from './cancellation.ts';
import { expectedFrom, newTicket, withRenewedDate } from './contents.ts';
import { dateEvents } from './dates.ts';
import { ticketGuards } from './guards.ts';
import { followOutages, holdingEvents } from './holding.ts';
import { lostLineReactions } from './lost-line.ts';
import { outageOpeners, updateEvent } from './outages.ts';
import { questionEvents } from './questions.ts';
import { resolutionEvents } from './resolution.ts';
import { verificationEvents } from './verification.ts';

async function open(work: Work, { body: request, sender }: Call<TicketRequest>): Promise<Reply> {
  const draft = { ...ownFieldsOf(request), ...(await work.identify(ticketKind)) };
  const links = await decide(work, (facts) => linksOf(facts, productIdsOf(request)));
  const body = newTicket(draft, work.now, work.config.policy);
  const created = await work.create(ticketKind, { id: body.id, owner: sender, body, data: { links } });
  const { id, href, status } = created.body;
  const receipt: TicketReceipt = { id, href, status, '@type': body['@type'], '@baseType': body['@baseType'] };
  return { ...show(work, ticketKind, created, sender), body: receipt };
}

async function read(work: Work, call: Call): Promise<Reply> {
  const { params, sender, query, page } = call;
  if (params.id !== undefined) return showOne(work, ticketKind, params.id, sender);
  const { key, rest } = queryPlanOf(sender, query);
  if (rest.length === 0) return showPage(work, ticketKind, key, call);
  const found = (await work.browse(ticketKind, key)).map(({ body }) => body).filter((body) => matches(body, rest));
  return cutPage(found, page);
}

async function change(work: Work, ticket: StoredTicket, patch: TicketPatch): Promise<StoredTicket> {
  const {
    now,
    config: { policy },
  } = work;
  const [event, merged] = [eventOf(ticket.body, patch), mergeTicket(ticket.body, patch)];
  const expectedResolutionDate = expectedFrom(now, merged, policy);
  switch (event) {
    case undefined:
      if (changedFields(ticket.body, patch).length === 0) return ticket;
      return work.revise(ticketKind, ticket, { body: { ...merged, lastUpdate: formatInstant(now) } });
    case 'refuse': {
      // The visit belongs to the repair that is refused. The next repair needs a new one.
      const { additionalState, resolutionDate, appointmentDate, ...reopened } = merged;
      return work.step(ticketKind, ticket, event, { body: { ...reopened, expectedResolutionDate } });
    }
    case 'answer':
      return work.step(ticketKind, ticket, event, { body: withRenewedDate(merged, now, policy) });
    case 'confirm':
      return work.step(ticketKind, ticket, event, { body: merged });
    default:
      return work.step(ticketKind, ticket, event, { body: { ...merged, expectedResolutionDate } });
  }
}

export const ticketService = {
  handlers: [
    handle(operation.postTicket, open),
    handle(operation.getTicket, read),
    update(operation.patchTicket, ticketKind, change),
    createTask(operation.postCancelFault, cancelFaultKind),
    createTask(operation.postCancelAssist, cancelAssistKind),
    retrieve(operation.getCancelFault, cancelFaultKind),
    retrieve(operation.getCancelAssist, cancelAssistKind),
  ],
  events: [
    ...verificationEvents,
    ...questionEvents,
    ...dateEvents,
    ...holdingEvents,
    ...resolutionEvents,
    updateEvent,
    ...taskEvents(cancelFaultKind),
    ...taskEvents(cancelAssistKind),
  ],
  guards: ticketGuards,
  openers: outageOpeners,
  reactions: [followOutages, ...lostLineReactions],
} satisfies Service;
