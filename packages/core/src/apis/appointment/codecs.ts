import { toInstant } from '../../base/calendar/time.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { idOrHref, period, placeDetails, placeId, referredId, refersTo, typed } from '../../base/wire/common.ts';
import { fixed, hrefTo, providerFields } from '../../base/wire/demands.ts';
import { digest } from '../../base/wire/etag.ts';
import { buildingOf, isPlaceId, placeKey } from '../../base/wire/place.ts';
import {
  dateTime,
  id,
  idOrNumber,
  label,
  list,
  oneOf,
  struct,
  text,
  type Constraint,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';

/** S-I's role for an order that is named by the externalId that it will have. */
export const FUTURE_ORDER = 'futureProductOrder';

const relatedEntity = struct(
  {},
  {
    ...refersTo('Product', 'ProductOrder', 'TroubleTicket'),
    id: idOrNumber,
    externalId: id,
    href: hrefTo(text(), 'product', 'productOrder', 'troubleTicket'),
    name: text(),
    role: fixed(id, 'requiredProductSpecification', 'referringTicket', FUTURE_ORDER),
    productSpecification: struct({ id }),
    characteristic: list(struct({ name: label(), value: text() })),
  },
);

/** The fields that a search and a booking share: who wants the visit, where, and for which products. */
const visitContext = {
  place: struct({ id: placeId, role: oneOf('installationAddress') }, { ...refersTo('TerytAddress'), ...placeDetails }),
  relatedParty: list(
    struct({ ...refersTo('Organization'), name: label(), role: oneOf('owner') }, { id, href: text() }, idOrHref),
    {
      min: 1,
    },
  ),
  relatedEntity: list(relatedEntity),
};

const booking = { ...visitContext, category: text(30), validFor: period };
const bookingExtras = {
  externalId: text(25),
  description: text(1024),
  note: list(struct({ author: label(), date: dateTime, text: label() })),
};

export const bookingRequest = providerFields(
  typed('WHAppointment', booking, bookingExtras),
  'id',
  'href',
  'status',
  'additionalStatus',
  'creationDate',
  'lastUpdate',
  'note',
);

export const appointmentCodec = typed(
  'WHAppointment',
  {
    ...booking,
    id,
    href: text(),
    status: oneOf('confirmed', 'cancelled', 'failed'),
    creationDate: dateTime,
    lastUpdate: dateTime,
  },
  { ...bookingExtras, additionalStatus: struct({ code: id, description: text() }) },
);

const movesOrCancels: Constraint = (patch) =>
  patch.validFor === undefined && patch.status === undefined ? ['validFor', period] : undefined;

export const appointmentPatch = struct({}, { validFor: period, status: oneOf('cancelled') }, movesOrCancels);

const search = {
  ...visitContext,
  requestedTimeSlot: struct({ validFor: struct({ startDateTime: dateTime }, { endDateTime: dateTime }) }),
};

export const slotSearchRequest = providerFields(
  struct(search),
  'id',
  'href',
  'status',
  'searchDate',
  'searchResult',
  'availableTimeSlot',
);

export const slotSearchCodec = struct(
  {
    ...search,
    id,
    href: text(),
    status: oneOf('done', 'rejected'),
    searchDate: dateTime,
    availableTimeSlot: list(struct({ validFor: period })),
  },
  { '@type': id, searchResult: text() },
);

export type VisitContext = Pick<BookingRequest, keyof typeof visitContext>;
/** The body of `POST appointment`, which books a visit. */
export type BookingRequest = ObjectOf<typeof bookingRequest>;
/** A booked visit of a technician. */
export type Appointment = ObjectOf<typeof appointmentCodec>;
/** The body of `PATCH appointment`, which moves or cancels a visit. */
export type AppointmentPatch = ObjectOf<typeof appointmentPatch>;
/** The body of `POST searchTimeSlot`. */
export type SlotSearchRequest = ObjectOf<typeof slotSearchRequest>;
/** A search for free slots, with the slots that it found. */
export type SlotSearch = ObjectOf<typeof slotSearchCodec>;

/**
 * Returns the index key of the confirmed visits in one slot of one building. An address that is not a TERYT place
 * counts as a building of its own.
 */
export const visitsIn = (place: string, start: string): string =>
  `slot:${isPlaceId(place) ? buildingOf(placeKey(place)) : digest(place)}:${toInstant(start)}`;

/** Returns the index key of an operator's confirmed visits for one future order. */
export const visitsFor = (operator: string | undefined, externalId: string | undefined): string =>
  `future:${JSON.stringify([operator, externalId])}`;

export const appointments: Table<Appointment> = {
  name: 'appointments',
  keys(visit) {
    if (visit.status !== 'confirmed') return [];
    const [slot, order] = [visitsIn(visit.place.id, visit.validFor.startDateTime), futureOrderOf(visit)];
    return order === undefined ? [slot] : [slot, visitsFor(ownerOf(visit), order)];
  },
};

/** Returns the index key of an operator's searches for one place. */
export const searchesAt = (operator: string | undefined, place: string): string =>
  `searchAt:${JSON.stringify([operator, placeKey(place)])}`;

export const slotSearches: Table<SlotSearch> = {
  name: 'slotSearches',
  keys: (row) => [searchesAt(ownerOf(row), row.place.id)],
};

export type RelatedEntity = TypeOf<typeof relatedEntity>;

export const futureOrder = (externalId: string): RelatedEntity => ({
  '@referredType': 'ProductOrder',
  role: FUTURE_ORDER,
  externalId,
});

export const isFutureOrder = ({ role }: RelatedEntity): boolean => role === FUTURE_ORDER;

export const futureOrderOf = ({ relatedEntity: entities }: VisitContext): string | undefined =>
  entities.find(isFutureOrder)?.externalId;

export const isOrderReference = (entity: RelatedEntity): boolean =>
  isFutureOrder(entity) ||
  (entity['@referredType']?.toLowerCase().includes('productorder') ?? entity.role === 'productOrder');

/** Returns the id of the existing order that a search or a booking refers to, if there is one. */
export function orderNamedBy({ relatedEntity: entities }: VisitContext): string | undefined {
  const entity = entities.find((each) => isOrderReference(each) && !isFutureOrder(each));
  return entity && referredId(entity);
}

export const ownerOf = ({ relatedParty: [party] }: VisitContext): string | undefined => party && referredId(party);
