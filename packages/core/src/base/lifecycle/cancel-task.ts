// What the tasks that cancel an order, a fault and an assist have in common.
import { SECOND } from '../calendar/time.ts';
import { defineLifecycle } from './lifecycle.ts';
import type { ResourceKind } from './resource.ts';

/** Defines a cancel task's machine. `complete` and `fail` are the descriptions of its two moves. */
export function defineCancelTask<Notification extends string>(
  name: string,
  description: string,
  { notification, complete, fail }: { notification: Notification; complete: string; fail: string },
) {
  return defineLifecycle(name, description, {
    acknowledged: {
      complete: { to: 'done', by: 'provider', notifies: [notification], description: complete },
      fail: { to: 'failed', by: 'provider', notifies: [notification], description: fail },
    },
    done: {},
    failed: {},
  });
}

export type CancelTaskLifecycle<Notification extends string = string> = ReturnType<
  typeof defineCancelTask<Notification>
>;

/** The back office takes up a task after its usual delay. The handler of `complete` fails the task if it is too late. */
export const cancelTaskTimers: ResourceKind<unknown, unknown, CancelTaskLifecycle>['timers'] = (
  { enteredAt },
  { policy },
) => [{ event: 'complete', at: enteredAt + policy.provider.backOfficeSeconds * SECOND }];
