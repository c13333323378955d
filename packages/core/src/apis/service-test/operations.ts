import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import { serviceTestCodec, serviceTestRequest, type ServiceTestRequest } from './codecs.ts';
import { SERVICE_TEST_API as api } from './kind.ts';
import { platformFailure, serviceTestRules } from './rules.ts';

export const postServiceTest = defineOperation(
  'POST',
  'serviceTest',
)<ServiceTestRequest>({
  summary: 'Start a test of a line',
  api,
  routes: [{ path: '/serviceTest', response: serviceTestCodec }],
  status: 201,
  request: serviceTestRequest,
  recognises: (body) => hasType(body, 'WHServiceTestV2'),
  bindings: serviceTestRules,
  otherErrors: [platformFailure],
});

export const getServiceTest = defineOperation(
  'GET',
  'serviceTest',
)({
  summary: 'Read a test and its measures',
  api,
  routes: [{ path: '/serviceTest/:id', response: serviceTestCodec }],
  status: 200,
  bindings: [],
  otherErrors: [platformFailure],
});
