import { dictionary } from '../../base/wire/dictionary.ts';

// The specification has no Polish names for these states.
export const serviceOrderState = dictionary({
  acknowledged: ['acknowledged', 'The operator has taken the order'],
  inProgress: ['inProgress', 'The operator is at work on it'],
  pending: ['pending', 'It waits for something'],
  held: ['held', 'It is put on hold'],
  completed: ['completed', 'The device is active'],
  failed: ['failed', 'The device could not be activated'],
  rejected: ['rejected', 'The order did not pass validation'],
  cancelled: ['cancelled', 'The operator gave it up'],
  partial: ['partial', 'Only some of its items succeeded'],
});

/** Returns whether the state is final, and leaves a device inactive. */
export const isFailure = (state: string | undefined): boolean =>
  state === 'failed' || state === 'rejected' || state === 'cancelled' || state === 'partial';
