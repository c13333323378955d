// The rules of PATCH troubleTicket.
import { toInstant } from '../../../base/calendar/time.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { hasType } from '../../../base/rulebook/operation.ts';
import { binder, defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { withinLimits } from '../../../base/rulebook/shared-rules.ts';
import { overgrowth } from '../../../base/wire/growth.ts';
import { quote } from '../../../base/wire/json.ts';
import * as documents from '../../document/rules/references.ts';
import { isOpen, type Ticket, type TicketPatch, type TicketStatus, type TicketType } from '../codecs.ts';
import { changedFields, eventOf, mergeTicket, notesBeyond } from '../patch.ts';
import { CLASS_OF, COMPLAINT_TYPES, isComplaint, traitsOf } from '../ticket-types.ts';
import { checkLead, checkNotice, checkSlot, checkVersion } from './checks.ts';
import { checkReferences, ticketReferences } from './references.ts';
import * as validator from './validators.ts';

type Patching = RuleContext<TicketPatch, Ticket>;
const { onRequest } = binder<Patching>();

const whenClassOf = (type: TicketType) => ({
  when: {
    text: `@type or @baseType is ${CLASS_OF[type]}`,
    holds: (context: Patching) =>
      hasType(context.body['@type'] === undefined ? context.current : context.body, CLASS_OF[type]),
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

/** The lead time applies to a slot that the operator picks. A proposed slot may be accepted until it begins. */
function checkSlotNotTooSoon(context: Patching): Findings {
  const { body, current } = context;
  const [slot, event] = [body.appointmentTimeSlot, eventOf(current, body)];
  if (!slot || !event) return undefined;
  return (event === 'moveSlot' || toInstant(slot.startDateTime) <= context.now) && checkLead(slot, context);
}

function checkMoveNotTooLate(context: Patching): Findings {
  const { body, current } = context;
  // Answering the provider's proposal is never too late.
  if (current.status === 'pending' || !current.appointmentTimeSlot || eventOf(current, body) !== 'moveSlot')
    return undefined;
  return checkNotice(current.appointmentTimeSlot, context);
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

function checkMove({ body, current }: Patching): Findings {
  const [changed, event] = [changedFields(current, body), eventOf(current, body)];
  if (changed.length === 0) return undefined;
  if (isComplaint(current)) {
    if (current.status === 'resolved' || !isOpen(current))
      return { pointer: '/id', hint: `The complaint is ${current.status}, and takes no more changes.`, assumed: true };
    return (
      current.status === 'pending' && !event && { pointer: '/note', hint: 'Add a note that answers the question.' }
    );
  }
  if (current.status !== 'resolved') return undefined;
  if (changed.includes('status') && !event)
    return { pointer: '/status', hint: 'Send closed to confirm the repair, or inprogress to refuse it.' };
  if (changed.includes('lowerOptionAcceptance') && event !== 'refuse')
    return { pointer: '/lowerOptionAcceptance', hint: 'Consent to a lower speed goes with "status": "inprogress".' };
  const other = changed.find((field) => field !== 'status');
  return (
    traitsOf(current)?.operator?.confirmsWithStatusOnly &&
    event === 'confirm' &&
    other && { pointer: `/${other}`, hint: 'Confirming a mass fault changes only its status.' }
  );
}

function checkLists({ body, current }: Patching): Findings {
  const lost = (current.attachment ?? []).find(({ id }) => body.attachment?.every((each) => each.id !== id));
  if (lost)
    return {
      pointer: '/attachment',
      hint: `Send the earlier attachments too: ${quote(lost.id)} is missing.`,
      assumed: true,
    };
  const needsAllNotes = traitsOf(current)?.operator?.refusesWithAllNotes && eventOf(current, body) === 'refuse';
  return (
    needsAllNotes &&
    body.note &&
    notesBeyond(current.note, body.note).length > 0 && {
      pointer: '/note',
      hint: 'Send all the earlier notes along with the new one.',
    }
  );
}

export const patchRules = [
  onRequest(ticketReferences, ({ body: { attachment } }) => checkReferences({ attachment })),
  onRequest(validator.troubleTicketMwd, ({ current }) => checkVersion(current, '/id')),
  onRequest(validator.faultCaseExists, checkTypeAndStatus('fault', 'resolved'), whenClassOf('fault')),
  onRequest(validator.massFaultCaseExists, checkTypeAndStatus('massFault', 'resolved'), whenClassOf('massFault')),
  onRequest(validator.assistCaseExists, checkTypeAndStatus('technicalAssist', 'inprogress', 'pending'), assist),
  onRequest(
    validator.appointmentTimeSlot,
    (facts) => facts.body.appointmentTimeSlot && checkSlot(facts.body.appointmentTimeSlot, facts),
    assist,
  ),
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
];
