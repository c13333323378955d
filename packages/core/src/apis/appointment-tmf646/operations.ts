import { defineOperation } from '../../base/rulebook/operation.ts';
import type { JsonObject } from '../../base/wire/json.ts';
import { dateTime, list } from '../../base/wire/shape.ts';
import {
  freeSlotsCodec,
  freeSlotSearch,
  listenerCodec,
  listenerRequest,
  tmfAppointmentCodec,
  tmfAppointmentPatch,
  tmfBookingRequest,
  type ListenerRequest,
  type TmfAppointment,
  type TmfAppointmentPatch,
  type TmfBookingRequest,
  type TmfSlotSearch,
} from './codecs.ts';
import { TMF_API as api } from './kind.ts';
import { ATTRIBUTES } from './query.ts';
import { bookingRules, listenerRules, patchRules, queryRule, searchRules } from './rules/index.ts';

const hasAny = (body: Readonly<JsonObject>, ...fields: string[]) => fields.some((field) => field in body);
const isSearch = (body: Readonly<JsonObject>) => hasAny(body, 'marketSegment', 'weekNumber', 'appointmentId');

export const looksLikeTmf = (body: JsonObject): boolean =>
  isSearch(body) || hasAny(body, 'startDate', 'endDate', 'address', 'state', 'callback');

export const searchFreeSlots = defineOperation(
  'POST',
  'freeSlot',
)<TmfSlotSearch>({
  summary: 'Search for free slots, to book or to reschedule',
  api,
  routes: [{ path: '/freeSlot/search', response: freeSlotsCodec }],
  status: 200,
  request: freeSlotSearch,
  recognises: isSearch,
  bindings: searchRules,
});

export const postTmfAppointment = defineOperation(
  'POST',
  'appointment',
)<TmfBookingRequest>({
  summary: 'Book an appointment',
  api,
  routes: [{ path: '/appointment', response: tmfAppointmentCodec }],
  status: 201,
  request: tmfBookingRequest,
  recognises: (body) => !isSearch(body) && hasAny(body, 'startDate', 'endDate', 'address'),
  bindings: bookingRules,
});

const filters = [...ATTRIBUTES].flatMap(([name, codec]) =>
  codec === dateTime ? [name, ...['gt', 'gte', 'lt', 'lte'].map((comparison) => `${name}.${comparison}`)] : name,
);

export const getTmfAppointment = defineOperation(
  'GET',
  'appointment',
)({
  summary: 'Read an appointment, or list those that match',
  api,
  routes: [
    { path: '/appointment/:id', response: tmfAppointmentCodec },
    { path: '/appointment', response: list(tmfAppointmentCodec), query: filters },
  ],
  status: 200,
  ownFields: 'Attributes at any depth, such as `address.id`, separated by commas. The answer has only these and `id`.',
  bindings: [queryRule],
});

export const patchTmfAppointment = defineOperation(
  'PATCH',
  'appointment',
)<TmfAppointmentPatch, TmfAppointment>({
  summary: 'Change, reschedule or cancel an appointment',
  api,
  routes: [{ path: '/appointment/:id', response: tmfAppointmentCodec }],
  status: 200,
  request: tmfAppointmentPatch,
  bindings: patchRules,
});

export const postListener = defineOperation(
  'POST',
  'hub',
)<ListenerRequest>({
  summary: 'Register a listener',
  api,
  routes: [{ path: '/hub', response: listenerCodec }],
  status: 201,
  request: listenerRequest,
  setsCallbackUrl: true,
  recognises: (body) => 'callback' in body,
  bindings: listenerRules,
});

export const deleteListener = defineOperation(
  'DELETE',
  'hub',
)({
  summary: 'Remove a listener',
  api,
  routes: [{ path: '/hub/:id' }],
  status: 204,
  setsCallbackUrl: true,
  bindings: [],
});
