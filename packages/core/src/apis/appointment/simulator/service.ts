import { formatInstant } from '../../../base/calendar/time.ts';
import { refusalBy } from '../../../base/rulebook/runner.ts';
import { handle, type Service } from '../../../simulator/engine/service.ts';
import { retrieve, showNew, update } from '../../../simulator/requests/replies.ts';
import type { Appointment, SlotSearch } from '../codecs.ts';
import { errors } from '../errors.ts';
import { appointmentKind as kind, slotSearchKind } from '../kind.ts';
import { getAppointment, getSlotSearch, patchAppointment, postAppointment, postSlotSearch } from '../operations.ts';
import { searchWindow } from '../rules.ts';
import { freeSlots } from './free-slots.ts';
import { appointmentGuards } from './guards.ts';
import { replanningEvents } from './replanning.ts';

const search = handle(postSlotSearch, async (work, { body: request, sender }) => {
  const { calendar, policy } = work.config;
  const window = searchWindow(request, { calendar, now: work.now });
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
