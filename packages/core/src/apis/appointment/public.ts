export type { Appointment, AppointmentPatch, BookingRequest, SlotSearch, SlotSearchRequest } from './codecs.ts';
export { buildBooking, buildSlotSearch, type VisitOptions } from './builders.ts';
export type {
  HubListener,
  TmfAppointment,
  TmfAppointmentPatch,
  TmfBookingRequest,
  TmfFreeSlot,
  TmfSlotSearch,
} from '../appointment-tmf646/codecs.ts';
