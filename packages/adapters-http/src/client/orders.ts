import type { CancelTask, CancelTaskRequest, Order, OrderChange, OrderPatch, OrderRequest } from '@mwdk/core';
import {
  changePatch,
  getCancelTask,
  getOrder,
  cancelPatch,
  resumePatch,
  orderCancelReason,
  patchOrder,
  postCancelTask,
  postOrder,
  stageOf,
  type Attachments,
} from '@mwdk/core/apis';
import { nameOf } from '@mwdk/core/rulebook';
import { reference, refusal } from '@mwdk/core/wire';
import { refusedLocally } from './error.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { readAndPatch } from './read-and-patch.ts';
import { getter } from './reading.ts';

export interface Cancellation {
  /** A code of `dictionaries.orderCancelReason`. */
  reason: CancelTaskRequest['cancelReasonCode'];
  /** A description of the reason, of at most 50 characters. Default: the start of the reason's own text. */
  description?: string;
  /** A note to send with the request. */
  note?: string;
}

export type Continuation = Attachments & {
  /** A newly booked appointment, which replaces the order's earlier one. */
  appointmentId?: string;
};

export type OrderCalls = {
  /**
   * Places an order. The service promises only the id and the state in its answer. Formal verification comes later, and
   * may still reject the order.
   * @example
   * const { id } = await client.orders.create(request);
   * const order = await client.orders.get(id);
   */
  create(body: OrderRequest, options?: CallOptions): Promise<Pick<Order, 'id' | 'state'>>;
  /** Reads one order. */
  get(id: string, options?: CallOptions): Promise<Order>;
  /** Accepts a cost estimate. The order keeps its appointment; if that time has already come, pass a new `appointmentId`. */
  acceptEstimate(id: string, details?: Continuation, options?: CallOptions): Promise<Order>;
  /** Refuses a cost estimate, which ends the order. */
  refuseEstimate(id: string, details?: Attachments, options?: CallOptions): Promise<Order>;
  /** Resumes an order after a failed realisation (RTN). An order that had an appointment needs a new `appointmentId`. */
  resume(id: string, details?: Continuation, options?: CallOptions): Promise<Order>;
  /** Gives up an order after a failed realisation (RTN). */
  abandon(id: string, details?: Attachments, options?: CallOptions): Promise<Order>;
  /** Changes an order in progress. If the change fails later, a notification carries the order as it then is. */
  change(id: string, change: OrderChange, options?: CallOptions): Promise<Order>;
  /** Sends a merge patch that you have built yourself. */
  patch(id: string, body: OrderPatch, options?: CallOptions): Promise<Order>;
  /** Asks to cancel an order, and returns the cancel task. The outcome comes later: see `orderCancelTasks.get`. */
  cancel(id: string, cancellation: Cancellation, options?: CallOptions): Promise<Pick<CancelTask, 'id' | 'state'>>;
};

export type OrderCancelTaskCalls = {
  /** Reads the task that `orders.cancel` started. */
  get(id: string, options?: CallOptions): Promise<CancelTask>;
};

const AWAITING = { 'pending.estimate': 'a decision on an estimate', 'pending.rtn': 'resumption after an RTN' };

export function orderCalls(pipeline: Pipeline): OrderCalls {
  const revise = readAndPatch<Order, OrderPatch>(pipeline, getOrder, patchOrder);

  // Resuming an order and accepting an estimate send the same request. Without this check, `resume` could accept a cost.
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
        throw refusedLocally(nameOf(patchOrder), refusal('FunctionalError', hint).violations);
      },
      call,
    );

  return {
    create: (body, options) => pipeline.send(postOrder, { body }, options),
    get: getter(pipeline, getOrder),
    acceptEstimate: (id, details = {}, options) =>
      answer(id, 'pending.estimate', (order) => resumePatch(order, details), options),
    refuseEstimate: (id, details = {}, options) =>
      answer(id, 'pending.estimate', (order) => cancelPatch(order, details), options),
    resume: (id, details = {}, options) => answer(id, 'pending.rtn', (order) => resumePatch(order, details), options),
    abandon: (id, details = {}, options) => answer(id, 'pending.rtn', (order) => cancelPatch(order, details), options),
    change: (id, change, options) => revise(id, (order) => changePatch(order, change), options),
    patch: (id, body, options) => pipeline.send(patchOrder, { params: { id }, body }, options),
    cancel(id, { reason, description, note }, options) {
      const body: CancelTaskRequest = {
        '@type': 'CancelProductOrderTask',
        cancelReasonCode: reason,
        description: description ?? orderCancelReason[reason]?.description.slice(0, 50),
        ...(note !== undefined && { note }),
        productOrder: reference('WHProductOrderV2', id),
      };
      return pipeline.send(postCancelTask, { body }, options);
    },
  };
}

export const orderCancelTaskCalls = (pipeline: Pipeline): OrderCancelTaskCalls => ({
  get: getter(pipeline, getCancelTask),
});
