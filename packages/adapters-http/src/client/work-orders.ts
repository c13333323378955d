import type { TechnicianLocation, WorkOrder, WorkOrderStatus } from '@mwdk/core';
import {
  CALL_CUSTOMER,
  forOrders,
  forTickets,
  NO_SHOW,
  type WorkOrderOperations,
  type WorkOrderPatch,
} from '@mwdk/core/apis';
import { formatInstant, parseInstant, toInstant, type When } from '@mwdk/core/calendar';
import { reference } from '@mwdk/core/wire';
import type { CallOptions, Pipeline } from './pipeline.ts';

// The examples write the flag as "True", one appointment with no list, a misspelt field, and a space in a date.
const isTrue = (flag: unknown) => String(flag).toLowerCase() === 'true';

const readWorkOrder = (order: WorkOrder): WorkOrder => ({
  ...order,
  technicianAllocated: isTrue(order.technicianAllocated),
  workOrderItem: [order.workOrderItem ?? []].flat().map((item) => ({
    ...item,
    appointment: [item.appointment ?? []].flat(),
    relatedEntity: (item.relatedEntity ?? []).map((entity) => {
      const { serviceCharacteritic, ...rest } = entity as typeof entity & {
        serviceCharacteritic?: typeof entity.serviceCharacteristic;
      };
      return serviceCharacteritic ? { ...rest, serviceCharacteristic: serviceCharacteritic } : rest;
    }),
  })),
});

function readLocation(location: TechnicianLocation, externalId: string): TechnicianLocation {
  const at = parseInstant(location.dateTime?.replace(' ', 'T') ?? '');
  return {
    ...location,
    externalId: location.externalId ?? externalId,
    technicianAllocated: isTrue(location.technicianAllocated ?? location.latitude !== undefined),
    ...(at !== undefined && { dateTime: formatInstant(at) }),
  };
}

/** An id with any other character, such as "10/06/2023", may not stand in a path even when encoded (guideline 120). */
const fitsPath = (...ids: string[]) => ids.every((id) => encodeURIComponent(id) === id);

/** Each verb takes the `externalId` that you gave the order or ticket. */
function verbsOf(pipeline: Pipeline, { get, history, location, patch }: WorkOrderOperations) {
  async function change(externalId: string, section: WorkOrderPatch, options?: CallOptions): Promise<void> {
    await pipeline.send(
      patch,
      { params: { externalId }, body: { '@type': 'WorkOrder', externalId, ...section } },
      options,
    );
  }

  return {
    get: (externalId: string, options?: CallOptions) =>
      pipeline
        .send<WorkOrder>(get, { [fitsPath(externalId) ? 'params' : 'query']: { externalId } }, options)
        .then(readWorkOrder),
    /** Oldest first. Some statuses are worded differently here. */
    async history(externalId: string, options?: CallOptions) {
      const statuses = fitsPath(externalId)
        ? pipeline.send<WorkOrderStatus[]>(history, { params: { externalId } }, options)
        : pipeline.send<WorkOrderStatus[]>(get, { query: { externalId, fields: 'statusChange' } }, options);
      return [await statuses].flat();
    },
    /** `technician` is the id of the work order's Person in that role. */
    async locate(externalId: string, technician: string, options?: CallOptions) {
      const request = fitsPath(externalId, technician)
        ? { params: { externalId, idPt: technician } }
        : { query: { externalId, 'relatedParty.id': technician } };
      return readLocation(await pipeline.send<TechnicianLocation>(location, request, options), externalId);
    },
    changeContact: (externalId: string, { name, number }: { name: string; number: string }, options?: CallOptions) =>
      change(
        externalId,
        { relatedParty: [{ '@type': 'Person', '@baseType': 'Party', name, role: 'customer', number }] },
        options,
      ),
    /** Asks the technician to call the customer. */
    requestCall(externalId: string, options?: CallOptions) {
      const work = [{ '@type': 'Work', id: '1', workSpecification: reference('WorkSpecification', CALL_CUSTOMER) }];
      return change(externalId, { workOrderItem: [{ '@type': 'WorkOrderItem', id: '1', work }] }, options);
    },
    /** Says that the technician did not come. `at` is now by default. */
    reportNoShow(externalId: string, options?: CallOptions & { at?: When }) {
      const changeDate = formatInstant(toInstant(options?.at ?? pipeline.now()));
      return change(externalId, { status: { '@type': 'WorkOrderStatus', status: NO_SHOW, changeDate } }, options);
    },
  };
}

export const workOrderVerbs = (pipeline: Pipeline) => ({
  workOrders: verbsOf(pipeline, forOrders),
  ticketWorkOrders: verbsOf(pipeline, forTickets),
});
