import type { Slot } from '../../base/calendar/calendar.ts';
import { formatInstant, toInstant, type When } from '../../base/calendar/time.ts';
import { installationPlace, ownerParty, reference } from '../../base/wire/common.ts';
import { futureOrder, type BookingRequest, type SlotSearchRequest, type VisitContext } from './codecs.ts';

export interface VisitOptions {
  operator: string;
  /** The API requires a name as well as the id. Default: `Operator`. */
  operatorName?: string;
  /** A TERYT place id. */
  place: string;
  /** Default FTTH. */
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
 * Builds a search for free slots. `from` must not be in the past when the request arrives; a day means its midnight.
 */
export function buildSlotSearch({ from, to, ...visit }: VisitOptions & { from: When; to?: When }): SlotSearchRequest {
  const validFor = {
    startDateTime: formatInstant(toInstant(from)),
    ...(to !== undefined && { endDateTime: formatInstant(toInstant(to)) }),
  };
  return { ...visitContext(visit), requestedTimeSlot: { validFor } };
}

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
