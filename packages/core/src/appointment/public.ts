export type { Appointment, AppointmentPatch, BookingRequest, SlotSearch, SlotSearchRequest } from './appointment.ts';
export { buildBooking, buildSlotSearch, type VisitOptions } from './builders.ts';
export type {
  TmfAppointment,
  TmfAppointmentPatch,
  TmfBookingRequest,
  TmfFreeSlot,
  TmfSlotSearch,
} from './tmf646/appointment.ts';
export type { HubListener } from './tmf646/hub.ts';
