// The calls that lead to an order: qualify, book a visit, order. The givens, the page and `mwdk demo` all make them here.
import { buildBooking, buildQualification, buildSlotSearch, type Qualification, type Slot } from '@mwdk/core';
import { appointmentErrors } from '@mwdk/core/apis';
import type { When } from '@mwdk/core/calendar';
import { MwdkError } from '../client/error.ts';
import { GivenError } from './context.ts';

export const TEST_CUSTOMER = { name: 'Klient Testowy', number: '+48500000000' };

/** The part of a client that the journey uses. */
export interface JourneyClient<OrderRequest> {
  qualifications: { create(request: ReturnType<typeof buildQualification>): Promise<Qualification> };
  appointments: {
    searchSlots(request: ReturnType<typeof buildSlotSearch>): Promise<readonly Slot[]>;
    book(request: ReturnType<typeof buildBooking>): Promise<Booking['visit']>;
  };
  orders: { create(request: OrderRequest): Promise<{ id: string; state: string }> };
}

export interface VisitOptions {
  /** The search for a free slot starts here. */
  from: When;
  /** The id of the order, if it exists already. */
  orderId?: string;
  /** The order's `externalId`, for the profile `si`, where every visit must name its order. */
  futureOrderId?: string;
}

export interface Booking {
  visit: { id: string; status?: string };
  slot: Slot;
  freeSlots: number;
}

export interface Journey<OrderRequest> {
  /** The line to qualify. */
  line: Parameters<typeof buildQualification>[0] & { operator: string; place: string };
  visit: VisitOptions;
  buildOrder(parts: { qualification: Qualification; appointmentId: string }): OrderRequest;
  onQualified?(qualification: Qualification): Promise<void>;
  onBooked?(booking: Booking): Promise<void>;
}

/** Books the first free slot. If another caller takes it between the search and the booking, it books the next one. */
export async function bookFirstSlot(
  { appointments }: Pick<JourneyClient<never>, 'appointments'>,
  { operator, place }: { operator: string; place: string },
  { from, orderId, futureOrderId }: VisitOptions,
): Promise<Booking> {
  const order = futureOrderId === undefined ? { orderId } : { futureOrderId };
  const taken = new Set<string>();
  for (;;) {
    const slots = await appointments.searchSlots(buildSlotSearch({ operator, place, from, futureOrderId }));
    const untried = slots.filter(({ startDateTime }) => !taken.has(startDateTime));
    if (untried.length === 0) throw new GivenError(`No slot is free at ${place}.`);
    for (const slot of untried) {
      try {
        const visit = await appointments.book(buildBooking({ operator, place, slot, ...order }));
        return { visit, slot, freeSlots: slots.length };
      } catch (error) {
        if (!(error instanceof MwdkError && error.code === appointmentErrors.full.code)) throw error;
        taken.add(slot.startDateTime);
      }
    }
  }
}

/** Returns the new order, and the slot of its visit. */
export async function qualifyBookAndOrder<OrderRequest>(
  client: JourneyClient<NoInfer<OrderRequest>>,
  { line, visit, buildOrder, onQualified, onBooked }: Journey<OrderRequest>,
) {
  const qualification = await client.qualifications.create(buildQualification(line));
  await onQualified?.(qualification);
  const booking = await bookFirstSlot(client, line, visit);
  await onBooked?.(booking);
  const order = await client.orders.create(buildOrder({ qualification, appointmentId: booking.visit.id }));
  return { order, slot: booking.slot };
}
