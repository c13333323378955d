// What a PATCH of a ticket means. It is validated after the merge, so sending a field unchanged is never an error.
import { sameSlot, type Slot } from '../../base/calendar/calendar.ts';
import { toInstant } from '../../base/calendar/time.ts';
import { sameJson } from '../../base/wire/json.ts';
import { mergePatch } from '../../base/wire/merge-patch.ts';
import { TICKET_FIELDS, type Ticket, type TicketNote, type TicketPatch } from './codecs.ts';
import type { TicketEvent } from './machine.ts';
import { traitsOf, type TicketFamily } from './ticket-types.ts';

const attachmentIds = ({ attachment = [] }: Pick<Ticket, 'attachment'>) => attachment.map((each) => each.id);

const signature = ({ author, date, text }: TicketNote) => JSON.stringify([author, toInstant(date), text]);

/** Returns the notes of the first list that the second lacks. Two identical notes count as two. */
export function notesBeyond(notes: readonly TicketNote[] = [], others: readonly TicketNote[] = []): TicketNote[] {
  const unmatched = others.map(signature);
  return notes.filter((note) => {
    const at = unmatched.indexOf(signature(note));
    if (at >= 0) unmatched.splice(at, 1);
    return at < 0;
  });
}

/** Returns the slot that the ticket has after the patch, if it has one. */
export function slotAfter(
  { appointmentTimeSlot: stored }: Pick<Ticket, 'appointmentTimeSlot'>,
  { appointmentTimeSlot: sent }: TicketPatch,
): Slot | undefined {
  const { startDateTime = stored?.startDateTime, endDateTime = stored?.endDateTime }: Partial<Slot> = sent ?? {};
  return startDateTime && endDateTime ? { startDateTime, endDateTime } : undefined;
}

function movesSlot(ticket: Ticket, patch: TicketPatch): boolean {
  const slot = slotAfter(ticket, patch);
  return !slot || !sameSlot(slot, ticket.appointmentTimeSlot);
}

export function changedFields(ticket: Ticket, patch: TicketPatch): (keyof Ticket)[] {
  const sent: Partial<Record<keyof Ticket, unknown>> = patch;
  return TICKET_FIELDS.filter((field) => {
    if (sent[field] === undefined) return false;
    if (field === 'note') return notesBeyond(patch.note, ticket.note).length > 0;
    if (field === 'appointmentTimeSlot' && patch.appointmentTimeSlot) return movesSlot(ticket, patch);
    if (field === 'attachment') return !sameJson(attachmentIds(patch), attachmentIds(ticket));
    return !sameJson(mergePatch(ticket[field], sent[field]) ?? undefined, ticket[field]);
  });
}

type EventOfPatch = (ticket: Ticket, patch: TicketPatch) => TicketEvent | undefined;

const replyToRepair: EventOfPatch = ({ status }, patch) => {
  if (status !== 'resolved') return undefined;
  return patch.status === 'closed' ? 'confirm' : patch.status === 'inprogress' ? 'refuse' : undefined;
};

const EVENT_OF: Record<TicketFamily, EventOfPatch> = {
  fault: replyToRepair,
  outage: replyToRepair,
  complaint: ({ status, note }, patch) =>
    status === 'pending' && notesBeyond(patch.note, note).length > 0 ? 'answer' : undefined,
  assist(ticket, patch) {
    if (!patch.appointmentTimeSlot) return undefined;
    if (movesSlot(ticket, patch)) return 'moveSlot';
    return ticket.status === 'pending' ? 'acceptSlot' : undefined;
  },
};

/** Returns the operator's event that the patch stands for, or undefined if the patch makes no transition. */
export const eventOf: EventOfPatch = (ticket, patch) => {
  const traits = traitsOf(ticket);
  return traits && EVENT_OF[traits.family](ticket, patch);
};

/** Merges an accepted patch into the ticket. New notes are appended. The status is left for the machine to change. */
export function mergeTicket(ticket: Ticket, patch: TicketPatch): Ticket {
  const sent: Partial<Record<keyof Ticket, unknown>> = {
    ...patch,
    status: undefined,
    note: [...(ticket.note ?? []), ...notesBeyond(patch.note, ticket.note)],
  };
  return mergePatch(
    ticket,
    Object.fromEntries(changedFields(ticket, patch).map((field) => [field, sent[field]])),
  ) as Ticket;
}
