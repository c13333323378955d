import type { Concept } from '../../base/rulebook/concept.ts';
import { updateTableTasks } from './codecs.ts';
import { taskKind } from './kind.ts';
import { equipmentUpdateLifecycle, priorityLinksUpdateLifecycle } from './machine.ts';
import { getReport, getTask, postTask } from './operations.ts';

export const batchConcept = {
  operations: [postTask, getTask, getReport],
  kinds: [taskKind],
  lifecycles: { equipmentUpdate: equipmentUpdateLifecycle, priorityLinksUpdate: priorityLinksUpdateLifecycle },
  tables: { updateTableTasks },
} satisfies Concept;
