import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import { list } from '../../base/wire/shape.ts';
import {
  appointmentCodec,
  appointmentPatch,
  bookingRequest,
  slotSearchCodec,
  slotSearchRequest,
  type Appointment,
  type AppointmentPatch,
  type BookingRequest,
  type SlotSearchRequest,
} from './codecs.ts';
import { errors } from './errors.ts';
import { APPOINTMENT_API as api } from './kind.ts';
import { bookingRules, patchRules, searchRules } from './rules.ts';

export const postSlotSearch = defineOperation(
  'POST',
  'searchTimeSlot',
)<SlotSearchRequest>({
  summary: 'Search for free slots',
  api,
  routes: [{ path: '/searchTimeSlot', response: slotSearchCodec }],
  status: 201,
  request: slotSearchRequest,
  recognises: (body) => 'requestedTimeSlot' in body,
  bindings: searchRules,
  otherErrors: [errors.noSlots, errors.unavailable, errors.workingDay, errors.futureOrderTaken],
});

export const getSlotSearch = defineOperation(
  'GET',
  'searchTimeSlot',
)({
  summary: 'Read a past search, or list them',
  api,
  routes: [
    { path: '/searchTimeSlot/:id', response: slotSearchCodec },
    { path: '/searchTimeSlot', response: list(slotSearchCodec) },
  ],
  status: 200,
  bindings: [],
});

export const postAppointment = defineOperation(
  'POST',
  'appointment',
)<BookingRequest>({
  summary: 'Book a visit',
  api,
  routes: [{ path: '/appointment', response: appointmentCodec }],
  status: 201,
  request: bookingRequest,
  recognises: (body) => hasType(body, 'WHAppointment'),
  bindings: bookingRules,
  otherErrors: [errors.unchangeable, errors.futureOrderTaken],
});

export const getAppointment = defineOperation(
  'GET',
  'appointment',
)({
  summary: 'Read a visit, or list them',
  api,
  routes: [
    { path: '/appointment/:id', response: appointmentCodec },
    { path: '/appointment', response: list(appointmentCodec) },
  ],
  status: 200,
  bindings: [],
});

export const patchAppointment = defineOperation(
  'PATCH',
  'appointment',
)<AppointmentPatch, Appointment>({
  summary: 'Move or cancel a visit',
  api,
  routes: [{ path: '/appointment/:id', response: appointmentCodec }],
  status: 200,
  request: appointmentPatch,
  bindings: patchRules,
  otherErrors: [
    errors.context,
    errors.tooManyProducts,
    errors.business,
    errors.released,
    errors.notReleasable,
    errors.notMovable,
  ],
});
