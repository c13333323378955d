import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';

const notifies = ['ServiceTestChangeStateNotification'] as const;

export const serviceTestLifecycle = defineLifecycle('serviceTest', 'A remote test of a line', {
  inprogress: {
    complete: { to: 'completed', by: 'provider', notifies, description: 'The line is measured, well or badly' },
    fail: { to: 'failed', by: 'provider', notifies, description: 'The measuring platform fails (ERR-00001)' },
  },
  completed: {},
  failed: {},
});
