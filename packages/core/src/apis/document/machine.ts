import { defineLifecycle, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';

// The text lists the states and the notifications. Its diagram is lost, so removal and amendment are placed by guess.
const notifies = ['DocumentStateChangeNotification'] as const;

const remove = {
  to: 'deleted',
  by: 'provider',
  notifies: ['DocumentRemoveNotification'],
  assumed: true,
  description: 'A business process removes it',
} as const satisfies MoveSpec;

const amend = {
  by: 'provider',
  notifies: ['DocumentAttributeValueChangeNotification'],
  assumed: true,
  description: 'The provider changes its record',
} as const satisfies MoveSpec;

export const documentLifecycle = defineLifecycle(
  'document',
  'A file for an order or a complaint',
  {
    acknowledged: {
      startVerification: { to: 'inprogress', by: 'provider', notifies, description: 'Verification starts' },
    },
    inprogress: {
      complete: { to: 'completed', by: 'provider', notifies, description: 'The file passes verification' },
      fail: {
        to: 'failed',
        by: 'provider',
        notifies,
        description: 'The file has the wrong format, size or page count',
      },
      amend,
    },
    completed: { amend, remove },
    failed: { remove },
    deleted: {},
  },
  ['DocumentCreationNotification'],
);
