import { hasType, type Operation } from '../rulebook/operation.ts';
import { ORDERING_API as api } from './kind.ts';
import { linesOf, type Line } from './lines.ts';
import { orderCodec, orderRequest, type OrderRequest } from './order.ts';
import { orderReview } from './review/index.ts';
import { orderRules } from './rules/index.ts';

export const postOrder: Operation<OrderRequest, unknown, Line> = {
  method: 'POST',
  resource: 'productOrder',
  summary: 'Place an order',
  api,
  routes: [{ path: '/productOrder', response: orderCodec }],
  status: 202,
  request: orderRequest,
  recognises: (body) => hasType(body, 'WHProductOrderV2'),
  items: linesOf,
  bindings: orderRules,
  review: orderReview,
};

export const getOrder: Operation = {
  method: 'GET',
  resource: 'productOrder',
  summary: 'Read an order',
  api,
  routes: [{ path: '/productOrder/:id', response: orderCodec }],
  status: 200,
  bindings: [],
};
