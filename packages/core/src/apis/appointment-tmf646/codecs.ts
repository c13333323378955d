import type { Table } from '../../base/rulebook/table.ts';
import { idOrHref, referredId } from '../../base/wire/common.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  boolean,
  choice,
  dateTime,
  httpUrl,
  id,
  list,
  oneOf,
  orNull,
  scalar,
  struct,
  text,
  type Constraint,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { visitsIn } from '../appointment/codecs.ts';

const STATES = ['initialized', 'validated', 'cancelled', 'attended', 'missed'] as const;
const sentState = oneOf(...STATES, 'initialised');

/** Converts `initialised` to `initialized`. The specification uses both spellings. */
export const normaliseState = (state: string): string => (state === 'initialised' ? 'initialized' : state);

// This specification limits the length of no text and no id.
const anyText = scalar<string>('text', { type: 'string' }, (value) => typeof value === 'string');
const filled = scalar<string>(
  'text that is not blank',
  { type: 'string', minLength: 1 },
  (value) => anyText.is(value) && value.trim() !== '',
);

const party = struct({}, { id: filled, href: filled, role: anyText, name: anyText }, idOrHref);
const address = struct({}, { id: filled, href: filled, description: anyText }, idOrHref);
const parties = list(party, { min: 1 });

const terms = { category: filled, startDate: dateTime, endDate: dateTime, relatedParty: parties };
const extras = {
  description: anyText,
  alarm: boolean,
  alarmAction: anyText,
  attachment: list(struct({}, { href: anyText, description: anyText })),
  relatedObject: list(struct({ involvement: filled, reference: filled })),
  note: list(struct({}, { date: dateTime, author: anyText, text: anyText })),
};

// The specification's table of attributes names the field `status`. Everywhere else it is `state`.
export const tmfBookingRequest = struct(
  { ...terms, address },
  { ...extras, externalId: anyText, state: sentState, status: sentState },
);

export const tmfAppointmentCodec = struct(
  {
    id: filled,
    href: anyText,
    ...terms,
    address,
    state: oneOf(...STATES),
    creationDate: dateTime,
    lastUpdate: dateTime,
  },
  { ...extras, externalId: anyText },
);

export const PATCHABLE = {
  ...terms,
  state: sentState,
  description: orNull(extras.description),
  alarm: orNull(extras.alarm),
  alarmAction: orNull(extras.alarmAction),
  attachment: orNull(extras.attachment),
  relatedObject: orNull(extras.relatedObject),
  note: orNull(extras.note),
};

export const tmfAppointmentPatch = struct({}, PATCHABLE);

const numberUpTo = (most: number) =>
  scalar<string>(
    `a number from 1 to ${most}, as text`,
    { type: 'string', pattern: '^\\d+$' },
    (value) => typeof value === 'string' && /^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most,
  );

const preferences = {
  startDate: dateTime,
  endDate: dateTime,
  weekNumber: numberUpTo(53),
  favoriteAmpm: oneOf('am', 'pm'),
  relatedParty: party,
  limit: numberUpTo(Number.MAX_SAFE_INTEGER),
};

const bothDates: Constraint = ({ startDate, endDate }) =>
  (startDate === undefined) === (endDate === undefined)
    ? undefined
    : [startDate === undefined ? 'startDate' : 'endDate', dateTime];

const weekOrDates = scalar('a week from 1 to 53, as text; or else startDate and endDate', {}, () => false);
const somePeriod: Constraint = ({ startDate, endDate, weekNumber }) =>
  (startDate ?? endDate ?? weekNumber) === undefined ? ['weekNumber', weekOrDates] : undefined;

const productSpecification = struct({}, { id: filled, href: filled }, idOrHref);

const newSearch = struct(
  { marketSegment: filled, productSpecification, address, category: filled },
  preferences,
  bothDates,
  somePeriod,
);
const reschedulingSearch = struct({ appointmentId: filled }, preferences, bothDates);

export const freeSlotSearch = choice(
  (body) => !isObject(body) || body.appointmentId === undefined,
  newSearch,
  reschedulingSearch,
);

const freeSlot = struct({ startDate: dateTime, endDate: dateTime }, { relatedParty: party });
export const freeSlotsCodec = struct({ freeSlot: list(freeSlot) });

/** An appointment of the `tmf646` profile. */
export type TmfAppointment = ObjectOf<typeof tmfAppointmentCodec>;
/** The body of `POST appointment` in the profile `tmf646`. */
export type TmfBookingRequest = ObjectOf<typeof tmfBookingRequest>;
/** The body of `PATCH appointment` in the profile `tmf646`. */
export type TmfAppointmentPatch = ObjectOf<typeof tmfAppointmentPatch>;
/** A search for free slots, by dates or by week number. With `appointmentId`, it finds slots for rescheduling. */
export type TmfSlotSearch = TypeOf<typeof newSearch> | TypeOf<typeof reschedulingSearch>;
/** A free slot that a search finds in the profile `tmf646`. */
export type TmfFreeSlot = ObjectOf<typeof freeSlot>;

export const placeOf = ({ address: at }: Pick<TmfAppointment, 'address'>): string => referredId(at);
export const rescheduledBy = (search: TmfSlotSearch): string | undefined =>
  'appointmentId' in search ? search.appointmentId : undefined;

/** Returns the index key of the appointments whose attribute has this value. Only short values are indexed. */
export const attributeKey = (attribute: 'externalId' | 'relatedParty.id', value: string): string =>
  `${attribute}:${value}`;

export const tmfAppointments: Table<TmfAppointment> = {
  name: 'tmfAppointments',
  keys: (row) => [
    ...(row.state === 'cancelled' ? [] : [visitsIn(placeOf(row), row.startDate)]),
    ...(id.is(row.externalId) ? [attributeKey('externalId', row.externalId)] : []),
    ...new Set(row.relatedParty.flatMap((each) => (id.is(each.id) ? attributeKey('relatedParty.id', each.id) : []))),
  ],
};

const callback = scalar<string>(
  'an http or https URL of at most 2048 characters, with no credentials',
  { type: 'string', format: 'uri', maxLength: 2048 },
  (value) => text().is(value) && httpUrl.is(value) && new URL(value).username + new URL(value).password === '',
);

export const listenerRequest = struct({ callback }, { query: orNull(text()) });
export const listenerCodec = struct({ id, callback }, { query: orNull(text()) });

export type ListenerRequest = TypeOf<typeof listenerRequest>;
/** A listener that is registered at the hub. `query` selects its notifications: `eventType=…,…`. */
export type HubListener = TypeOf<typeof listenerCodec> & { state?: string };

export const REGISTERED = 'registered';

export const listeners: Table<HubListener> = {
  name: 'listeners',
  keys: ({ state = REGISTERED }) => (state === REGISTERED ? [REGISTERED] : []),
};
