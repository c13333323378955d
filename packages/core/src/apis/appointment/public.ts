export type { Appointment, AppointmentPatch, BookingRequest, SlotSearch, SlotSearchRequest } from './codecs.ts';
export { buildBooking, buildSlotSearch, type VisitOptions } from './builders.ts';
export type {
  TmfAppointment,
  TmfAppointmentPatch,
  TmfBookingRequest,
  TmfFreeSlot,
  TmfSlotSearch,
} from '../appointment-tmf646/codecs.ts';
export type { HubListener } from '../appointment-tmf646/hub.ts';
