// Checks that the slot of a booking or a move comes from a search.
import type { Slot } from '../../base/calendar/calendar.ts';
import { toInstant } from '../../base/calendar/time.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Findings } from '../../base/rulebook/rule.ts';
import { ordersUsing } from '../ordering/codecs.ts';
import {
  orderNamedBy,
  ownerOf,
  searchesAt,
  slotSearches,
  type Appointment,
  type SlotSearch,
  type VisitContext,
} from './codecs.ts';

/** Only the starts are compared, because the service may offer a slot without its end. */
const sameStart = (slot: Slot, other: Pick<Slot, 'startDateTime'> | undefined) =>
  other !== undefined && toInstant(slot.startDateTime) === toInstant(other.startDateTime);

const searchesOffering = (slot: Slot, visit: VisitContext, facts: FactReader): SlotSearch[] =>
  facts
    .all(slotSearches, searchesAt(ownerOf(visit), visit.place.id))
    .filter(({ availableTimeSlot = [] }) => availableTimeSlot.some(({ validFor }) => sameStart(slot, validFor)));

export const checkOffered = (slot: Slot, visit: VisitContext, facts: FactReader): Findings =>
  searchesOffering(slot, visit, facts).length === 0 && {
    pointer: '/validFor',
    hint: 'None of your searches for this place has offered the slot. Search first, and pick a slot from the answer.',
  };

export const checkNewSlotOffered = (slot: Slot, visit: Appointment, facts: FactReader): Findings =>
  !sameStart(slot, visit.validFor) && checkOffered(slot, visit, facts);

export function checkSearchNamesOrder(slot: Slot, visit: Appointment, facts: FactReader): Findings {
  const [order] = sameStart(slot, visit.validFor) ? [] : ordersUsing(facts, visit.id, ownerOf(visit));
  if (!order) return undefined;
  const searches = searchesOffering(slot, visit, facts);
  return (
    searches.length > 0 &&
    !searches.some((search) => orderNamedBy(search) === order.id) && {
      pointer: '/validFor',
      hint: `Order ${order.id} uses this visit. Search again, with a reference to that ProductOrder in relatedEntity.`,
    }
  );
}
