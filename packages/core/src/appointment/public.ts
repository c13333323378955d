export type { Appointment, AppointmentPatch, BookingRequest, SlotSearch, SlotSearchRequest } from './appointment.ts';
export { buildBooking, buildSlotSearch, type VisitOptions } from './builders.ts';
