import { defineOperation, hasType, type Operation } from '../../base/rulebook/operation.ts';
import { choice, list } from '../../base/wire/shape.ts';
import {
  technicianLocation,
  workOrderCodec,
  workOrderPatch,
  workOrderStatus,
  type WorkOrder,
  type WorkOrderPatch,
} from './codecs.ts';
import { ticketWorkOrderKind, WORK_ORDER_API as api, workOrderKind, type WorkOrderKind } from './kind.ts';
import { errors, patchRules } from './rules.ts';

export interface WorkOrderOperations {
  kind: WorkOrderKind;
  get: Operation;
  history: Operation;
  location: Operation;
  patch: Operation<WorkOrderPatch, WorkOrder>;
}

const statuses = list(workOrderStatus);

function operationsOf<Name extends string>(name: Name, kind: WorkOrderKind, subject: string) {
  const one = `/${name}/externalId/:externalId`;
  const otherErrors = [errors.notOwner, errors.invalidState];
  const reading = { api, status: 200, bindings: [], otherErrors, selectable: 'all' } as const;
  return {
    kind,
    get: defineOperation(
      'GET',
      name,
    )({
      ...reading,
      summary: `Read the work order of ${subject}`,
      routes: [
        { path: one, response: workOrderCodec },
        // With `fields=statusChange`, the answer is the history alone.
        { path: `/${name}`, query: ['externalId'], response: choice(Array.isArray, statuses, workOrderCodec) },
      ],
    }),
    history: defineOperation(
      'GET',
      `${name}StatusChange`,
    )({
      ...reading,
      summary: `Read the history of the work order of ${subject}`,
      routes: [{ path: `${one}/statusChange`, response: statuses }],
    }),
    location: defineOperation(
      'GET',
      `${name}TechnicianLocation`,
    )({
      ...reading,
      summary: `Find the technician who works on ${subject}`,
      routes: [
        { path: `/${name}/technicianLocation/externalId/:externalId/relatedParty/:idPt`, response: technicianLocation },
        { path: `/${name}/technicianLocation`, query: ['externalId', 'relatedParty.id'], response: technicianLocation },
      ],
      ownCodes: { MissingHeader: 20, InvalidHeader: 21, InvalidParameter: 23 },
      otherErrors: [errors.wrongUser, errors.tooManyRequests],
    }),
    patch: defineOperation(
      'PATCH',
      name,
    )<WorkOrderPatch, WorkOrder>({
      summary: `Change the contact, ask for a call or report a no-show, for ${subject}`,
      api,
      routes: [{ path: one }],
      status: 204,
      request: workOrderPatch,
      unconditional: true,
      bindings: patchRules(kind),
      otherErrors: [errors.notOwner],
      ...(kind === workOrderKind ? { recognises: (body) => hasType(body, 'WorkOrder') } : { sharesRules: true }),
    }),
  } satisfies WorkOrderOperations;
}

export const forOrders = operationsOf('workOrder', workOrderKind, 'an order');
export const forTickets = operationsOf('ticketWorkOrder', ticketWorkOrderKind, 'a ticket');
