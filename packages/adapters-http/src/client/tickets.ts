import type {
  CancelTicketTask,
  Slot,
  Ticket,
  TicketFilters,
  TicketPatch,
  TicketReceipt,
  TicketRequest,
} from '@mwdk/core';
import {
  CLASS_OF,
  getCancelAssist,
  getCancelFault,
  getTicket,
  noteOf,
  patchTicket,
  postCancelAssist,
  postCancelFault,
  postTicket,
  slotOf,
  type faultCancelReason,
  type NoteOptions,
} from '@mwdk/core/apis';
import { reference } from '@mwdk/core/wire';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { readAndPatch } from './read-and-patch.ts';
import { getter, lister, type Listing, type ListOptions } from './reading.ts';

/** A note's text, alone or with an author and a date. The default author is your operator id, and the default date is now. */
type Note = string | (Partial<NoteOptions> & Pick<NoteOptions, 'text'>);

export type RepairConfirmation = {
  /** Only a fault takes a note. A mass fault does not. */
  note?: Note;
};

export type RepairRefusal = RepairConfirmation & {
  /** Allows the next repair of a fault to lower the speed of the line. */
  acceptLowerSpeed?: boolean;
};

export type ComplaintAnswer = {
  note: Note;
  /** The ids of attachments to add. */
  attachments?: readonly string[];
};

export type FaultCancellation = {
  /** A code of `dictionaries.faultCancelReason`. Default 15001: the customer withdrew the fault. */
  reason?: keyof typeof faultCancelReason;
  description: string;
  note?: string;
};

export type AssistCancellation = {
  description: string;
};

export type TicketCalls = {
  /** Opens a ticket. The answer has little more than the id. Formal verification comes later, and may still reject it. */
  open(body: TicketRequest, options?: CallOptions): Promise<TicketReceipt>;
  /** Reads one ticket of any type. */
  get(id: string, options?: CallOptions): Promise<Ticket>;
  /**
   * Lists the tickets that match the filters.
   * @example
   * for await (const ticket of client.tickets.list({ ticketType: 'fault' })) console.log(ticket.status);
   */
  list(options?: TicketFilters & ListOptions): Listing<Ticket>;
  /** Closes a resolved fault or mass fault. */
  confirmRepair(id: string, details?: RepairConfirmation, options?: CallOptions): Promise<Ticket>;
  /** Returns a resolved fault or mass fault to the provider for another repair. */
  refuseRepair(id: string, details?: RepairRefusal, options?: CallOptions): Promise<Ticket>;
  /** Answers the provider's question about a complaint. */
  answer(id: string, answer: ComplaintAnswer, options?: CallOptions): Promise<Ticket>;
  /** Accepts the slot that the provider has proposed for an assist. */
  acceptSlot(id: string, options?: CallOptions): Promise<Ticket>;
  /** Moves the visit of an assist, or answers the provider's proposal with another slot. */
  moveSlot(id: string, slot: Slot, options?: CallOptions): Promise<Ticket>;
  /** Sends a merge patch that you have built yourself. The client adds the ticket's id and type. */
  update(id: string, changes: Omit<TicketPatch, 'id'>, options?: CallOptions): Promise<Ticket>;
  /** Asks to cancel a fault, and returns the cancel task. The outcome comes later: see `cancelFaultTasks.get`. */
  cancelFault(id: string, cancellation: FaultCancellation, options?: CallOptions): Promise<CancelTicketTask>;
  /** Asks to cancel an assist, and returns the cancel task. The outcome comes later: see `cancelAssistTasks.get`. */
  cancelAssist(id: string, cancellation: AssistCancellation, options?: CallOptions): Promise<CancelTicketTask>;
};

export type TicketCancelTaskCalls = {
  /** Reads the task that `tickets.cancelFault` or `tickets.cancelAssist` started. */
  get(id: string, options?: CallOptions): Promise<CancelTicketTask>;
};

export function ticketCalls(pipeline: Pipeline): TicketCalls {
  const revise = readAndPatch<Ticket, TicketPatch>(pipeline, getTicket, patchTicket);

  // A PATCH must name the ticket's type and repeat its earlier notes and attachments, so the ticket is read first.
  const patch = (id: string, changes: (ticket: Ticket) => Omit<TicketPatch, 'id'>, options?: CallOptions) =>
    revise(
      id,
      (ticket) => ({ id, '@type': ticket['@type'], '@baseType': ticket['@baseType'], ...changes(ticket) }),
      options,
    );

  function withNote({ note: earlier = [] }: Ticket, note: Note | undefined) {
    if (note === undefined) return {};
    const {
      text,
      author = pipeline.operator,
      date = pipeline.now(),
    } = typeof note === 'string' ? { text: note } : note;
    return { note: [...earlier, noteOf({ text, author, date })] };
  }

  return {
    open: (body, options) => pipeline.send(postTicket, { body, impliedFields: { '@type': body?.['@type'] } }, options),
    get: getter(pipeline, getTicket),
    list: lister<Ticket, TicketFilters>(pipeline, getTicket),
    confirmRepair: (id, { note } = {}, options) =>
      patch(id, (ticket) => ({ status: 'closed', ...withNote(ticket, note) }), options),
    refuseRepair: (id, { note, acceptLowerSpeed } = {}, options) =>
      patch(
        id,
        (ticket) => ({ status: 'inprogress', lowerOptionAcceptance: acceptLowerSpeed, ...withNote(ticket, note) }),
        options,
      ),
    answer: (id, { note, attachments }, options) =>
      patch(
        id,
        (ticket) => ({
          ...withNote(ticket, note),
          attachment: attachments && [
            ...(ticket.attachment ?? []),
            ...attachments.map((each) => reference('Attachment', each)),
          ],
        }),
        options,
      ),
    acceptSlot: (id, options) => patch(id, ({ appointmentTimeSlot }) => ({ appointmentTimeSlot }), options),
    moveSlot: (id, slot, options) => patch(id, () => ({ appointmentTimeSlot: slotOf(slot) }), options),
    update: (id, changes, options) => patch(id, () => changes, options),
    cancelFault(id, { reason = '15001', description, note }, options) {
      const task = { '@type': 'CancelFaultTicketTask', '@baseType': 'ResourceTask', cancelReasonCode: reason };
      const body = { ...task, description, note, faultTicket: reference(CLASS_OF.fault, id) };
      return pipeline.send(postCancelFault, { body, impliedFields: body }, options);
    },
    cancelAssist(id, { description }, options) {
      const task = { '@type': 'CancelAssistTicketTask', '@baseType': 'ResourceTask' };
      const body = { ...task, description, assistTicket: reference(CLASS_OF.technicalAssist, id) };
      return pipeline.send(postCancelAssist, { body, impliedFields: body }, options);
    },
  };
}

export const cancelFaultTaskCalls = (pipeline: Pipeline): TicketCancelTaskCalls => ({
  get: getter(pipeline, getCancelFault),
});

export const cancelAssistTaskCalls = (pipeline: Pipeline): TicketCancelTaskCalls => ({
  get: getter(pipeline, getCancelAssist),
});
