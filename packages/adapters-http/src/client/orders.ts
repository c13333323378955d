import type { Order, OrderRequest } from '@mwdk/core';
import { getOrder, postOrder } from '@mwdk/core/ordering/operations.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';

export const orderVerbs = (pipeline: Pipeline) => ({
  orders: {
    /** The service promises only the id and the state in its 202. Formal verification comes later. */
    create: (body: OrderRequest, options?: CallOptions) =>
      pipeline.send<Pick<Order, 'id' | 'state'>>(postOrder, { body }, options),
    get: getter<Order>(pipeline, getOrder),
  },
});
