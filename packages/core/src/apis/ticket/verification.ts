// Formal verification of tickets. In `validate` the ticket has no id yet. In the simulator, `params.id` is its id.
import { addCalendarDays, dayOf, toInstant } from '../../base/calendar/time.ts';
import { defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { valueOf } from '../../base/wire/common.ts';
import type { Dictionary } from '../../base/wire/dictionary.ts';
import { quote } from '../../base/wire/json.ts';
import { mimeTypeOf, pagesOf, sizeOf, typeOf, type DocumentFact } from '../document/codecs.ts';
import { namedDocuments } from '../document/rules/references.ts';
import { documentSpecifications, type DocumentSpecification } from '../document/specification.ts';
import { isUnverified, productIdsOf, type Ticket } from './codecs.ts';
import { complaintRejection, financialComplaintRejection } from './dictionaries/complaints.ts';
import { ticketRejection } from './dictionaries/faults.ts';
import { onTypes, type Opening } from './rules/opening.ts';
import { faultHistoryOf, openTicketsOn, productsOnLines, tickets } from './table.ts';
import {
  COMPLAINT_TYPES,
  OPERATOR_TYPES,
  TICKET_TYPES,
  traitsOf,
  type ComplaintType,
  type TicketTraits,
} from './ticket-types.ts';

const rejection = <Code extends string>(list: string, codes: Dictionary<Code>, code: Code, assumed = false) =>
  defineRule(`${list}-${code}`, codes[code].description, codes[code].gloss, {
    status: 202,
    code: Number(code),
    assumed,
  });
const rrFia = (code: keyof typeof ticketRejection, assumed?: boolean) =>
  rejection('RR-FIA', ticketRejection, code, assumed);

const onProducts = (hint: string, assumed?: boolean) => ({ pointer: '/relatedEntity', hint, assumed });
const byAge = (a: Ticket, b: Ticket) =>
  toInstant(a.creationDate) - toInstant(b.creationDate) || a.id.localeCompare(b.id, 'en', { numeric: true });

/** Returns the other open tickets on the line. If two tickets await verification, only the earlier blocks the other. */
function otherOpenTickets(context: Opening): Ticket[] {
  const ownId = context.param('id');
  const own = ownId === undefined ? undefined : context.one(tickets, ownId);
  return openTicketsOn(context, productIdsOf(context.body)).filter(
    (other) => !(own && isUnverified(other) && byAge(other, own) >= 0),
  );
}

/** Binds an RR-FIA code that rejects a ticket because another one is open on its line. */
const blockedWith = (code: NonNullable<TicketTraits['blocksWith']>) =>
  onTypes(
    OPERATOR_TYPES.filter((type) => code in TICKET_TYPES[type].rejections),
    rrFia(code),
    (context) => {
      const blocks = (ticket: Ticket) =>
        traitsOf(ticket)?.blocksWith === code &&
        (ticket.status !== 'planned' || context.policy.ticket.rejectBeforePlannedWork);
      const other = otherOpenTickets(context).find(blocks);
      return (
        other &&
        onProducts(
          `Ticket ${other.id} (${other.ticketType}) on this line is ${other.status}. Wait until it ends.`,
          other.status === 'planned',
        )
      );
    },
  );

/** Returns the line's latest closed faults, as many as the policy requires before an assist. */
function precedingFaults(context: Opening): Ticket[] {
  const wanted = context.policy.ticket.assist.precedingFaults;
  if (wanted === 0) return [];
  const history = faultHistoryOf(context, productIdsOf(context.body));
  return history
    .filter(({ status }) => status === 'closed')
    .sort(byAge)
    .slice(-wanted);
}

function checkInTime(context: Opening<'technicalAssist'>): Findings {
  if (toInstant(context.body.appointmentTimeSlot.startDateTime) < context.now)
    return { pointer: '/appointmentTimeSlot', hint: 'The slot has begun already. Take a later one.' };
  const last = precedingFaults(context).at(-1);
  const limit =
    last && addCalendarDays(last.resolutionDate ?? last.lastUpdate, context.policy.ticket.assist.withinDays);
  return (
    limit !== undefined &&
    dayOf(context.now) > limit &&
    onProducts(`An assist could follow the last fault until ${limit}.`)
  );
}

function checkCount(context: Opening): Findings {
  const [found, wanted] = [precedingFaults(context).length, context.policy.ticket.assist.precedingFaults];
  return found < wanted && onProducts(`An assist needs ${wanted} closed faults on the line, and there are ${found}.`);
}

function checkExitCodes(context: Opening): Findings {
  const codes: readonly string[] = context.policy.ticket.assist.exitCodes;
  const unfit = precedingFaults(context).find(({ additionalState }) => !codes.includes(additionalState?.code ?? ''));
  return unfit && onProducts(`Fault ${unfit.id} did not end with one of ${codes.join(', ')}.`);
}

/** Compares a mass fault's handover point with the one that the inventory records for the line, if it records any. */
const checkRecorded =
  (field: 'pduId' | 'vlan2pdu', characteristic: string) =>
  (context: Opening<'massFault'>): Findings => {
    const sent = context.body[field];
    if (sent === undefined) return undefined;
    const recorded = productsOnLines(context, productIdsOf(context.body)).flatMap(
      (product) => valueOf(product.characteristic, characteristic) ?? [],
    );
    return (
      recorded.length > 0 &&
      !recorded.includes(sent) && {
        pointer: `/${field}`,
        hint: `The line has ${recorded.map((each) => quote(each)).join(' and ')}, not ${quote(sent)}.`,
      }
    );
  };

/** The dictionary of each complaint's rejections, and the prefix of their rules' ids. */
const ATTACHMENT_REJECTIONS = {
  complaint: ['COMPLAINT', complaintRejection],
  financialComplaint: ['FINANCIAL-COMPLAINT', financialComplaintRejection],
} as const satisfies Record<ComplaintType, unknown>;

const attachmentVerification = COMPLAINT_TYPES.flatMap((type) => {
  const [list, codes] = ATTACHMENT_REJECTIONS[type];
  type Check = (document: DocumentFact, specification: DocumentSpecification | undefined) => string | false | undefined;
  const onAttachments = (code: keyof typeof codes, assumed: boolean, check: Check, ifMissing?: string) =>
    onTypes([type], rejection(list, codes, code, assumed), (context) =>
      namedDocuments(context).flatMap(({ pointer, document }) => {
        const hint = document ? check(document, context.one(documentSpecifications, typeOf(document))) : ifMissing;
        return hint ? [{ pointer, hint }] : [];
      }),
    );
  return [
    ...onAttachments('10004', false, () => false, 'You have no such attachment.'),
    ...onAttachments(
      '10005',
      true,
      (file, specification) =>
        !specification?.suits.includes(type) && `A document of type ${typeOf(file)} does not suit this complaint.`,
    ),
    ...onAttachments(
      '10006',
      true,
      (file, specification) =>
        specification &&
        !specification.mimeTypes.some((format) => format === mimeTypeOf(file)) &&
        `Attach ${specification.mimeTypes.join(' or ')}.`,
    ),
    ...onAttachments(
      '10002',
      true,
      (file, specification) =>
        specification && pagesOf(file) > specification.maxPages && `Attach at most ${specification.maxPages} pages.`,
    ),
    ...onAttachments(
      '10003',
      true,
      (file, specification) =>
        specification && sizeOf(file) > specification.maxBytes && `Attach at most ${specification.maxBytes} bytes.`,
    ),
    ...onAttachments(
      '10001',
      false,
      ({ lifecycleState: state }) =>
        (state === 'failed' || state === 'deleted') && `The document is ${state}. Upload it again.`,
    ),
  ];
});

export const ticketVerification = [
  ...blockedWith('2'),
  ...blockedWith('21'),
  ...blockedWith('1'),
  ...onTypes(['technicalAssist'], rrFia('9', true), checkInTime),
  ...onTypes(['technicalAssist'], rrFia('10', true), checkCount),
  ...onTypes(['technicalAssist'], rrFia('11', true), checkExitCodes),
  ...onTypes(['massFault'], rrFia('1001', true), checkRecorded('pduId', 'idPdu')),
  ...onTypes(['massFault'], rrFia('1002', true), checkRecorded('vlan2pdu', 'vlan2pdu')),
  ...attachmentVerification,
];
