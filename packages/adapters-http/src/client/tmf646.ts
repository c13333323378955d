import type {
  HubListener,
  TmfAppointment,
  TmfAppointmentPatch,
  TmfBookingRequest,
  TmfFreeSlot,
  TmfSlotSearch,
} from '@mwdk/core';
import {
  deleteListener,
  getTmfAppointment,
  patchTmfAppointment,
  postListener,
  postTmfAppointment,
  searchFreeSlots,
} from '@mwdk/core/apis';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, listing, type Listing, type PageOptions } from './reading.ts';

export interface TmfListOptions extends PageOptions, CallOptions {
  /** By attribute, at any depth: `{ 'relatedParty.id': '32', 'startDate.gt': '2026-12-28', state: 'attended,missed' }`. */
  filter?: Record<string, string | boolean | undefined>;
}

export function tmf646Verbs(pipeline: Pipeline) {
  const update = (id: string, body: TmfAppointmentPatch, options?: CallOptions) =>
    pipeline.send<TmfAppointment>(patchTmfAppointment, { params: { id }, body }, options);

  function list(options?: TmfListOptions): Listing<TmfAppointment>;
  function list<Field extends keyof TmfAppointment>(
    options: TmfListOptions & { fields: readonly Field[] },
  ): Listing<Pick<TmfAppointment, Field | 'id'>>;
  function list({ filter = {}, fields, ...options }: TmfListOptions & { fields?: readonly string[] } = {}) {
    const query = Object.fromEntries(Object.entries(filter).map(([name, value]) => [name, value?.toString()]));
    return listing<TmfAppointment>(pipeline, getTmfAppointment, { ...query, fields: fields?.join() }, options);
  }

  return {
    appointments: {
      /** The free slots, earliest first. With `appointmentId`, those to which that appointment can move. */
      searchSlots: async (body: TmfSlotSearch, options?: CallOptions): Promise<readonly TmfFreeSlot[]> =>
        (await pipeline.send<{ freeSlot?: TmfFreeSlot[] }>(searchFreeSlots, { body }, options)).freeSlot ?? [],
      book: (body: TmfBookingRequest, options?: CallOptions) =>
        pipeline.send<TmfAppointment>(postTmfAppointment, { body }, options),
      /** A merge patch of the patchable attributes, `state` among them. */
      update,
      move: (id: string, { startDate, endDate }: TmfFreeSlot, options?: CallOptions) =>
        update(id, { startDate, endDate }, options),
      cancel: (id: string, options?: CallOptions) => update(id, { state: 'cancelled' }, options),
      get: getter<TmfAppointment>(pipeline, getTmfAppointment),
      list,
    },
    hub: {
      register: (body: Pick<HubListener, 'callback' | 'query'>, options?: CallOptions) =>
        pipeline.send<HubListener>(postListener, { body }, options),
      async unregister(id: string, options?: CallOptions): Promise<void> {
        await pipeline.send(deleteListener, { params: { id } }, options);
      },
    },
  };
}
