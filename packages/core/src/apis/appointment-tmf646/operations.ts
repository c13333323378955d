import { defineOperation } from '../../base/rulebook/operation.ts';
import { binder } from '../../base/rulebook/rule.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import type { JsonObject } from '../../base/wire/json.ts';
import { dateTime, list } from '../../base/wire/shape.ts';
import {
  freeSlotsCodec,
  freeSlotSearch,
  tmfAppointmentCodec,
  tmfAppointmentPatch,
  tmfBookingRequest,
  type TmfAppointment,
  type TmfAppointmentPatch,
  type TmfBookingRequest,
  type TmfSlotSearch,
} from './codecs.ts';
import { errors } from './errors.ts';
import { listenerCodec, listenerRequest, listeners, REGISTERED, typesSelectedBy, type ListenerRequest } from './hub.ts';
import { TMF_API as api } from './kind.ts';
import { NOTICES } from './machine.ts';
import { ATTRIBUTES, queryRule } from './query.ts';
import { bookingRules, patchRules, searchRules } from './rules.ts';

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

const onListener = binder<RuleContext<ListenerRequest>>().onRequest;
const TYPES: string[] = Object.values(NOTICES);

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
  bindings: [
    onListener(
      errors.listenerQuery,
      ({ body: { query } }) =>
        Boolean(query) &&
        !typesSelectedBy(query ?? '')?.every((type) => TYPES.includes(type)) && {
          pointer: '/query',
          hint: `Leave it out, or write eventType= and some of these, with commas: ${TYPES.join(', ')}.`,
        },
    ),
    onListener(errors.listenerTaken, (context) => {
      const { body, policy } = context;
      const stored = context.all(listeners, REGISTERED);
      const same = stored.find(
        ({ callback, query }) => callback === body.callback && (query || '') === (body.query || ''),
      );
      if (same) return { pointer: '/callback', hint: `It is registered already, as ${same.id}.` };
      const most = policy.appointment.tmf646.listeners;
      return stored.length >= most && { pointer: '', hint: `The hub takes ${most} at most. Remove a listener first.` };
    }),
  ],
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
