// The rules of both cancel tasks.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, type Findings, type Rule } from '../../../base/rulebook/rule.ts';
import { partyIn } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { cancelAssistKind, cancelFaultKind, cancelling, type CancelKind } from '../cancel-task.ts';
import { isOpen, type CancelTicketRequest } from '../codecs.ts';
import { tickets } from '../table.ts';
import { checkVersion } from './checks.ts';
import * as validator from './validators.ts';

type Cancelling = RuleContext<CancelTicketRequest>;
const { onRequest } = binder<Cancelling>();

function rulesOf(kind: CancelKind, exists: Rule, version: Rule) {
  const pointer = `/${kind.field}`;

  function ticketOf(context: Cancelling) {
    const ticket = context.one(tickets, kind.ticketIdOf(context.body));
    const isOwn = ticket?.ticketType === kind.ticketType && partyIn(ticket.relatedParty, 'owner') === context.sender;
    return isOwn ? ticket : undefined;
  }

  function checkCancellable(context: Cancelling): Findings {
    const ticket = ticketOf(context);
    if (!ticket)
      return { pointer, hint: `You have no ${kind.ticketType} ticket ${quote(kind.ticketIdOf(context.body))}.` };
    if (!isOpen(ticket)) return { pointer, hint: `The ticket is ${ticket.status} already.` };
    const [task] = context.all(kind.table, cancelling(ticket.id));
    return task && { pointer, hint: `Task ${task.id} is cancelling the ticket already.` };
  }

  return [
    onRequest(exists, checkCancellable),
    onRequest(version, (context) => checkVersion(ticketOf(context), pointer)),
  ];
}

export const cancelFaultRules = rulesOf(cancelFaultKind, validator.cancelledFaultExists, validator.cancelledFaultMwd);
export const cancelAssistRules = rulesOf(
  cancelAssistKind,
  validator.cancelledAssistExists,
  validator.cancelledAssistMwd,
);
