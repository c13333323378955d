import { formatInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { normaliseState, tmfAppointments, type TmfAppointment } from './codecs.ts';
import { NOTICES, tmfAppointmentLifecycle } from './machine.ts';

export const TMF_API = '/api';

const patch = { method: 'PATCH' };

export const tmfAppointmentKind: ResourceKind<TmfAppointment, null, typeof tmfAppointmentLifecycle, 'appointment'> = {
  name: 'appointment',
  path: `${TMF_API}/appointment`,
  eventKey: 'appointment',
  statusField: 'state',
  table: tmfAppointments,
  lifecycles: [tmfAppointmentLifecycle],
  stateOf: ({ state }) => tmfAppointmentLifecycle.states.find((each) => each === normaliseState(state)),
  partialIn: [NOTICES.state, NOTICES.reschedule, NOTICES.category, NOTICES.attributes],
  alsoIn: (eventType) => (eventType === NOTICES.reschedule ? ['href', 'startDate', 'endDate'] : ['href']),
  afterMove: (body, { at }) => ({ ...body, lastUpdate: formatInstant(at) }),
  links: {
    validate: patch,
    cancel: patch,
    attend: patch,
    miss: patch,
    reschedule: patch,
    recategorise: patch,
    amend: patch,
  },
};
