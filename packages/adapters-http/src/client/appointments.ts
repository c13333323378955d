import type { Appointment, AppointmentPatch, BookingRequest, Slot, SlotSearch, SlotSearchRequest } from '@mwdk/core';
import {
  appointmentErrors,
  getAppointment,
  getSlotSearch,
  patchAppointment,
  postAppointment,
  postSlotSearch,
} from '@mwdk/core/apis';
import { MwdkError } from './error.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, lister, type Listing, type ListOptions } from './reading.ts';

export type AppointmentCalls = {
  /** Returns the free slots, earliest first. If there are none, it returns an empty array and does not throw. */
  searchSlots(body: SlotSearchRequest, options?: CallOptions): Promise<Slot[]>;
  /**
   * Books a technician's visit, and returns the confirmed appointment.
   * @example
   * const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...visit, from: Date.now() }));
   * if (slot) await client.appointments.book(buildBooking({ ...visit, slot }));
   */
  book(body: BookingRequest, options?: CallOptions): Promise<Appointment>;
  /** Moves an appointment to another free slot. */
  move(id: string, slot: Slot, options?: CallOptions): Promise<Appointment>;
  /** Cancels an appointment, and returns it with the status `cancelled`. */
  cancel(id: string, options?: CallOptions): Promise<Appointment>;
  /** Reads one appointment. */
  get(id: string, options?: CallOptions): Promise<Appointment>;
  /** Lists your appointments. */
  list(options?: ListOptions): Listing<Appointment>;
};

export type SlotSearchCalls = {
  /** Reads an earlier search, with the slots that it found. */
  get(id: string, options?: CallOptions): Promise<SlotSearch>;
  /** Lists your earlier searches. */
  list(options?: ListOptions): Listing<SlotSearch>;
};

export function appointmentCalls(pipeline: Pipeline): AppointmentCalls {
  const patch = (id: string, body: AppointmentPatch, options?: CallOptions) =>
    pipeline.send<Appointment>(patchAppointment, { params: { id }, body }, options);

  return {
    async searchSlots(body, options) {
      try {
        const { availableTimeSlot = [] } = await pipeline.send<Partial<SlotSearch>>(postSlotSearch, { body }, options);
        return availableTimeSlot.map(({ validFor }) => validFor);
      } catch (error) {
        // For a search that finds nothing, the specification has 422/116 in one place and 404 in another.
        if (error instanceof MwdkError && (error.code === appointmentErrors.noSlots.code || error.status === 404))
          return [];
        throw error;
      }
    },
    book: (body, options) => pipeline.send(postAppointment, { body }, options),
    move: (id, slot, options) => patch(id, { validFor: slot }, options),
    cancel: (id, options) => patch(id, { status: 'cancelled' }, options),
    get: getter(pipeline, getAppointment),
    list: lister(pipeline, getAppointment),
  };
}

export const slotSearchCalls = (pipeline: Pipeline): SlotSearchCalls => ({
  get: getter(pipeline, getSlotSearch),
  list: lister(pipeline, getSlotSearch),
});
