import type { TechnicianLocation, WorkOrder, WorkOrderStatus } from '@mwdk/core';
import { CALL_CUSTOMER, NO_SHOW, type WorkOrderOperations, type WorkOrderPatch } from '@mwdk/core/apis';
import { formatInstant, parseInstant, toInstant, type When } from '@mwdk/core/calendar';
import { reference } from '@mwdk/core/wire';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';

export type CustomerContact = {
  name: string;
  /** A telephone number. */
  number: string;
};

export type NoShowOptions = CallOptions & {
  /** The time to report. Default: now. */
  at?: When;
};

/** Each method takes the `externalId` that you gave to the order or the ticket. */
export type WorkOrderCalls = {
  /** Reads the work order. */
  get(externalId: string, options?: CallOptions): Promise<WorkOrder>;
  /** Returns the statuses of the work order, oldest first. The service words some of them differently than in `get`. */
  history(externalId: string, options?: CallOptions): Promise<WorkOrderStatus[]>;
  /** Returns the location of a technician. `technician` is the id of that person in the work order's `relatedParty`. */
  locate(externalId: string, technician: string, options?: CallOptions): Promise<TechnicianLocation>;
  /** Replaces the name and the telephone number of the customer. */
  changeContact(externalId: string, contact: CustomerContact, options?: CallOptions): Promise<void>;
  /** Asks the technician to call the customer. */
  requestCall(externalId: string, options?: CallOptions): Promise<void>;
  /** Reports that the technician did not come. */
  reportNoShow(externalId: string, options?: NoShowOptions): Promise<void>;
};

/** Adds the fields that the service may leave out. The transport has already corrected the spelling of the others. */
const readWorkOrder = (order: WorkOrder): WorkOrder => ({
  ...order,
  technicianAllocated: order.technicianAllocated === true,
  workOrderItem: (order.workOrderItem ?? []).map((item) => ({
    ...item,
    appointment: item.appointment ?? [],
    relatedEntity: item.relatedEntity ?? [],
  })),
});

function readLocation(location: TechnicianLocation, externalId: string): TechnicianLocation {
  const at = parseInstant(location.dateTime?.replace(' ', 'T') ?? '');
  return {
    ...location,
    externalId: location.externalId ?? externalId,
    technicianAllocated: location.technicianAllocated ?? location.latitude !== undefined,
    ...(at !== undefined && { dateTime: formatInstant(at) }),
  };
}

/** Guideline 120 forbids an id that needs URL encoding, such as "10/06/2023", in a path. Such an id goes in the query. */
const needsNoEncoding = (...ids: string[]) => ids.every((id) => encodeURIComponent(id) === id);

export function workOrderCalls(
  pipeline: Pipeline,
  { get, history, location, patch }: WorkOrderOperations,
): WorkOrderCalls {
  async function change(externalId: string, section: WorkOrderPatch, options?: CallOptions): Promise<void> {
    await pipeline.send(
      patch,
      { params: { externalId }, body: { '@type': 'WorkOrder', externalId, ...section } },
      options,
    );
  }

  return {
    get: (externalId, options) =>
      pipeline
        .send<WorkOrder>(get, { [needsNoEncoding(externalId) ? 'params' : 'query']: { externalId } }, options)
        .then(readWorkOrder),
    async history(externalId, options) {
      const statuses = needsNoEncoding(externalId)
        ? pipeline.send<WorkOrderStatus[]>(history, { params: { externalId } }, options)
        : pipeline.send<WorkOrderStatus[]>(get, { query: { externalId, fields: 'statusChange' } }, options);
      return [await statuses].flat();
    },
    async locate(externalId, technician, options) {
      const request = needsNoEncoding(externalId, technician)
        ? { params: { externalId, idPt: technician } }
        : { query: { externalId, 'relatedParty.id': technician } };
      return readLocation(await pipeline.send<TechnicianLocation>(location, request, options), externalId);
    },
    changeContact: (externalId, { name, number }, options) =>
      change(
        externalId,
        { relatedParty: [{ '@type': 'Person', '@baseType': 'Party', name, role: 'customer', number }] },
        options,
      ),
    requestCall(externalId, options) {
      const work = [{ '@type': 'Work', id: '1', workSpecification: reference('WorkSpecification', CALL_CUSTOMER) }];
      return change(externalId, { workOrderItem: [{ '@type': 'WorkOrderItem', id: '1', work }] }, options);
    },
    reportNoShow(externalId, options) {
      const changeDate = formatInstant(toInstant(options?.at ?? pipeline.now()));
      return change(externalId, { status: { '@type': 'WorkOrderStatus', status: NO_SHOW, changeDate } }, options);
    },
  };
}
