import { narrowed, type Dictionary } from '../../../base/wire/dictionary.ts';
import { idOrNumber, struct } from '../../../base/wire/shape.ts';
import { judge } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { TicketType } from '../codecs.ts';
import { complaintRejection, financialComplaintRejection } from '../dictionaries/complaints.ts';
import { ticketRejection } from '../dictionaries/faults.ts';
import { ticketKind } from '../kind.ts';
import { postTicket } from '../operations.ts';
import type { StoredTicket } from '../stored.ts';
import { marked } from './contents.ts';
import { codeFor } from './input.ts';

/** The dictionary's "Use" column. */
const RR_FIA: Partial<Record<TicketType, string[]>> = {
  fault: ['1', '2', '21'],
  technicalAssist: ['1', '2', '9', '10', '11', '21'],
  massFault: ['1001', '1002', '1003'],
};

function rejectionsOf({ body: { ticketType } }: StoredTicket): Dictionary {
  const among = RR_FIA[ticketType];
  if (among) return narrowed(ticketRejection, among);
  return ticketType === 'complaint' ? complaintRejection : financialComplaintRejection;
}

const reject = (work: Work, ticket: StoredTicket, code: string | number) =>
  work.step(ticketKind, ticket, 'reject', {
    body: marked(ticket.body, 'Rejection', codeFor(ticket.body, rejectionsOf(ticket), code)),
  });

export const verificationEvents = [
  onEvent(ticketKind, 'verify', async (work, ticket) => {
    const { id, owner: sender, body } = ticket;
    const [flaw] = await judge(work, postTicket, 'verification', { body, sender, params: { id } });
    return flaw ? reject(work, ticket, flaw.code) : work.step(ticketKind, ticket, 'verify');
  }),
  onEvent(
    ticketKind,
    'reject',
    (work, ticket, { code }) => reject(work, ticket, code),
    struct({ code: idOrNumber }),
    rejectionsOf,
  ),
];
