import type { Concept } from '../../base/rulebook/concept.ts';
import { appointments, slotSearches } from './codecs.ts';
import { appointmentKind, slotSearchKind } from './kind.ts';
import { appointmentLifecycle, slotSearchLifecycle } from './machine.ts';
import { getAppointment, getSlotSearch, patchAppointment, postAppointment, postSlotSearch } from './operations.ts';

export const appointmentConcept = {
  operations: [postSlotSearch, getSlotSearch, postAppointment, getAppointment, patchAppointment],
  kinds: [appointmentKind, slotSearchKind],
  lifecycles: { appointment: appointmentLifecycle, searchTimeSlot: slotSearchLifecycle },
  tables: { appointments, slotSearches },
} satisfies Concept;
