import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import { list } from '../../base/wire/shape.ts';
import { taskCodec, taskRequest, type UpdateTableTaskRequest } from './codecs.ts';
import { BATCH_API as api } from './kind.ts';
import { taskRules } from './rules.ts';
import { taskVerification } from './verification.ts';

export const postTask = defineOperation(
  'POST',
  'updateTableTask',
)<UpdateTableTaskRequest>({
  summary: 'Start a bulk update from a CSV file',
  api,
  routes: [{ path: '/updateTableTask', response: taskCodec }],
  status: 202,
  request: taskRequest,
  multipart: true,
  recognises: (body) => hasType(body, 'UpdateTableTaskV2') || hasType(body, 'UpdateTableTask'),
  bindings: taskRules,
  verification: taskVerification,
});

export const getTask = defineOperation(
  'GET',
  'updateTableTask',
)({
  summary: 'Read a bulk update, or list them',
  api,
  routes: [
    { path: '/updateTableTask/:id', response: taskCodec },
    { path: '/updateTableTask', response: list(taskCodec) },
  ],
  status: 200,
  bindings: [],
});

export const getReport = defineOperation(
  'GET',
  'updateTableTaskReport',
)({
  summary: "Read a bulk update's report, at its reportUrl (the path is assumed)",
  api,
  routes: [{ path: '/updateTableTask/:id/report', file: 'text/csv' }],
  status: 200,
  bindings: [],
});
