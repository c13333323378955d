import type { Appointment, AppointmentPatch, BookingRequest, Slot, SlotSearch, SlotSearchRequest } from '@mwdk/core';
import {
  appointmentErrors,
  getAppointment,
  getSlotSearch,
  patchAppointment,
  postAppointment,
  postSlotSearch,
} from '@mwdk/core/apis';
import { addDuration, formatInstant, parseInstant } from '@mwdk/core/calendar';
import { nameOf } from '@mwdk/core/rulebook';
import { isServiceError, MwdkError } from './error.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, lister, type Listing, type ListOptions } from './reading.ts';
import { redactor } from './redaction.ts';

export type AppointmentCalls = {
  /**
   * Returns the free slots, earliest first. If there are none, it returns an empty array and does not throw. A slot that
   * comes without an end lasts `policy.calendar.slots.hours`.
   */
  searchSlots(body: SlotSearchRequest, options?: CallOptions): Promise<Slot[]>;
  /**
   * Books a technician's visit, and returns the confirmed appointment.
   * @example
   * const [slot] = await client.appointments.searchSlots(buildSlotSearch({ operator: '4', place, from: '2026-12-28' }));
   * if (slot) await client.appointments.book(buildBooking({ operator: '4', place, slot }));
   */
  book(body: BookingRequest, options?: CallOptions): Promise<Appointment>;
  /** Moves an appointment to a slot that a search has offered. If an order uses the appointment, the search names it. */
  move(id: string, slot: Slot, options?: CallOptions): Promise<Appointment>;
  /** Cancels an appointment, and returns it with the status `cancelled`. */
  cancel(id: string, options?: CallOptions): Promise<Appointment>;
  /** Reads one appointment. */
  get(id: string, options?: CallOptions): Promise<Appointment>;
  /** Lists your appointments, or only those with one `externalId`. */
  list(options?: ListOptions & { externalId?: string }): Listing<Appointment>;
};

export type SlotSearchCalls = {
  /** Reads an earlier search, with the slots that it found. Each has an end, as in `searchSlots`. */
  get(id: string, options?: CallOptions): Promise<SlotSearch>;
  /** Lists your earlier searches. */
  list(options?: ListOptions): Listing<SlotSearch>;
};

/** The service may leave out the end of a free slot, which a booking needs, or even its whole period. */
interface SentSearch {
  status?: string;
  searchResult?: string;
  availableTimeSlot?: readonly { validFor?: Partial<Slot> }[];
}

function freeSlotsIn({ availableTimeSlot = [] }: SentSearch, slotHours: number): Slot[] {
  return availableTimeSlot.flatMap(({ validFor = {} }) => {
    const { startDateTime = '', endDateTime } = validFor;
    const start = parseInstant(startDateTime);
    if (start === undefined) return [];
    return {
      ...validFor,
      startDateTime,
      endDateTime: endDateTime ?? formatInstant(addDuration(start, `PT${slotHours}H`)),
    };
  });
}

/** For a search that finds nothing, the specification has 422/116 in one place and 404 in another. */
function meansNoSlots(error: unknown): boolean {
  if (!(error instanceof MwdkError)) return false;
  const { status, code } = error;
  if (status !== 404) return status === appointmentErrors.noSlots.status && code === appointmentErrors.noSlots.code;
  return isServiceError(error);
}

export function appointmentCalls(pipeline: Pipeline, slotHours: number): AppointmentCalls {
  const patch = (id: string, body: AppointmentPatch, options?: CallOptions) =>
    pipeline.send<Appointment>(patchAppointment, { params: { id }, body }, options);

  return {
    async searchSlots(body, options) {
      const search = await pipeline
        .send<SentSearch>(postSlotSearch, { body, answer: 'withoutId' }, options)
        .catch((error: unknown): SentSearch => {
          if (meansNoSlots(error)) return {};
          throw error;
        });
      if (search.status !== 'rejected') return freeSlotsIn(search, slotHours);
      const summary = redactor(body)(`was rejected. ${String(search.searchResult ?? '')}`.trim());
      throw new MwdkError(summary, { operation: nameOf(postSlotSearch), status: postSlotSearch.status });
    },
    book: (body, options) => pipeline.send(postAppointment, { body }, options),
    move: (id, slot, options) => patch(id, { validFor: slot }, options),
    cancel: (id, options) => patch(id, { status: 'cancelled' }, options),
    get: getter(pipeline, getAppointment),
    list: lister<Appointment, { externalId?: string }>(pipeline, getAppointment),
  };
}

export function slotSearchCalls(pipeline: Pipeline, slotHours: number): SlotSearchCalls {
  const get = getter<SlotSearch>(pipeline, getSlotSearch);
  const withEnds = (search: SlotSearch): SlotSearch =>
    Array.isArray(search.availableTimeSlot)
      ? { ...search, availableTimeSlot: freeSlotsIn(search, slotHours).map((validFor) => ({ validFor })) }
      : search;
  return {
    get: async (id, options) => withEnds(await get(id, options)),
    list: lister(pipeline, getSlotSearch, withEnds),
  };
}
