// The two tasks that cancel a fault and an assist. They differ only in their names and in one code.
import { SECOND } from '../../base/calendar/time.ts';
import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { idOrHref, referred, referredId, typed } from '../../base/wire/common.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { id, label, oneOf, struct, text, type TypeOf } from '../../base/wire/shape.ts';
import { faultCancelReason, ticketCancelResult } from './dictionaries/faults.ts';
import { TICKET_API } from './kind.ts';
import { provider } from './moves.ts';

const ticketRef = struct(referred, { id, href: label() }, idOrHref);
const anyTask = { '@baseType': id, description: label() };
const ofFault = { ...anyTask, cancelReasonCode: codeOf(faultCancelReason), faultTicket: ticketRef };
const ofAssist = { ...anyTask, assistTicket: ticketRef };
const stored = { id, state: oneOf('acknowledged', 'done', 'failed') };
const outcome = { href: text(), exitCode: codeOf(ticketCancelResult), exitCodeDescription: text() };

export const cancelFaultRequest = typed('CancelFaultTicketTask', ofFault, { note: text() });
export const cancelAssistRequest = typed('CancelAssistTicketTask', ofAssist);
export const cancelFaultCodec = typed('CancelFaultTicketTask', { ...ofFault, ...stored }, { ...outcome, note: text() });
export const cancelAssistCodec = typed('CancelAssistTicketTask', { ...ofAssist, ...stored }, outcome);

export type CancelTicketRequest = TypeOf<typeof cancelFaultRequest> | TypeOf<typeof cancelAssistRequest>;
/** A task that cancels a fault or an assist. */
export type CancelTicketTask = TypeOf<typeof cancelFaultCodec> | TypeOf<typeof cancelAssistCodec>;

export interface CancelKind extends ResourceKind<CancelTicketTask> {
  ticketType: 'fault' | 'technicalAssist';
  /** The task's field that names the ticket. */
  field: 'faultTicket' | 'assistTicket';
  ticketIdOf(task: CancelTicketRequest): string;
}

export const cancelling = (ticket: string): string => `cancelling:${ticket}`;

function cancelKind(subject: 'Fault' | 'Assist'): CancelKind {
  const name = `cancel${subject}TicketTask`;
  const notification = `Cancel${subject}TicketTaskStateChangeNotification`;
  const field = subject === 'Fault' ? 'faultTicket' : 'assistTicket';
  const ticketIdOf = (task: CancelTicketRequest) =>
    referredId((task as Partial<Record<typeof field, TypeOf<typeof ticketRef>>>)[field] ?? {});
  const lifecycle = defineLifecycle(name, `A request to cancel ${subject === 'Fault' ? 'a fault' : 'an assist'}`, {
    acknowledged: {
      complete: provider('done', 'The ticket is cancelled', notification),
      fail: provider('failed', 'The ticket cannot be cancelled at this stage', notification),
    },
    done: {},
    failed: {},
  });
  return {
    name,
    path: `${TICKET_API}/${name}`,
    eventKey: name,
    statusField: 'state',
    table: { name: `${name}s`, keys: (task) => (task.state === 'acknowledged' ? [cancelling(ticketIdOf(task))] : []) },
    lifecycles: [lifecycle],
    timers: ({ enteredAt }, { policy }) => [
      { event: 'complete', at: enteredAt + policy.provider.backOfficeSeconds * SECOND },
    ],
    ticketType: subject === 'Fault' ? 'fault' : 'technicalAssist',
    field,
    ticketIdOf,
  };
}

export const cancelFaultKind = cancelKind('Fault');
export const cancelAssistKind = cancelKind('Assist');
