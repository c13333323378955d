import type { CancelTask, CancelTaskRequest, Order, OrderChange, OrderPatch, OrderRequest } from '@mwdk/core';
import {
  changePatch,
  getCancelTask,
  getOrder,
  givingUpPatch,
  goOnPatch,
  orderCancelReason,
  patchOrder,
  postCancelTask,
  postOrder,
  stageOf,
  type Attachments,
} from '@mwdk/core/apis';
import { reference, refusal } from '@mwdk/core/wire';
import { refusedLocally } from './error.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';
import { reviser } from './revising.ts';

export interface Cancellation {
  /** A code of `dictionaries.orderCancelReason`. */
  reason: CancelTaskRequest['cancelReasonCode'];
  /** At most 50 characters. Default: the start of the reason's own text. */
  description?: string;
  note?: string;
}

const AWAITING = { 'pending.estimate': 'a decision on an estimate', 'pending.rtn': 'resumption after an RTN' };

export function orderVerbs(pipeline: Pipeline) {
  const patch = (id: string, body: OrderPatch, options?: CallOptions) =>
    pipeline.send<Order>(patchOrder, { params: { id }, body }, options);

  const revise = reviser<Order, OrderPatch>(pipeline, getOrder, patchOrder);

  // On the wire, resuming and accepting an estimate are one request. Only this check keeps one from doing the other.
  const answer = (
    id: string,
    stage: keyof typeof AWAITING,
    patchOf: (order: Order) => OrderPatch,
    call?: CallOptions,
  ) =>
    revise(
      id,
      (order) => {
        if (stageOf(order) === stage) return patchOf(order);
        const hint = `Order ${id} is ${stageOf(order)}, and does not await ${AWAITING[stage]}.`;
        throw refusedLocally('PATCH productOrder', refusal('FunctionalError', hint).violations);
      },
      call,
    );

  return {
    orders: {
      /** The service promises only the id and the state in its 202. Formal verification comes later. */
      create: (body: OrderRequest, options?: CallOptions) =>
        pipeline.send<Pick<Order, 'id' | 'state'>>(postOrder, { body }, options),
      get: getter<Order>(pipeline, getOrder),
      /** Keeps the order's visit, unless you name a new one, as you must once its time has come. */
      acceptEstimate: (id: string, details: Attachments & { appointmentId?: string } = {}, options?: CallOptions) =>
        answer(id, 'pending.estimate', (order) => goOnPatch(order, details), options),
      refuseEstimate: (id: string, details: Attachments = {}, options?: CallOptions) =>
        answer(id, 'pending.estimate', (order) => givingUpPatch(order, details), options),
      /** Goes on after a failed realisation (RTN). An order that had a visit needs a new one. */
      resume: (id: string, details: Attachments & { appointmentId?: string } = {}, options?: CallOptions) =>
        answer(id, 'pending.rtn', (order) => goOnPatch(order, details), options),
      /** Declines to go on after a failed realisation (RTN). */
      abandon: (id: string, details: Attachments = {}, options?: CallOptions) =>
        answer(id, 'pending.rtn', (order) => givingUpPatch(order, details), options),
      /** Changes an order in progress. If the change fails later, a notification brings the order as it then is. */
      change: (id: string, change: OrderChange, options?: CallOptions) =>
        revise(id, (order) => changePatch(order, change), options),
      /** Sends a patch of your own. */
      patch,
      /** Starts a cancel task, and gives the task. Its outcome comes later. */
      cancel(id: string, { reason, description, note }: Cancellation, options?: CallOptions) {
        const body: CancelTaskRequest = {
          '@type': 'CancelProductOrderTask',
          cancelReasonCode: reason,
          description: description ?? orderCancelReason[reason]?.description.slice(0, 50),
          ...(note !== undefined && { note }),
          productOrder: reference('WHProductOrderV2', id),
        };
        return pipeline.send<Pick<CancelTask, 'id' | 'state'>>(postCancelTask, { body }, options);
      },
    },
    orderCancelTasks: { get: getter<CancelTask>(pipeline, getCancelTask) },
  };
}
