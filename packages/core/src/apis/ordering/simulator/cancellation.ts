import type { Resource } from '../../../base/lifecycle/resource.ts';
import { referredId } from '../../../base/wire/common.ts';
import { handle, onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { retrieve, showNew } from '../../../simulator/requests/replies.ts';
import type { CancelTask } from '../codecs.ts';
import { cancelOrderExitCode } from '../dictionaries.ts';
import { cancelTaskKind as kind, orderKind } from '../kind.ts';
import type { cancelTaskLifecycle } from '../machine.ts';
import { getCancelTask, postCancelTask } from '../operations.ts';
import { endOrder } from './ending.ts';

const finish = (work: Work, task: Resource<CancelTask, null, typeof cancelTaskLifecycle>, exitCode: '1' | '2') =>
  work.step(kind, task, exitCode === '1' ? 'complete' : 'fail', {
    body: { ...task.body, exitCode, exitCodeDescription: cancelOrderExitCode[exitCode].description },
  });

export const cancellationHandlers = [
  handle(postCancelTask, async (work, { body: request, sender }) => {
    const identity = await work.identify(kind);
    const unanswered = { state: 'acknowledged', exitCode: undefined, exitCodeDescription: undefined } as const;
    const body: CancelTask = { ...request, ...identity, ...unanswered };
    return showNew(work, kind, { owner: sender, body, data: null });
  }),
  retrieve(getCancelTask, kind),
];

export const cancellationEvents = [
  onEvent(kind, 'complete', async (work, task) => {
    const order = await work.load(orderKind, referredId(task.body.productOrder));
    // The order may have ended since the task was accepted.
    if (order?.owner !== task.owner || !work.moveFor(orderKind, order, 'cancel')) return finish(work, task, '2');
    await endOrder(work, order, 'cancel');
    return finish(work, task, '1');
  }),
  onEvent(kind, 'fail', (work, task) => finish(work, task, '2')),
];
