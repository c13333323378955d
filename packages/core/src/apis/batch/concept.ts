import type { Concept } from '../../base/rulebook/concept.ts';
import { hasType, type Operation } from '../../base/rulebook/operation.ts';
import { list } from '../../base/wire/shape.ts';
import { batchRejection, batchRowFault } from './dictionaries.ts';
import { BATCH_API as api, taskKind } from './kind.ts';
import { equipmentUpdateLifecycle, priorityLinksUpdateLifecycle } from './machine.ts';
import { taskReview } from './verification.ts';
import { taskRules } from './rules.ts';
import { taskCodec, taskRequest, updateTableTasks, type UpdateTableTaskRequest } from './codecs.ts';

export const postTask: Operation<UpdateTableTaskRequest> = {
  method: 'POST',
  resource: 'updateTableTask',
  summary: 'Start a bulk update from a CSV file',
  api,
  routes: [{ path: '/updateTableTask', response: taskCodec }],
  status: 202,
  request: taskRequest,
  multipart: true,
  recognises: (body) => hasType(body, 'UpdateTableTaskV2') || hasType(body, 'UpdateTableTask'),
  bindings: taskRules,
  review: taskReview,
};

export const getTask: Operation = {
  method: 'GET',
  resource: 'updateTableTask',
  summary: 'Read a bulk update, or list them',
  api,
  routes: [
    { path: '/updateTableTask/:id', response: taskCodec },
    { path: '/updateTableTask', response: list(taskCodec) },
  ],
  status: 200,
  bindings: [],
};

export const getReport: Operation = {
  method: 'GET',
  resource: 'updateTableTaskReport',
  summary: "Read a bulk update's report, at its reportUrl (the path is assumed)",
  api,
  routes: [{ path: '/updateTableTask/:id/report', file: 'text/csv' }],
  status: 200,
  bindings: [],
};

export const batchConcept = {
  operations: [postTask, getTask, getReport],
  kinds: [taskKind],
  lifecycles: { equipmentUpdate: equipmentUpdateLifecycle, priorityLinksUpdate: priorityLinksUpdateLifecycle },
  tables: { updateTableTasks },
  dictionaries: { batchRejection, batchRowFault },
} satisfies Concept;
