// The text's picture of the lifecycle is lost, so each change of state is assumed from its table of states.
import { defineLifecycle, type Cause, type EventOf, type Move, type MoveSpec } from '../../base/lifecycle/lifecycle.ts';

export const NOTICES = {
  creation: 'appointmentCreationNotification',
  state: 'appointmentStateChangeNotification',
  reschedule: 'appointmentRescheduleNotification',
  category: 'appointmentCategoryChangeNotification',
  attributes: 'appointmentAttributeValueChangeNotification',
} as const;

const becomes = <To extends string, By extends Cause>(to: To, by: By, description: string) =>
  ({
    to,
    by,
    description,
    notifies: [NOTICES.state],
    assumed: true,
  }) as const;

const whileOpen = {
  cancel: becomes('cancelled', 'operator', 'The caller cancels it'),
  decline: becomes('cancelled', 'provider', 'The team does not confirm it, or withdraws'),
  reschedule: { by: 'operator', notifies: [NOTICES.reschedule], description: 'The caller picks another slot' },
  replan: { by: 'provider', notifies: [NOTICES.reschedule], description: 'The team moves it to another slot' },
  recategorise: { by: 'operator', notifies: [NOTICES.category], description: 'The caller changes its category' },
  amend: { by: 'operator', notifies: [NOTICES.attributes], description: 'The caller changes another attribute' },
} as const satisfies Record<string, MoveSpec>;

export const tmfAppointmentLifecycle = defineLifecycle(
  'tmf646Appointment',
  "An appointment of TM Forum's own API",
  {
    initialized: {
      validate: becomes('validated', 'operator', 'The caller records that every party has confirmed it'),
      confirm: becomes('validated', 'provider', 'The team confirms it'),
      ...whileOpen,
    },
    validated: {
      attend: becomes('attended', 'operator', 'The caller records that it went well'),
      complete: becomes('attended', 'provider', 'The team reports that it went well'),
      miss: becomes('missed', 'operator', 'The caller records that it went wrong'),
      fail: becomes('missed', 'provider', 'The team reports that it went wrong'),
      ...whileOpen,
    },
    attended: {},
    missed: {},
    cancelled: {},
  },
  [NOTICES.creation],
);

/** The moves with which a caller can take an appointment out of a state. */
export const exitsFrom = (state: string): Move<string, EventOf<typeof tmfAppointmentLifecycle>>[] =>
  tmfAppointmentLifecycle.states
    .flatMap(tmfAppointmentLifecycle.moves)
    .filter(({ by, from, to }) => by === 'operator' && from === state && to !== state);

export const hubLifecycle = defineLifecycle('hub', "A listener at TM Forum's hub", {
  registered: { unregister: { to: 'removed', by: 'operator', description: 'The caller removes it' } },
  removed: {},
});
