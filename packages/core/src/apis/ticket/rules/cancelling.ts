// The rules of both cancel tasks.
import { binder, type Findings, type Rule } from '../../../base/rulebook/rule.ts';
import type { Situation } from '../../../base/rulebook/situation.ts';
import { partyIn } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import {
  cancelAssistKind,
  cancelFaultKind,
  cancelling,
  type CancelKind,
  type CancelTicketRequest,
} from '../cancel-task.ts';
import { tickets } from '../table.ts';
import { isOpen } from '../codecs.ts';
import { checkVersion } from './checks.ts';
import * as sheet from './validators.ts';

type Cancelling = Situation<CancelTicketRequest>;
const { onRequest } = binder<Cancelling>();

function rulesOf(kind: CancelKind, exists: Rule, version: Rule) {
  const pointer = `/${kind.field}`;

  function ticketOf(situation: Cancelling) {
    const ticket = situation.one(tickets, kind.ticketIdOf(situation.body));
    const isOwn = ticket?.ticketType === kind.ticketType && partyIn(ticket.relatedParty, 'owner') === situation.sender;
    return isOwn ? ticket : undefined;
  }

  function checkCancellable(situation: Cancelling): Findings {
    const ticket = ticketOf(situation);
    if (!ticket)
      return { pointer, hint: `You have no ${kind.ticketType} ticket ${quote(kind.ticketIdOf(situation.body))}.` };
    if (!isOpen(ticket)) return { pointer, hint: `The ticket is ${ticket.status} already.` };
    const [task] = situation.all(kind.table, cancelling(ticket.id));
    return task && { pointer, hint: `Task ${task.id} is cancelling the ticket already.` };
  }

  return [
    onRequest(exists, checkCancellable),
    onRequest(version, (situation) => checkVersion(ticketOf(situation), pointer)),
  ];
}

export const cancelFaultRules = rulesOf(cancelFaultKind, sheet.cancelledFaultExists, sheet.cancelledFaultMwd);
export const cancelAssistRules = rulesOf(cancelAssistKind, sheet.cancelledAssistExists, sheet.cancelledAssistMwd);
