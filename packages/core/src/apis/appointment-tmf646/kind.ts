import { formatInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import {
  listeners,
  normaliseState,
  REGISTERED,
  tmfAppointments,
  type HubListener,
  type TmfAppointment,
} from './codecs.ts';
import { hubLifecycle, NOTICES, tmfAppointmentLifecycle } from './machine.ts';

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

export const hubKind: ResourceKind<HubListener, null, typeof hubLifecycle, 'hub'> = {
  name: 'hub',
  path: `${TMF_API}/hub`,
  eventKey: 'hub',
  statusField: 'state',
  table: listeners,
  lifecycles: [hubLifecycle],
  // The wire shows no state, and only a registered listener is ever shown.
  stateOf: ({ id, state }) => (id !== undefined && state === undefined ? REGISTERED : undefined),
  links: { unregister: { method: 'DELETE' } },
};
