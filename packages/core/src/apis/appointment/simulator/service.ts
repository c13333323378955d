import { formatInstant } from '../../../base/calendar/time.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { refusalBy } from '../../../base/rulebook/runner.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew, update } from '../../../simulator/requests/replies.ts';
import { appointmentIdOf, orders } from '../../ordering/codecs.ts';
import { appointments, orderNamedBy, type Appointment, type SlotSearch, type SlotSearchRequest } from '../codecs.ts';
import { errors } from '../errors.ts';
import { appointmentKind as kind, slotSearchKind } from '../kind.ts';
import { getAppointment, getSlotSearch, patchAppointment, postAppointment, postSlotSearch } from '../operations.ts';
import { freeSlots } from './free-slots.ts';
import { appointmentGuards } from './guards.ts';
import { replanningEvents } from './replanning.ts';

/** Tells whether a search names an order whose visit can be moved. The slots of any other search can only be booked. */
function isForMove(request: SlotSearchRequest, facts: FactReader): boolean {
  const orderId = orderNamedBy(request);
  const order = orderId === undefined ? undefined : facts.one(orders, orderId);
  const visitId = order && appointmentIdOf(order);
  return visitId !== undefined && facts.one(appointments, visitId)?.status === 'confirmed';
}

const search = handle(postSlotSearch, async (work, { body: request, sender }) => {
  const { calendar, policy } = work.config;
  const moves = await decide(work, (facts) => isForMove(request, facts));
  const window = moves ? calendar.movingWindow(work.now) : calendar.bookingWindow(work.now);
  const slots = await freeSlots(
    work,
    request.place.id,
    request.requestedTimeSlot.validFor,
    window,
    policy.appointment.slotsPerSearch,
  );
  if (slots.length === 0) {
    throw refusalBy(errors.noSlots, {
      pointer: '/requestedTimeSlot/validFor',
      hint: `Widen the range: visits can be had from ${window.first} to ${window.last}.`,
    });
  }
  const body: SlotSearch = {
    ...request,
    ...(await work.identify(slotSearchKind)),
    '@type': 'SearchTimeSlot',
    status: 'done',
    searchDate: formatInstant(work.now),
    availableTimeSlot: slots.map((validFor) => ({ validFor })),
  };
  return showNew(work, slotSearchKind, { owner: sender, body, data: null });
});

const book = handle(postAppointment, async (work, { body: request, sender }) => {
  const now = formatInstant(work.now);
  const body: Appointment = {
    '@baseType': 'Appointment',
    ...request,
    ...(await work.identify(kind)),
    status: 'confirmed',
    additionalStatus: undefined,
    creationDate: now,
    lastUpdate: now,
  };
  return showNew(work, kind, { owner: sender, body, data: {} });
});

export const appointmentService = {
  handlers: [
    search,
    book,
    update(patchAppointment, kind, (work, visit, { validFor }) =>
      validFor
        ? work.step(kind, visit, 'move', { body: { ...visit.body, validFor, additionalStatus: undefined } })
        : work.step(kind, visit, 'cancel'),
    ),
    retrieve(getAppointment, kind),
    retrieve(getSlotSearch, slotSearchKind),
  ],
  guards: appointmentGuards,
  events: replanningEvents,
} satisfies Service;
