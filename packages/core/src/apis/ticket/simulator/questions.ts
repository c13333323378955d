// What the provider asks of the operator: an answer to a question, or consent to a slot.
import { formatInstant, HOUR, toInstant } from '../../../base/calendar/time.ts';
import { dateTime, struct } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import { ticketKind } from '../kind.ts';
import { checkLead, checkNoHoliday, checkSlot } from '../rules/checks.ts';
import type { StoredTicket } from '../stored.ts';
import { files, withFiles } from './attachments.ts';
import { expectedFrom, noteText, withNote } from './contents.ts';
import { reachableInstant } from './input.ts';

const informationRequest = ({ id }: StoredTicket, fieldPath: string) => ({
  fieldPath,
  resourcePath: `TroubleTicketManagement/v2/TroubleTicket/${id}`,
});

export const questionEvents = [
  /**
   * The complaint is `pending` until the operator answers.
   * @event troubleTicket requestInformation
   * @param text The question. It is added as a note.
   * @param attach Text files, as `[{ name, text }]`. The operator downloads them as documents.
   */
  onEvent(
    ticketKind,
    'requestInformation',
    async (work, ticket, { text, attach }) => {
      const question = ticket.body.note?.length ?? 0;
      return work.step(ticketKind, ticket, 'requestInformation', {
        body: withNote(await withFiles(work, ticket, attach), text, work.now),
        data: { ...ticket.data, question, escalatedAt: undefined },
        request: informationRequest(ticket, `quest=note[${question}]`),
      });
    },
    struct({ text: noteText }, { attach: files }),
  ),
  onEvent(ticketKind, 'escalate', (work, ticket) =>
    work.step(ticketKind, ticket, 'escalate', {
      data: { ...ticket.data, escalatedAt: work.now },
      request: informationRequest(ticket, `escalation=note[${ticket.data.question ?? 0}]`),
    }),
  ),
  /**
   * The assist is `pending` until the operator accepts the slot or moves it.
   * @event troubleTicket proposeSlot
   * @param start When the proposed slot starts.
   * @param text A note to add.
   */
  onEvent(
    ticketKind,
    'proposeSlot',
    (work, ticket, { start, text }) => {
      const { policy, calendar } = work.config;
      const appointmentTimeSlot = {
        '@type': 'TimeSlot',
        startDateTime: formatInstant(reachableInstant('start', start)),
        endDateTime: formatInstant(toInstant(start) + policy.calendar.slots.hours * HOUR),
      };
      // The operator could not accept a slot that fails these checks, so the provider may not propose one.
      const facts = { policy, calendar, now: work.now };
      const finding =
        checkSlot(appointmentTimeSlot, facts) ??
        checkNoHoliday(appointmentTimeSlot, facts) ??
        checkLead(appointmentTimeSlot, facts);
      if (finding) throw new ControlError(400, finding.hint);
      const body = { ...withNote(ticket.body, text, work.now), appointmentTimeSlot };
      return work.step(ticketKind, ticket, 'proposeSlot', {
        body: { ...body, expectedResolutionDate: expectedFrom(work.now, body, policy) },
        request: informationRequest(ticket, 'accept=appointmentTimeSlot'),
      });
    },
    struct({ start: dateTime }, { text: noteText }),
  ),
];
