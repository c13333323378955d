import { formatInstant, parseInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { appointments, slotSearches, type Appointment, type SlotSearch } from './codecs.ts';
import { appointmentLifecycle, slotSearchLifecycle } from './machine.ts';

export const APPOINTMENT_API = '/appointmentManagement/v2';

export interface AppointmentData {
  /** The visit that the technicians booked in its place. */
  replacedBy?: string;
}

export const appointmentKind: ResourceKind<Appointment, AppointmentData, typeof appointmentLifecycle, 'appointment'> = {
  name: 'appointment',
  path: `${APPOINTMENT_API}/appointment`,
  eventKey: 'appointment',
  statusField: 'status',
  table: appointments,
  lifecycles: [appointmentLifecycle],
  afterMove: (body, { at }) => ({ ...body, lastUpdate: formatInstant(at) }),
  // A visit that took place stays `confirmed`.
  mirror: { closesAt: (body) => parseInstant((body as Appointment).validFor.endDateTime) },
  links: { move: { method: 'PATCH' }, cancel: { method: 'PATCH' } },
};

export const slotSearchKind: ResourceKind<SlotSearch, null, typeof slotSearchLifecycle, 'searchTimeSlot'> = {
  name: 'searchTimeSlot',
  path: `${APPOINTMENT_API}/searchTimeSlot`,
  eventKey: 'searchTimeSlot',
  statusField: 'status',
  table: slotSearches,
  lifecycles: [slotSearchLifecycle],
};
