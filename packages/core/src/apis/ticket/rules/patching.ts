// The rules of PATCH troubleTicket.
import * as E from 'fp-ts/lib/Either.js';
import { toInstant } from '../../../base/calendar/time.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { MissingFact } from '../../../base/rulebook/facts.ts';
import { hasType } from '../../../base/rulebook/operation.ts';
import { binder, defineRule, defineWarning, type Finding, type Findings } from '../../../base/rulebook/rule.ts';
import { withinLimits } from '../../../base/rulebook/shared-rules.ts';
import { decode } from '../../../base/wire/decode.ts';
import { overgrowth } from '../../../base/wire/growth.ts';
import { quote } from '../../../base/wire/json.ts';
import * as documents from '../../document/rules/references.ts';
import { isOpen, type Ticket, type TicketPatch, type TicketStatus, type TicketType } from '../codecs.ts';
import { note } from '../parts.ts';
import { changedFields, eventOf, mergeTicket, notesBeyond, slotAfter } from '../patch.ts';
import { CLASS_OF, COMPLAINT_TYPES, isComplaint, OPERATOR_TYPES, TICKET_TYPES, traitsOf } from '../ticket-types.ts';
import { assistOnWorkingDay, checkLead, checkNoHoliday, checkNotice, checkSlot, checkVersion } from './checks.ts';
import { checkReferences, ticketReferences } from './references.ts';
import * as validator from './validators.ts';

type Patching = RuleContext<TicketPatch, Ticket>;
const { onRequest } = binder<Patching>();

function storedTicket(context: Patching): Ticket | undefined {
  try {
    return context.current;
  } catch (thrown) {
    if (thrown instanceof MissingFact) return undefined;
    throw thrown;
  }
}

/**
 * The patch is judged after the merge, so the stored ticket's type selects the validators. A type that the patch names
 * selects them too. If the stored ticket is not given, that type is all there is to go by.
 */
function isOfType(context: Patching, type: TicketType): boolean {
  const { body } = context;
  if (hasType(body, CLASS_OF[type])) return true;
  const ticket = OPERATOR_TYPES.some((other) => hasType(body, CLASS_OF[other]))
    ? storedTicket(context)
    : context.current;
  return ticket !== undefined && traitsOf(ticket) === TICKET_TYPES[type];
}

const whenClassOf = (type: TicketType) => ({
  when: {
    text: `@type or @baseType is ${CLASS_OF[type]}`,
    holds: (context: Patching) => isOfType(context, type),
  },
});
const assist = whenClassOf('technicalAssist');

const checkTypeAndStatus =
  (type: TicketType, ...statuses: TicketStatus[]) =>
  ({ body, current }: Patching): Findings => {
    if (body.id !== current.id)
      return { pointer: '/id', hint: `The id must be that of the path, ${quote(current.id)}.` };
    if (current.ticketType !== type) return { pointer: '/@type', hint: `The ticket is a ${current['@type']}.` };
    return (
      !statuses.includes(current.status) && {
        pointer: '/id',
        hint: `The ticket is ${current.status}. It takes a PATCH only when ${statuses.join(' or ')}.`,
      }
    );
  };

const checkSlotOfPatch =
  (check: typeof checkSlot) =>
  (context: Patching): Findings => {
    const { body } = context;
    const slot = body.appointmentTimeSlot && (slotAfter({}, body) ?? slotAfter(context.current, body));
    return slot && check(slot, context);
  };

/** The provider's own proposal fails this validator only once it has begun. See `checkProposalAnswered`. */
function checkSlotNotTooSoon(context: Patching): Findings {
  const { body, current } = context;
  const slot = slotAfter(current, body);
  if (!slot) return undefined;
  const isProposal = current.status === 'pending' && eventOf(current, body) !== 'moveSlot';
  return (!isProposal || toInstant(slot.startDateTime) <= context.now) && checkLead(slot, context);
}

function checkMoveNotTooLate(context: Patching): Findings {
  const { status, appointmentTimeSlot } = context.current;
  return status !== 'pending' && appointmentTimeSlot && checkNotice(appointmentTimeSlot, context);
}

/** The timing validators make no exception for an answer to a proposal, but the process gives that answer no deadline. */
function checkProposalAnswered(context: Patching): Findings {
  const { status, appointmentTimeSlot: proposal } = context.current;
  return (
    status === 'pending' &&
    proposal &&
    checkNotice(proposal, context) && {
      pointer: '/appointmentTimeSlot',
      hint: 'Answer a proposal as early as you would have to move its visit: the service may refuse a later answer.',
    }
  );
}

/** A patch repeats the earlier notes, and the provider's may be longer than the operator's. So only new ones are limited. */
function checkNewNotes(context: Patching): Findings {
  const { note: sent = [] } = context.body;
  if (sent.every((each) => note.is(each))) return undefined;
  return notesBeyond(sent, context.current.note).flatMap((each) => {
    const result = decode(note, each);
    return (E.isLeft(result) ? result.left : []).map(({ pointer: field, hint }) => {
      const pointer = `/note/${sent.indexOf(each)}${field}`;
      return { pointer, values: [pointer], hint };
    });
  });
}

/** Defines a rule for something that the specification forbids without naming a validator. */
const unnamedRule = (id: string, summary: string, assumed = false) =>
  defineRule(id, 'Błąd funkcjonalny', summary, { assumed });

function checkFields({ body, current }: Patching): Findings {
  const changeable = traitsOf(current)?.operator?.changeable;
  if (!changeable)
    return { pointer: '', hint: `The provider keeps a ticket of type ${current.ticketType}: it takes no PATCH.` };
  // A patch that answers a question or settles a slot may also send the status that results from it.
  const sendsResultingStatus = eventOf(current, body) !== undefined && body.status === 'inprogress';
  return changedFields(current, body)
    .filter((field) => !changeable.includes(field) && !(field === 'status' && sendsResultingStatus))
    .map((field) => ({
      pointer: `/${field}`,
      hint: `${field} cannot be changed. This ticket takes: ${changeable.join(', ')}.`,
    }));
}

/** Returns a finding if the ticket waits for the operator, and the patch does not end the wait. */
function checkAwaited(ticket: Ticket, patch: TicketPatch): Finding | undefined {
  const awaits = traitsOf(ticket)?.operator?.awaits;
  if (awaits?.status !== ticket.status || eventOf(ticket, patch)) return undefined;
  const pointer = `/${awaits.field}`;
  return { pointer, values: [pointer], hint: awaits.hint };
}

function checkMove({ body, current }: Patching): Findings {
  const [changed, event] = [changedFields(current, body), eventOf(current, body)];
  if (changed.length === 0) return undefined;
  const awaited = checkAwaited(current, body);
  if (isComplaint(current)) {
    if (current.status === 'resolved' || !isOpen(current))
      return { pointer: '/id', hint: `The complaint is ${current.status}, and takes no more changes.`, assumed: true };
    return awaited;
  }
  if (current.status !== 'resolved') return undefined;
  if (changed.includes('status') && awaited) return awaited;
  if (changed.includes('lowerOptionAcceptance') && event !== 'refuse')
    return { pointer: '/lowerOptionAcceptance', hint: 'Consent to a lower speed goes with "status": "inprogress".' };
  const other = changed.find((field) => field !== 'status');
  return (
    traitsOf(current)?.operator?.confirmsWithStatusOnly &&
    event === 'confirm' &&
    other && { pointer: `/${other}`, hint: 'Confirming a mass fault changes only its status.' }
  );
}

const needsAllNotes = (ticket: Ticket, patch: TicketPatch) =>
  traitsOf(ticket)?.operator?.refusesWithAllNotes && eventOf(ticket, patch) === 'refuse';

const checkNotesRepeated = (ticket: Ticket, patch: TicketPatch): Findings =>
  patch.note &&
  notesBeyond(ticket.note, patch.note).length > 0 && {
    pointer: '/note',
    hint: 'Send all the earlier notes along with the new one.',
  };

function checkLists({ body, current }: Patching): Findings {
  const lost = (current.attachment ?? []).find(({ id }) => body.attachment?.every((each) => each.id !== id));
  if (lost)
    return {
      pointer: '/attachment',
      hint: `Send the earlier attachments too: ${quote(lost.id)} is missing.`,
      assumed: true,
    };
  return needsAllNotes(current, body) && checkNotesRepeated(current, body);
}

const newNotes = defineRule(
  'TicketNewNotes',
  'Nieprawidłowa wartość pola zasobu: <pole>',
  'The author and the text of a note that the patch adds have 1 to 2048 characters.',
  { status: 400, code: 24 },
);
const notesRepeated = defineWarning(
  'TicketNotesRepeated',
  'Błąd funkcjonalny',
  'A list of notes repeats the earlier ones, because a merge patch replaces the whole list.',
);
const awaitedField = defineWarning(
  'TicketPatchAnswers',
  'Brak wymaganego pola zasobu: <pole>',
  'A patch of a ticket that waits for the operator has the status, the new note or the slot that it waits for.',
  { status: 400, code: 23 },
);
const proposalAnswered = defineWarning(
  'ProposalAnsweredInTime',
  'Brak możliwości zmiany terminu umówienia',
  "The provider's proposal of a slot is answered while a visit in that slot could still be moved.",
);

export const patchRules = [
  onRequest(newNotes, checkNewNotes),
  onRequest(ticketReferences, ({ body: { attachment } }) => checkReferences({ attachment })),
  onRequest(validator.troubleTicketMwd, ({ current }) => checkVersion(current, '/id')),
  onRequest(validator.faultCaseExists, checkTypeAndStatus('fault', 'resolved'), whenClassOf('fault')),
  onRequest(validator.massFaultCaseExists, checkTypeAndStatus('massFault', 'resolved'), whenClassOf('massFault')),
  onRequest(validator.assistCaseExists, checkTypeAndStatus('technicalAssist', 'inprogress', 'pending'), assist),
  onRequest(validator.appointmentTimeSlot, checkSlotOfPatch(checkSlot), assist),
  onRequest(validator.minAppointmentTimeSlot, checkSlotNotTooSoon, assist),
  onRequest(validator.minAppointmentTimeSlotChange, checkMoveNotTooLate, assist),
  ...COMPLAINT_TYPES.flatMap((type) => [
    onRequest(
      documents.documentsAndAttachmentsLimitWdr,
      documents.checkDocumentsAndAttachmentsLimitWdr,
      whenClassOf(type),
    ),
    onRequest(
      documents.documentsAndAttachmentsWdr,
      (facts) => documents.checkDocumentsAndAttachmentsWdr(facts, type),
      whenClassOf(type),
    ),
    onRequest(
      documents.documentsAndAttachments,
      (facts) => documents.checkDocumentsAndAttachments(facts, type),
      whenClassOf(type),
    ),
  ]),
  onRequest(
    unnamedRule(
      'TicketFieldsChangeable',
      'The operator opened the ticket, and the patch changes only what its type allows.',
    ),
    checkFields,
  ),
  onRequest(unnamedRule('TicketPatchFits', 'The patch is one that the ticket takes in its present status.'), checkMove),
  onRequest(
    unnamedRule('TicketListsWhole', "A patch drops no attachment, and refusing a fault's repair drops no note."),
    checkLists,
  ),
  onRequest(withinLimits, ({ current, body }) => overgrowth(current, mergeTicket(current, body))),
  // These two leave out what TicketPatchFits and TicketListsWhole refuse.
  onRequest(awaitedField, (context) => !checkMove(context) && checkAwaited(context.current, context.body)),
  onRequest(notesRepeated, ({ current, body }) => !needsAllNotes(current, body) && checkNotesRepeated(current, body)),
  onRequest(proposalAnswered, checkProposalAnswered, assist),
  onRequest(assistOnWorkingDay, checkSlotOfPatch(checkNoHoliday), assist),
];
