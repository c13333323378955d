// The two tasks that cancel a fault and an assist. They differ only in their names and in one code.
import { cancelTaskTimers, defineCancelTask, type CancelTaskLifecycle } from '../../base/lifecycle/cancel-task.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { referredId } from '../../base/wire/common.ts';
import type { TypeOf } from '../../base/wire/shape.ts';
import { cancelFaultRequest, type CancelTicketRequest, type CancelTicketTask, type TicketType } from './codecs.ts';
import { faultCancelReason } from './dictionaries/faults.ts';
import { TICKET_API } from './kind.ts';
import type { CancelTaskName } from './ticket-types.ts';

type CancelReason = keyof typeof faultCancelReason;

/** What differs between the two tasks. */
interface CancelTraits<Name extends CancelTaskName = CancelTaskName, Notification extends string = string> {
  name: Name;
  description: string;
  notification: Notification;
  ticketType: TicketType;
  /** The task's field that names the ticket. */
  field: 'faultTicket' | 'assistTicket';
  /** Returns the code that the cancelled ticket shows. */
  reasonOf(task: CancelTicketRequest): CancelReason;
}

export const cancelling = (ticket: string): string => `cancelling:${ticket}`;

function cancelKind<Name extends CancelTaskName, Notification extends string>({
  description,
  notification,
  ...traits
}: CancelTraits<Name, Notification>): CancelKind<Name, Notification> {
  const { name, field } = traits;
  const ticketIdOf = (task: CancelTicketRequest) =>
    referredId((task as Partial<Record<typeof field, { id?: string; href?: string }>>)[field] ?? {});
  const lifecycle = defineCancelTask(name, description, {
    notification,
    complete: 'The ticket is cancelled',
    fail: 'The ticket cannot be cancelled at this stage',
  });
  return {
    ...traits,
    path: `${TICKET_API}/${name}`,
    eventKey: name,
    statusField: 'state',
    table: { name: `${name}s`, keys: (task) => (task.state === 'acknowledged' ? [cancelling(ticketIdOf(task))] : []) },
    lifecycles: [lifecycle],
    timers: cancelTaskTimers,
    mirror: { partOf: { kinds: ['troubleTicket'], field } },
    ticketIdOf,
  };
}

export interface CancelKind<Name extends CancelTaskName = CancelTaskName, Notification extends string = string>
  extends
    ResourceKind<CancelTicketTask, unknown, CancelTaskLifecycle<Notification>, Name>,
    Pick<CancelTraits, 'ticketType' | 'field' | 'reasonOf'> {
  ticketIdOf(task: CancelTicketRequest): string;
}

export const cancelFaultKind = cancelKind({
  name: 'cancelFaultTicketTask',
  description: 'A request to cancel a fault',
  notification: 'CancelFaultTicketTaskStateChangeNotification',
  ticketType: 'fault',
  field: 'faultTicket',
  reasonOf: (task) => (task as TypeOf<typeof cancelFaultRequest>).cancelReasonCode,
});

export const cancelAssistKind = cancelKind({
  name: 'cancelAssistTicketTask',
  description: 'A request to cancel an assist',
  notification: 'CancelAssistTicketTaskStateChangeNotification',
  ticketType: 'technicalAssist',
  field: 'assistTicket',
  // This task has no reason code. The specification's example of a cancelled assist shows 15001.
  reasonOf: () => '15001',
});

export const cancelKinds: Record<CancelTaskName, CancelKind> = {
  cancelFaultTicketTask: cancelFaultKind,
  cancelAssistTicketTask: cancelAssistKind,
};
