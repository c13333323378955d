import type { Table } from '../../base/rulebook/table.ts';
import { idOrHref, referredId } from '../../base/wire/common.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  boolean,
  choice,
  dateTime,
  httpUrl,
  id,
  label,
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

const party = struct({}, { id, href: label(), role: text(), name: text() }, idOrHref);
const address = struct({}, { id, href: label(), description: text() }, idOrHref);
const parties = list(party, { min: 1 });

const terms = { category: label(), startDate: dateTime, endDate: dateTime, relatedParty: parties };
const extras = {
  description: text(),
  alarm: boolean,
  alarmAction: text(),
  attachment: list(struct({}, { href: text(), description: text() })),
  relatedObject: list(struct({ involvement: label(), reference: label() })),
  note: list(struct({}, { date: dateTime, author: text(), text: text() })),
};

// The specification's table of attributes names the field `status`. Everywhere else it is `state`.
export const tmfBookingRequest = struct(
  { ...terms, address },
  { ...extras, externalId: text(), state: sentState, status: sentState },
);

export const tmfAppointmentCodec = struct(
  { id, href: text(), ...terms, address, state: oneOf(...STATES), creationDate: dateTime, lastUpdate: dateTime },
  { ...extras, externalId: text() },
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
  limit: numberUpTo(1000),
};

const bothDates: Constraint = ({ startDate, endDate }) =>
  (startDate === undefined) === (endDate === undefined)
    ? undefined
    : [startDate === undefined ? 'startDate' : 'endDate', dateTime];

const weekOrDates = scalar('a week from 1 to 53, as text; or else startDate and endDate', {}, () => false);
const somePeriod: Constraint = ({ startDate, endDate, weekNumber }) =>
  (startDate ?? endDate ?? weekNumber) === undefined ? ['weekNumber', weekOrDates] : undefined;

const productSpecification = struct({}, { id, href: label() }, idOrHref);

const newSearch = struct(
  { marketSegment: label(), productSpecification, address, category: label() },
  preferences,
  bothDates,
  somePeriod,
);
const reschedulingSearch = struct({ appointmentId: id }, preferences, bothDates);

export const freeSlotSearch = choice(
  (body) => !isObject(body) || body.appointmentId === undefined,
  newSearch,
  reschedulingSearch,
);

const freeSlot = struct({ startDate: dateTime, endDate: dateTime }, { relatedParty: party });
export const freeSlotsCodec = struct({ freeSlot: list(freeSlot) });

/** An appointment of the `tmf646` profile. */
export type TmfAppointment = ObjectOf<typeof tmfAppointmentCodec>;
export type TmfBookingRequest = ObjectOf<typeof tmfBookingRequest>;
export type TmfAppointmentPatch = ObjectOf<typeof tmfAppointmentPatch>;
/** A search for free slots, by dates or by week number. With `appointmentId`, it finds slots for rescheduling. */
export type TmfSlotSearch = TypeOf<typeof newSearch> | TypeOf<typeof reschedulingSearch>;
export type TmfFreeSlot = ObjectOf<typeof freeSlot>;

export const placeOf = ({ address: at }: Pick<TmfAppointment, 'address'>): string => referredId(at);
export const rescheduledBy = (search: TmfSlotSearch): string | undefined =>
  'appointmentId' in search ? search.appointmentId : undefined;

/** Returns the index key of the appointments whose attribute has this value. */
export const attributeKey = (attribute: 'externalId' | 'relatedParty.id', value: string): string =>
  `${attribute}:${value}`;

export const tmfAppointments: Table<TmfAppointment> = {
  name: 'tmfAppointments',
  keys: (row) => [
    ...(row.state === 'cancelled' ? [] : [visitsIn(placeOf(row), row.startDate)]),
    ...(id.is(row.externalId) ? [attributeKey('externalId', row.externalId)] : []),
    ...new Set(
      row.relatedParty.flatMap((each) => (each.id === undefined ? [] : attributeKey('relatedParty.id', each.id))),
    ),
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
