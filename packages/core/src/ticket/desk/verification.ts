import { judge } from '../../provider/decide.ts';
import { onEvent } from '../../provider/service.ts';
import type { Work } from '../../provider/work.ts';
import { idOrNumber, struct } from '../../wire/shape.ts';
import { marked } from '../contents.ts';
import { complaintRejection, financialComplaintRejection } from '../dictionaries/complaints.ts';
import { ticketRejection } from '../dictionaries/faults.ts';
import { ticketKind, type StoredTicket } from '../kind.ts';
import { postTicket } from '../operations.ts';
import type { TicketType } from '../ticket.ts';
import { codeFor } from './input.ts';

/** The dictionary's "Use" column. */
const RR_FIA: Partial<Record<TicketType, string[]>> = {
  fault: ['1', '2', '21'],
  technicalAssist: ['1', '2', '9', '10', '11', '21'],
  massFault: ['1001', '1002', '1003'],
};

function reject(work: Work, ticket: StoredTicket, code: string | number) {
  const { body } = ticket;
  const among = RR_FIA[body.ticketType];
  const codes = among
    ? ticketRejection
    : body.ticketType === 'complaint'
      ? complaintRejection
      : financialComplaintRejection;
  return work.step(ticketKind, ticket, 'reject', {
    body: marked(body, 'Rejection', codeFor(body, codes, code, among)),
  });
}

export const verificationEvents = [
  onEvent(ticketKind, 'verify', async (work, ticket) => {
    const { id, owner: sender, body } = ticket;
    const [flaw] = await judge(work, postTicket, 'review', { body, sender, params: { id } });
    return flaw ? reject(work, ticket, flaw.code) : work.step(ticketKind, ticket, 'verify');
  }),
  onEvent(ticketKind, 'reject', (work, ticket, { code }) => reject(work, ticket, code), struct({ code: idOrNumber })),
];
