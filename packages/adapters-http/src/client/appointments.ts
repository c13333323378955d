import type { Appointment, AppointmentPatch, BookingRequest, Slot, SlotSearch, SlotSearchRequest } from '@mwdk/core';
import { getAppointment, getSlotSearch, patchAppointment, postAppointment, postSlotSearch } from '@mwdk/core/apis';
import { MwdkError } from './error.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, lister } from './reading.ts';

export function appointmentVerbs(pipeline: Pipeline) {
  const patch = (id: string, body: AppointmentPatch, options?: CallOptions) =>
    pipeline.send<Appointment>(patchAppointment, { params: { id }, body }, options);

  return {
    appointments: {
      /** The free slots, earliest first. None is an empty list, not an error. */
      async searchSlots(body: SlotSearchRequest, options?: CallOptions): Promise<Slot[]> {
        try {
          const { availableTimeSlot = [] } = await pipeline.send<Partial<SlotSearch>>(
            postSlotSearch,
            { body },
            options,
          );
          return availableTimeSlot.map(({ validFor }) => validFor);
        } catch (error) {
          // The table says 422/116 and the prose says 404.
          if (error instanceof MwdkError && (error.code === 116 || error.status === 404)) return [];
          throw error;
        }
      },
      book: (body: BookingRequest, options?: CallOptions) =>
        pipeline.send<Appointment>(postAppointment, { body }, options),
      move: (id: string, slot: Slot, options?: CallOptions) => patch(id, { validFor: slot }, options),
      cancel: (id: string, options?: CallOptions) => patch(id, { status: 'cancelled' }, options),
      get: getter<Appointment>(pipeline, getAppointment),
      list: lister<Appointment>(pipeline, getAppointment),
    },
    slotSearches: {
      get: getter<SlotSearch>(pipeline, getSlotSearch),
      list: lister<SlotSearch>(pipeline, getSlotSearch),
    },
  };
}
