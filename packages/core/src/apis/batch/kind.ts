import { formatInstant, SECOND } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { updateTableTasks, type UpdateTableTask } from './codecs.ts';
import { equipmentUpdateLifecycle, priorityLinksUpdateLifecycle } from './machine.ts';

export const BATCH_API = '/batchManagement/v2';

export type TaskLifecycle = typeof equipmentUpdateLifecycle | typeof priorityLinksUpdateLifecycle;

const LIFECYCLE_OF: Record<UpdateTableTask['tableType'], TaskLifecycle> = {
  subjectEquipmentData: equipmentUpdateLifecycle,
  subjectPriorityLinks: priorityLinksUpdateLifecycle,
};

export const taskKind: ResourceKind<UpdateTableTask, null, TaskLifecycle, 'updateTableTask'> = {
  name: 'updateTableTask',
  path: `${BATCH_API}/updateTableTask`,
  eventKey: 'updateTableTask',
  statusField: 'state',
  table: updateTableTasks,
  lifecycles: [equipmentUpdateLifecycle, priorityLinksUpdateLifecycle],
  lifecycleOf: ({ tableType }) => LIFECYCLE_OF[tableType],
  missingForLifecycle: ({ tableType }) => (Object.hasOwn(LIFECYCLE_OF, tableType) ? undefined : 'tableType'),
  afterMove: (task, { at }) => ({ ...task, lastUpdate: formatInstant(at) }),
  // Its two steps share the back office's time.
  timers: ({ enteredAt }, { policy }) =>
    (['start', 'verify', 'complete'] as const).map((event) => ({
      event,
      at: enteredAt + Math.floor(policy.provider.backOfficeSeconds / 2) * SECOND,
    })),
};
