import type { Slot } from '../../base/calendar/calendar.ts';
import { formatInstant, toInstant, type When } from '../../base/calendar/time.ts';
import { installationPlace, ownerParty, reference } from '../../base/wire/common.ts';
import { futureOrder, type BookingRequest, type SlotSearchRequest, type VisitContext } from './codecs.ts';

/** The options that `buildSlotSearch` and `buildBooking` share. */
export interface VisitOptions {
  /** Your UKE id. */
  operator: string;
  /** Your name, which the API requires as well as the id. Default: `Operator`. */
  operatorName?: string;
  /** A TERYT place id. */
  place: string;
  /** The technology of the link. Default: FTTH. */
  technology?: string;
  /** The broadband specification. Default BITSTREAML2. */
  broadband?: string;
  /** The open order whose visit is moved or booked again. */
  orderId?: string;
  /** For the profile `si`, in place of `orderId`: the externalId that the order will have. */
  futureOrderId?: string;
}

function visitContext(options: VisitOptions): VisitContext {
  const {
    operator,
    operatorName = 'Operator',
    place,
    technology = 'FTTH',
    broadband = 'BITSTREAML2',
    orderId,
    futureOrderId,
  } = options;
  const product = { '@referredType': 'Product', role: 'requiredProductSpecification' };
  return {
    place: installationPlace(place),
    relatedParty: [{ ...ownerParty(operator), name: operatorName }],
    relatedEntity: [
      ...(orderId === undefined ? [] : [reference('ProductOrder', orderId)]),
      ...(futureOrderId === undefined ? [] : [futureOrder(futureOrderId)]),
      {
        ...product,
        productSpecification: { id: 'ACCESS' },
        characteristic: [{ name: 'technology', value: technology }],
      },
      { ...product, productSpecification: { id: broadband } },
    ],
  };
}

/**
 * Builds a search for free slots from `from`, and up to `to` if that is given. `from` must not be in the past when the
 * request arrives. A day means its midnight.
 * @example
 * const slots = await client.appointments.searchSlots(buildSlotSearch({ operator: '4', place, from: '2026-12-28' }));
 */
export function buildSlotSearch({ from, to, ...visit }: VisitOptions & { from: When; to?: When }): SlotSearchRequest {
  const validFor = {
    startDateTime: formatInstant(toInstant(from)),
    ...(to !== undefined && { endDateTime: formatInstant(toInstant(to)) }),
  };
  return { ...visitContext(visit), requestedTimeSlot: { validFor } };
}

/**
 * Builds the request that books a visit in a `slot` that a search has offered. `externalId` is your own id for the
 * appointment.
 * @example
 * const [slot] = await client.appointments.searchSlots(buildSlotSearch({ operator: '4', place, from: '2026-12-28' }));
 * if (slot) await client.appointments.book(buildBooking({ operator: '4', place, slot }));
 */
export function buildBooking({
  slot,
  externalId,
  ...visit
}: VisitOptions & { slot: Slot; externalId?: string }): BookingRequest {
  return {
    '@type': 'WHAppointment',
    category: 'productInstallation',
    ...(externalId !== undefined && { externalId }),
    validFor: slot,
    ...visitContext(visit),
  };
}
