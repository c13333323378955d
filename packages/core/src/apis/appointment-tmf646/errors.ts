// The specification says only "4xx", so the ids, statuses and codes are ours. `assumed` marks a rule whose condition is
// also a guess.
import { defineRule } from '../../base/rulebook/rule.ts';

const error = (status: number, code: number, id: string, message: string, summary: string, assumed = false) =>
  defineRule(id, message, summary, { status, code, assumed });

export const errors = {
  startPast: error(
    422,
    102,
    'TmfStartInFuture',
    'startDate must not be in the past',
    'The period starts in the future.',
  ),
  endPast: error(422, 102, 'TmfEndInFuture', 'endDate must not be in the past', 'The period ends in the future.'),
  order: error(422, 101, 'TmfPeriod', 'endDate must be superior to startDate', 'The period starts before it ends.'),
  noSlot: error(
    422,
    120,
    'TmfSlotOffered',
    'the period is not a slot of the calendar',
    'The period is a slot of the grid, on a working day that the calendar reaches.',
    true,
  ),
  booked: error(409, 119, 'TmfSlotFree', 'appointment on a slot already booked', 'The slot has room.'),
  lifecycle: error(
    409,
    110,
    'TmfLifecycle',
    'state lifecycle is not respected',
    'An appointment starts as initialized, and changes only as its lifecycle allows.',
  ),
  alarm: error(
    400,
    24,
    'TmfAlarmAction',
    'Invalid body field: /alarmAction',
    'With alarm false there is no alarmAction.',
  ),
  readOnly: error(
    400,
    24,
    'TmfPatchableFields',
    'Invalid body field: <field>',
    "A PATCH changes only patchable attributes: not the address, the customer, or an attachment's description.",
  ),
  unknown: error(404, 60, 'TmfAppointmentExists', 'Resource not found', 'The appointment to reschedule exists.'),
  query: error(
    400,
    28,
    'TmfQuery',
    'Invalid query-string parameter value: <name>',
    'Filters and fields name attributes of an appointment, and a date is compared with a date.',
  ),
  listenerQuery: error(
    400,
    24,
    'TmfListenerQuery',
    'Invalid body field: /query',
    "A listener's query picks among the five types of notification.",
    true,
  ),
  listenerTaken: error(
    409,
    130,
    'TmfListenerRoom',
    'the listener cannot be registered',
    'The listener is not registered yet, and the hub has room for it.',
    true,
  ),
};
