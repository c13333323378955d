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
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, lister } from './reading.ts';
import { reviser } from './revising.ts';

/** A note's text, alone or with its author and date. They default to your operator id and the client's clock. */
type Note = string | (Partial<NoteOptions> & Pick<NoteOptions, 'text'>);

export function ticketVerbs(pipeline: Pipeline) {
  const get = getter<Ticket>(pipeline, getTicket);

  const revise = reviser<Ticket, TicketPatch>(pipeline, getTicket, patchTicket);

  /** A PATCH names the ticket's type and repeats its lists, so the ticket is read first. */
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
    tickets: {
      /** The 202 holds little more than the id. Formal verification comes later. */
      open: (body: TicketRequest, options?: CallOptions) => pipeline.send<TicketReceipt>(postTicket, { body }, options),
      get,
      list: lister<Ticket, TicketFilters>(pipeline, getTicket),
      /** Closes a resolved fault or mass fault. Only a fault takes a note. */
      confirmRepair: (id: string, { note }: { note?: Note } = {}, options?: CallOptions) =>
        patch(id, (ticket) => ({ status: 'closed', ...withNote(ticket, note) }), options),
      /** Sends a resolved fault or mass fault back to work. `acceptLowerSpeed` lets a fault's next repair slow the line. */
      refuseRepair: (
        id: string,
        { note, acceptLowerSpeed }: { note?: Note; acceptLowerSpeed?: boolean } = {},
        options?: CallOptions,
      ) =>
        patch(
          id,
          (ticket) => ({ status: 'inprogress', lowerOptionAcceptance: acceptLowerSpeed, ...withNote(ticket, note) }),
          options,
        ),
      /** Answers the question on a complaint. `attachments` are the ids of further attachments. */
      answer: (
        id: string,
        { note, attachments }: { note: Note; attachments?: readonly string[] },
        options?: CallOptions,
      ) =>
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
      /** Accepts the slot that the provider has proposed for an assist. */
      acceptSlot: (id: string, options?: CallOptions) =>
        patch(id, ({ appointmentTimeSlot }) => ({ appointmentTimeSlot }), options),
      /** Moves an assist's visit, or counters the provider's proposal. */
      moveSlot: (id: string, slot: Slot, options?: CallOptions) =>
        patch(id, () => ({ appointmentTimeSlot: slotOf(slot) }), options),
      /** Any other PATCH. The id and the type are added. */
      update: (id: string, changes: Omit<TicketPatch, 'id'>, options?: CallOptions) =>
        patch(id, () => changes, options),
      /** Gives the task, which ends later. The reason defaults to 15001, the customer withdrew the fault. */
      cancelFault: (
        id: string,
        {
          reason = '15001',
          description,
          note,
        }: { reason?: keyof typeof faultCancelReason; description: string; note?: string },
        options?: CallOptions,
      ) => {
        const task = { '@type': 'CancelFaultTicketTask', '@baseType': 'ResourceTask', cancelReasonCode: reason };
        const body = { ...task, description, note, faultTicket: reference(CLASS_OF.fault, id) };
        return pipeline.send<CancelTicketTask>(postCancelFault, { body }, options);
      },
      /** Gives the task, which ends later. */
      cancelAssist: (id: string, { description }: { description: string }, options?: CallOptions) => {
        const task = { '@type': 'CancelAssistTicketTask', '@baseType': 'ResourceTask' };
        const body = { ...task, description, assistTicket: reference(CLASS_OF.technicalAssist, id) };
        return pipeline.send<CancelTicketTask>(postCancelAssist, { body }, options);
      },
    },
    cancelFaultTasks: { get: getter<CancelTicketTask>(pipeline, getCancelFault) },
    cancelAssistTasks: { get: getter<CancelTicketTask>(pipeline, getCancelAssist) },
  };
}
