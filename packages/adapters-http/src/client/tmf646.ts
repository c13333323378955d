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
import { referredId } from '@mwdk/core/wire';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, listing, type Listing, type PageOptions } from './reading.ts';

/** The options of `appointments.list` in the profile `tmf646`. */
export interface TmfListOptions extends PageOptions, CallOptions {
  /** Filters by any attribute, nested ones too: `{ 'relatedParty.id': '32', 'startDate.gt': '2026-12-28', state: 'attended,missed' }`. */
  filter?: Record<string, string | boolean | undefined>;
}

export type TmfAppointmentCalls = {
  /** Returns the free slots, earliest first. With `appointmentId`, it returns the slots to which that appointment can move. */
  searchSlots(body: TmfSlotSearch, options?: CallOptions): Promise<readonly TmfFreeSlot[]>;
  /** Books an appointment. */
  book(body: TmfBookingRequest, options?: CallOptions): Promise<TmfAppointment>;
  /** Sends a merge patch. It may change any patchable attribute, `state` included. */
  update(id: string, body: TmfAppointmentPatch, options?: CallOptions): Promise<TmfAppointment>;
  /** Moves an appointment to another free slot. */
  move(id: string, slot: TmfFreeSlot, options?: CallOptions): Promise<TmfAppointment>;
  /** Cancels an appointment, and returns it in the state `cancelled`. */
  cancel(id: string, options?: CallOptions): Promise<TmfAppointment>;
  /** Reads one appointment. */
  get(id: string, options?: CallOptions): Promise<TmfAppointment>;
  /** Lists the appointments that match the filter. */
  list(options?: TmfListOptions): Listing<TmfAppointment>;
  /** Lists the appointments that match the filter, each with only its id and the given `fields`. */
  list<Field extends keyof TmfAppointment>(
    options: TmfListOptions & { fields: readonly Field[] },
  ): Listing<Pick<TmfAppointment, Field | 'id'>>;
};

export type HubCalls = {
  /**
   * Registers a URL for notifications. `query` selects them: `eventType=…,…`. The returned `id` is empty if the service
   * answers with neither a body nor a Location.
   */
  register(body: Pick<HubListener, 'callback' | 'query'>, options?: CallOptions): Promise<HubListener>;
  /** Removes the listener with the id that `register` returned. */
  unregister(id: string, options?: CallOptions): Promise<void>;
};

export function tmfAppointmentCalls(pipeline: Pipeline): TmfAppointmentCalls {
  const update: TmfAppointmentCalls['update'] = (id, body, options) =>
    pipeline.send(patchTmfAppointment, { params: { id }, body }, options);

  return {
    searchSlots: async (body, options) =>
      (await pipeline.send<{ freeSlot?: TmfFreeSlot[] }>(searchFreeSlots, { body }, options)).freeSlot ?? [],
    book: (body, options) => pipeline.send(postTmfAppointment, { body }, options),
    update,
    move: (id, { startDate, endDate }, options) => update(id, { startDate, endDate }, options),
    cancel: (id, options) => update(id, { state: 'cancelled' }, options),
    get: getter(pipeline, getTmfAppointment),
    list({ filter = {}, fields, ...options }: TmfListOptions & { fields?: readonly string[] } = {}) {
      const query = Object.fromEntries(Object.entries(filter).map(([name, value]) => [name, value?.toString()]));
      return listing<TmfAppointment>(pipeline, getTmfAppointment, { ...query, fields: fields?.join() }, options);
    },
  };
}

/** Returns the last step of a URL. It is decoded, because `unregister` encodes it again. */
function idAt(location: string): string {
  const step = referredId({ href: location });
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

export const hubCalls = (pipeline: Pipeline): HubCalls => ({
  async register(body, options) {
    // The specification's example answers 201 with the listener, and its prose 204, which leaves only the Location.
    const answer = await pipeline.exchange<HubListener | undefined>(
      postListener,
      { body, answer: 'optional' },
      options,
    );
    return answer.body ?? { id: idAt(answer.headers.get('location') ?? ''), ...body };
  },
  async unregister(id, options) {
    await pipeline.send(deleteListener, { params: { id } }, options);
  },
});
