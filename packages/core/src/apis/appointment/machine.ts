import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';

export const appointmentLifecycle = defineLifecycle(
  'appointment',
  "A technician's visit",
  {
    confirmed: {
      move: { by: 'operator', guard: 'notUnderWay', description: 'The operator picks another slot' },
      cancel: {
        to: 'cancelled',
        by: 'operator',
        guard: 'unusedAndInTime',
        description: 'The operator cancels it, before an order uses it',
      },
      replan: {
        by: 'provider',
        notifies: ['AppointmentAttributeValueChangeNotification'],
        description: 'The technicians move it to another slot',
      },
      rebook: {
        to: 'failed',
        by: 'provider',
        notifies: ['AppointmentAttributeValueChangeNotification'],
        assumed: true,
        description: 'The technicians give it up and book a new visit',
      },
      release: { to: 'cancelled', by: 'provider', assumed: true, description: 'Its order ends before the visit' },
      fail: { to: 'failed', by: 'provider', assumed: true, description: 'The visit does not succeed' },
    },
    cancelled: {},
    failed: {},
  },
  ['AppointmentCreationNotification'],
);

// A search that finds nothing is refused and not stored, so `rejected` is never reached here.
export const slotSearchLifecycle = defineLifecycle('searchTimeSlot', 'A search for free slots', { done: {} });
