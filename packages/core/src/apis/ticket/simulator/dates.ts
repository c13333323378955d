// The provider moves a ticket's dates.
import { formatInstant, HOUR, toInstant } from '../../../base/calendar/time.ts';
import { coded } from '../../../base/wire/dictionary.ts';
import { dateTime, idOrNumber, struct } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import { complaintExit } from '../dictionaries/complaints.ts';
import { resolutionRisk } from '../dictionaries/faults.ts';
import { ticketKind } from '../kind.ts';
import { isComplaint, POSTPONED } from '../ticket-types.ts';
import { noteText, withAdditionalState, withNote } from './contents.ts';
import { futureDate, codeFor } from './input.ts';

export const dateEvents = [
  /**
   * Sets `appointmentDate`. If the visit ends after `expectedResolutionDate`, that date moves too.
   * @event troubleTicket scheduleVisit
   * @param start When the visit starts.
   * @param end When it ends. By default it lasts one slot.
   * @param text A note to add.
   */
  onEvent(
    ticketKind,
    'scheduleVisit',
    (work, ticket, { start, end, text }) => {
      const startDateTime = futureDate(work, 'start', start);
      const ends =
        end === undefined ? toInstant(start) + work.config.policy.calendar.slots.hours * HOUR : toInstant(end);
      if (ends <= toInstant(start)) throw new ControlError(400, 'The visit must end after it starts.');
      const body = {
        ...withNote(ticket.body, text, work.now),
        appointmentDate: { '@type': 'TimeSlot', startDateTime, endDateTime: formatInstant(ends) },
        expectedResolutionDate: formatInstant(Math.max(ends, toInstant(ticket.body.expectedResolutionDate))),
      };
      return work.step(ticketKind, ticket, 'scheduleVisit', { body });
    },
    struct({ start: dateTime }, { end: dateTime, text: noteText }),
  ),
  /**
   * The fault gets an `additionalState` with the code.
   * @event troubleTicket reportRisk
   * @param code A code of `dictionaries.resolutionRisk`.
   * @param until The new `expectedResolutionDate`.
   * @param text A note to add.
   */
  onEvent(
    ticketKind,
    'reportRisk',
    (work, ticket, { code, until, text }) => {
      const body = withAdditionalState(
        withNote(ticket.body, text, work.now),
        'Risk',
        codeFor(ticket.body, resolutionRisk, code),
      );
      return work.step(ticketKind, ticket, 'reportRisk', {
        body: { ...body, expectedResolutionDate: futureDate(work, 'until', until) },
      });
    },
    struct({ code: idOrNumber, until: dateTime }, { text: noteText }),
    () => resolutionRisk,
  ),
  /**
   * For an assist that is held, this sets the date of the repair.
   * @event troubleTicket postpone
   * @param until The new `expectedResolutionDate`.
   * @param text A note to add.
   */
  onEvent(
    ticketKind,
    'postpone',
    (work, ticket, { until, text }) => {
      const body = {
        ...withNote(ticket.body, text, work.now),
        expectedResolutionDate: futureDate(work, 'until', until),
      };
      return work.step(
        ticketKind,
        ticket,
        'postpone',
        isComplaint(body)
          ? { body: withAdditionalState(body, 'Changed', coded(complaintExit, POSTPONED)) }
          : { body, data: { ...ticket.data, repairDated: true } },
      );
    },
    struct({ until: dateTime }, { text: noteText }),
  ),
];
