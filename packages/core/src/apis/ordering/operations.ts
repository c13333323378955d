import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import type { Shape } from '../../base/wire/shape.ts';
import {
  cancelTaskCodec,
  cancelTaskRequest,
  orderCodec,
  orderPatch,
  sentOrder,
  type CancelTaskRequest,
  type Order,
  type OrderPatch,
  type OrderRequest,
} from './codecs.ts';
import { ORDERING_API as api } from './kind.ts';
import { linesOf, patchLinesOf, type Line, type SentLine } from './lines.ts';
import { resolveOrder } from './normal-form.ts';
import { cancelTaskRules } from './rules/cancel-task.ts';
import { orderPatchRules, orderRules } from './rules/index.ts';
import { changeVerification } from './verification/change.ts';
import { orderVerification } from './verification/index.ts';

export const postOrder = defineOperation(
  'POST',
  'productOrder',
)<OrderRequest, unknown, Line>({
  summary: 'Place an order',
  api,
  routes: [{ path: '/productOrder', response: orderCodec }],
  status: 202,
  // The rules and the handler get what `resolve` returns, which has this type.
  request: sentOrder as Shape<OrderRequest>,
  resolve: resolveOrder,
  recognises: (body) => hasType(body, 'WHProductOrderV2'),
  items: linesOf,
  bindings: orderRules,
  verification: orderVerification,
});

export const getOrder = defineOperation(
  'GET',
  'productOrder',
)({
  summary: 'Read an order',
  api,
  routes: [{ path: '/productOrder/:id', response: orderCodec }],
  status: 200,
  bindings: [],
});

export const patchOrder = defineOperation(
  'PATCH',
  'productOrder',
)<OrderPatch, Order, SentLine>({
  summary: 'Answer a pending order, or change one in progress',
  api,
  routes: [{ path: '/productOrder/:id', response: orderCodec }],
  status: 200,
  request: orderPatch,
  items: patchLinesOf,
  bindings: orderPatchRules,
  verification: changeVerification,
});

export const postCancelTask = defineOperation(
  'POST',
  'cancelProductOrderTask',
)<CancelTaskRequest>({
  summary: 'Ask to cancel an order',
  api,
  routes: [{ path: '/cancelProductOrderTask', response: cancelTaskCodec }],
  status: 202,
  request: cancelTaskRequest,
  recognises: (body) => hasType(body, 'CancelProductOrderTask'),
  bindings: cancelTaskRules,
});

export const getCancelTask = defineOperation(
  'GET',
  'cancelProductOrderTask',
)({
  summary: 'Read a cancel task',
  api,
  routes: [{ path: '/cancelProductOrderTask/:id', response: cancelTaskCodec }],
  status: 200,
  // The specification's own example selects it.
  selectable: ['productOrder'],
  bindings: [],
});
