import { lengthsFrom } from '../../base/lifecycle/deadline.ts';
import { defineLifecycle, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';
import { activationPolicy } from './settings.ts';

const length = lengthsFrom('activation', activationPolicy);

const results = {
  complete: { to: 'completed', by: 'operator', description: 'The operator reports that the device is active' },
  fail: { to: 'failed', by: 'operator', description: 'The operator reports a failure, or its result breaks a rule' },
  expire: {
    to: 'expired',
    by: 'deadline',
    after: length(({ resultMinutes }) => `${resultMinutes} min`),
    assumed: true,
    description: 'No result comes in time',
  },
} as const satisfies Record<string, MoveSpec>;

// `requested` and `expired` are the network owner's view of an order, and never on the wire.
export const serviceOrderLifecycle = defineLifecycle('serviceOrder', 'A request that the operator activate a device', {
  requested: {
    acknowledge: { to: 'acknowledged', by: 'operator', description: 'The operator answers 202' },
    reject: { to: 'rejected', by: 'operator', description: 'The operator answers 400' },
    repeat: {
      by: 'deadline',
      after: length(({ retrySeconds }) => `${retrySeconds} s`),
      guard: 'postFailed',
      assumed: true,
      description: 'A post that failed is made again',
    },
    complete: { ...results.complete, assumed: true, description: 'A success arrives before the 202' },
    fail: { ...results.fail, assumed: true, description: 'A failure arrives before the 202, or the 202 breaks a rule' },
    expire: results.expire,
  },
  acknowledged: results,
  completed: {},
  failed: {},
  rejected: {},
  expired: {},
});
