import type { CancelTaskLifecycle } from '../../../base/lifecycle/cancel-task.ts';
import type { Resource } from '../../../base/lifecycle/resource.ts';
import type { Operation } from '../../../base/rulebook/operation.ts';
import { handle, onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { showNew } from '../../../simulator/requests/replies.ts';
import type { CancelKind } from '../cancel-task.ts';
import type { CancelTicketRequest, CancelTicketTask } from '../codecs.ts';
import { ticketCancelResult } from '../dictionaries/faults.ts';
import { ticketKind } from '../kind.ts';
import type { CancelTaskName } from '../ticket-types.ts';
import { withAdditionalState } from './contents.ts';

export const createTask = (operation: Operation<CancelTicketRequest>, kind: CancelKind) =>
  handle(operation, async (work, { body: sent, sender }) => {
    const { exitCode, exitCodeDescription, ...request } = sent as CancelTicketTask;
    const body = { ...request, ...(await work.identify(kind)), state: 'acknowledged' as const };
    return showNew(work, kind, { owner: sender, body, data: null });
  });

export function taskEvents<Name extends CancelTaskName>(kind: CancelKind<Name>) {
  function end(work: Work, task: Resource<CancelTicketTask, unknown, CancelTaskLifecycle>, event: 'complete' | 'fail') {
    const exitCode = event === 'complete' ? '1' : '2';
    const exitCodeDescription = ticketCancelResult[exitCode].description;
    return work.step(kind, task, event, { body: { ...task.body, exitCode, exitCodeDescription } });
  }
  return [
    onEvent(kind, 'fail', (work, task) => end(work, task, 'fail')),
    onEvent(kind, 'complete', async (work, task) => {
      const ticket = await work.load(ticketKind, kind.ticketIdOf(task.body));
      if (!ticket || !work.moveFor(ticketKind, ticket, 'cancel')) return end(work, task, 'fail');
      // The task ends first, because the ticket's guard forbids `cancel` while a task is pending.
      const { body } = await end(work, task, 'complete');
      const code = kind.reasonOf(body);
      return work.step(ticketKind, ticket, 'cancel', {
        body: withAdditionalState(ticket.body, 'Cancel', { code, description: body.description }),
      });
    }),
  ];
}
