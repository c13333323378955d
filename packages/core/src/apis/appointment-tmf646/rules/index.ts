import { parseInstant, toInstant } from '../../../base/calendar/time.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, type Findings } from '../../../base/rulebook/rule.ts';
import { pointerTo, quote, sameJson, type JsonObject } from '../../../base/wire/json.ts';
import { mergePatch } from '../../../base/wire/merge-patch.ts';
import {
  listeners,
  normaliseState,
  PATCHABLE,
  placeOf,
  REGISTERED,
  rescheduledBy,
  tmfAppointments,
  type ListenerRequest,
  type TmfAppointment,
  type TmfAppointmentPatch,
  type TmfBookingRequest,
  type TmfSlotSearch,
} from '../codecs.ts';
import { errors } from '../errors.ts';
import { typesSelectedBy } from '../hub.ts';
import { exitsFrom, NOTICES } from '../machine.ts';
import { ATTRIBUTES, fieldsIn, filtersIn, isDate } from '../query.ts';
import { asSlot, periodRules, slotRules } from './period.ts';

const noAction = { pointer: '/alarmAction', hint: 'Remove alarmAction, or set alarm to true.' };
const checkNotFinal = (state: string, pointer: string) =>
  exitsFrom(state).length === 0 && {
    pointer,
    hint: `The appointment is ${state}, which is final. Book a new one.`,
    assumed: true,
  };

type BookingContext = RuleContext<TmfBookingRequest>;
const booking = binder<BookingContext>().onRequest;

export const bookingRules = [
  booking(errors.alarm, ({ body }) => body.alarm === false && body.alarmAction !== undefined && noAction),
  booking(errors.lifecycle, ({ body }) =>
    (['state', 'status'] as const)
      .filter((field) => normaliseState(body[field] ?? 'initialized') !== 'initialized')
      .map((field) => ({ pointer: `/${field}`, hint: `Leave ${field} out: it starts as initialized.`, assumed: true })),
  ),
  ...slotRules(({ body }: BookingContext) => ({ slot: asSlot(body), place: placeOf(body) })),
];

type SearchContext = RuleContext<TmfSlotSearch>;
const search = binder<SearchContext>().onRequest;
const rescheduling = {
  when: {
    text: 'the search names an appointment',
    holds: ({ body }: SearchContext) => rescheduledBy(body) !== undefined,
  },
};
const rescheduled = (context: SearchContext) => context.one(tmfAppointments, rescheduledBy(context.body) ?? '');

export const searchRules = [
  ...periodRules(({ body: { startDate = '', endDate = '' } }: SearchContext) => asSlot({ startDate, endDate }), {
    text: 'the search gives dates',
    holds: ({ body }) => body.startDate !== undefined,
  }),
  search(
    errors.unknown,
    (context) =>
      !rescheduled(context) && {
        pointer: '/appointmentId',
        hint: `There is no appointment ${quote(rescheduledBy(context.body))}.`,
      },
    rescheduling,
  ),
  search(
    errors.lifecycle,
    (context) => checkNotFinal(rescheduled(context)?.state ?? 'initialized', '/appointmentId'),
    rescheduling,
  ),
];

type PatchContext = RuleContext<TmfAppointmentPatch, TmfAppointment>;
const patch = binder<PatchContext>().onRequest;

/** These attributes cannot be changed, but a patch may repeat their current values. */
const FIXED = ['id', 'href', 'externalId', 'creationDate', 'lastUpdate', 'address'];

const fixed = (pointer: string, hint: string) => ({ pointer, values: [pointer], hint });
const customersIn = (parties: TmfAppointment['relatedParty']) =>
  parties.filter(({ role }) => role?.toLowerCase() === 'customer');

function checkPatchable(context: PatchContext): Findings {
  const { body } = context;
  const stored = (key: string) => (context.current as JsonObject)[key];
  const unpatchable = Object.entries<unknown>(body).filter(
    ([key, value]) => !Object.hasOwn(PATCHABLE, key) && value !== undefined,
  );
  const refused = ([key]: [string, unknown]) =>
    fixed(pointerTo(key), `Only these can be changed: ${Object.keys(PATCHABLE).join(', ')}.`);
  const unknownFields = unpatchable.filter(([key]) => !FIXED.includes(key));
  if (unknownFields.length > 0) return unknownFields.map(refused);
  const others = unpatchable
    .filter(([key, value]) => !sameJson(mergePatch(stored(key), value) ?? undefined, stored(key)))
    .map(refused);
  const redescribed = (body.attachment ?? []).flatMap(({ href, description }, index) => {
    const same = context.current.attachment?.filter((each) => each.href === href) ?? [];
    if (description === undefined || same.length === 0 || same.some((each) => each.description === description))
      return [];
    return fixed(`/attachment/${index}/description`, 'Of an attachment, only the href can be changed.');
  });
  const newCustomer =
    body.relatedParty && !sameJson(customersIn(body.relatedParty), customersIn(context.current.relatedParty));
  return [
    ...others,
    ...redescribed,
    ...(newCustomer ? [fixed('/relatedParty', 'Send the customer again, unchanged.')] : []),
  ];
}

function checkStep({ body, current: { state } }: PatchContext): Findings {
  const to = normaliseState(body.state ?? state);
  const next = exitsFrom(state).map((move) => move.to);
  if (next.length === 0) return checkNotFinal(state, body.state ? '/state' : '');
  return (
    to !== state &&
    !next.includes(to) && {
      pointer: '/state',
      hint: `From ${state} it can become ${next.join(' or ')}.`,
      assumed: true,
    }
  );
}

/**
 * Returns whether a patch changes a date. Repeating the current dates is not a change, even if they are in the past.
 */
export const reschedules = (sent: TmfAppointmentPatch, stored: () => TmfAppointment): boolean =>
  (['startDate', 'endDate'] as const).some(
    (field) => sent[field] && toInstant(sent[field]) !== toInstant(stored()[field]),
  );

export const patchRules = [
  patch(errors.readOnly, checkPatchable),
  patch(
    errors.alarm,
    (context) =>
      typeof context.body.alarmAction === 'string' &&
      (context.body.alarm === undefined ? context.current : context.body).alarm === false &&
      noAction,
  ),
  patch(errors.lifecycle, checkStep),
  ...slotRules(
    ({ body, current }: PatchContext) => ({
      slot: asSlot({ startDate: body.startDate ?? current.startDate, endDate: body.endDate ?? current.endDate }),
      place: placeOf(current),
      moving: current.id,
    }),
    { text: 'the patch changes a date', holds: (context) => reschedules(context.body, () => context.current) },
  ),
];

const onListener = binder<RuleContext<ListenerRequest>>().onRequest;
const TYPES: string[] = Object.values(NOTICES);

export const listenerRules = [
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
];

export const queryRule = binder<RuleContext>().onRequest(errors.query, ({ query }) => {
  const known = [...ATTRIBUTES.keys()];
  const fault = (name: string, hint: string) => ({ pointer: '', values: [name], hint });
  const unknown = (name: string, attribute: string) =>
    fault(name, `An appointment has no attribute ${quote(attribute)}. It has: ${known.join(', ')}.`);
  return [
    ...(fieldsIn(query) ?? [])
      .filter((field) => !known.some((each) => `${each}.`.startsWith(`${field}.`)))
      .map((field) => unknown('fields', field)),
    ...filtersIn(query).flatMap(({ name, attribute, values }) => {
      if (!ATTRIBUTES.has(attribute)) return unknown(name.slice(0, 100), attribute);
      const bad = isDate(attribute) ? values.find((value) => parseInstant(value) === undefined) : undefined;
      return bad === undefined ? [] : fault(name, `Expected a day or a date and time, but got ${quote(bad)}.`);
    }),
  ];
});
