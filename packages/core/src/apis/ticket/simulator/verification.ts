import { idOrNumber, struct } from '../../../base/wire/shape.ts';
import { findViolations } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { ticketKind } from '../kind.ts';
import { postTicket } from '../operations.ts';
import type { StoredTicket } from '../stored.ts';
import { TICKET_TYPES } from '../ticket-types.ts';
import { withAdditionalState } from './contents.ts';
import { codeFor } from './input.ts';

const rejectionsOf = ({ body }: StoredTicket) => TICKET_TYPES[body.ticketType].rejections;

const reject = (work: Work, ticket: StoredTicket, code: string | number) =>
  work.step(ticketKind, ticket, 'reject', {
    body: withAdditionalState(ticket.body, 'Rejection', codeFor(ticket.body, rejectionsOf(ticket), code)),
  });

export const verificationEvents = [
  /**
   * Runs formal verification. The ticket is rejected if it fails.
   * @event troubleTicket verify
   */
  onEvent(ticketKind, 'verify', async (work, ticket) => {
    const { id, owner: sender, body } = ticket;
    const [finding] = await findViolations(work, postTicket, 'verification', { body, sender, params: { id } });
    return finding ? reject(work, ticket, finding.code) : work.step(ticketKind, ticket, 'verify');
  }),
  /**
   * Rejects the ticket, whatever formal verification would say.
   * @event troubleTicket reject
   * @param code Any rejection code of the ticket's type.
   */
  onEvent(
    ticketKind,
    'reject',
    (work, ticket, { code }) => reject(work, ticket, code),
    struct({ code: idOrNumber }),
    rejectionsOf,
  ),
];
