import type { Concept } from '../../base/rulebook/concept.ts';
import { listeners, tmfAppointments } from './codecs.ts';
import { hubKind, tmfAppointmentKind } from './kind.ts';
import { hubLifecycle, tmfAppointmentLifecycle } from './machine.ts';
import {
  deleteListener,
  getTmfAppointment,
  patchTmfAppointment,
  postListener,
  postTmfAppointment,
  searchFreeSlots,
} from './operations.ts';

export const tmfConcept = {
  operations: [
    searchFreeSlots,
    postTmfAppointment,
    getTmfAppointment,
    patchTmfAppointment,
    postListener,
    deleteListener,
  ],
  kinds: [tmfAppointmentKind, hubKind],
  lifecycles: { tmf646Appointment: tmfAppointmentLifecycle, hub: hubLifecycle },
  tables: { tmfAppointments, listeners },
} satisfies Concept;
