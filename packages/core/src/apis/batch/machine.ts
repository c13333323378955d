import { defineLifecycle, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';

const move = <To extends string>(to: To, description: string) =>
  ({
    to,
    by: 'provider',
    notifies: ['UpdateTableTaskStateChangeNotification'],
    description,
  }) as const satisfies MoveSpec;

export const equipmentUpdateLifecycle = defineLifecycle('equipmentUpdate', 'A bulk update of equipment', {
  acknowledged: { start: move('inprogress', 'The task starts') },
  inprogress: { complete: move('done', 'The good rows are applied, and the report names the bad ones') },
  done: {},
});

export const priorityLinksUpdateLifecycle = defineLifecycle('priorityLinksUpdate', 'A bulk update of priority links', {
  acknowledged: {
    verify: move('inprogress', 'Formal verification passes, and the task starts'),
    reject: move('rejected', 'Formal verification fails (RR)'),
  },
  inprogress: { complete: move('done', 'The whole table is taken') },
  done: {},
  rejected: {},
});
