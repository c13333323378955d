// Formal verification. Offline the ticket has no id yet; in the simulator `params.id` names the stored one.
import { addCalendarDays, dayOf, toInstant } from '../../base/calendar/time.ts';
import { namedDocuments } from '../document/checks.ts';
import { mimeTypeOf, pagesOf, sizeOf, typeOf, type DocumentFact } from '../document/codecs.ts';
import { documentSpecifications, type DocumentSpecification } from '../document/specification.ts';
import { defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { valueOf } from '../../base/wire/common.ts';
import type { Dictionary } from '../../base/wire/dictionary.ts';
import { quote } from '../../base/wire/json.ts';
import { complaintRejection, financialComplaintRejection } from './dictionaries/complaints.ts';
import { ticketRejection } from './dictionaries/faults.ts';
import { faultHistoryOf, openTicketsOn, productsOnLines, tickets } from './table.ts';
import { isUnverified, productIdsOf, type Ticket, type TicketType } from './codecs.ts';
import { COMPLAINTS, onTypes, type Opening } from './rules/opening.ts';

const rejection = <Code extends string>(list: string, codes: Dictionary<Code>, code: Code, assumed = false) =>
  defineRule(`${list}-${code}`, codes[code].description, codes[code].gloss, {
    status: 202,
    code: Number(code),
    assumed,
  });
const rrFia = (code: keyof typeof ticketRejection, assumed?: boolean) =>
  rejection('RR-FIA', ticketRejection, code, assumed);

const ON_ONE_LINE = ['fault', 'technicalAssist'] as const;
const at = (hint: string, assumed?: boolean) => ({ pointer: '/relatedEntity', hint, assumed });
const byAge = (a: Ticket, b: Ticket) =>
  toInstant(a.creationDate) - toInstant(b.creationDate) || a.id.localeCompare(b.id, 'en', { numeric: true });

/** The open tickets on the line. Of two that both await verification, the earlier stands. */
function rivals(context: Opening, ...types: TicketType[]): Ticket[] {
  const ownId = context.param('id');
  const own = ownId === undefined ? undefined : context.one(tickets, ownId);
  return openTicketsOn(context, productIdsOf(context.body)).filter(
    (other) => types.includes(other.ticketType) && !(own && isUnverified(other) && byAge(other, own) >= 0),
  );
}

const blockedBy =
  (...types: TicketType[]) =>
  (context: Opening): Findings => {
    const counts = ({ status }: Ticket) => status !== 'planned' || context.policy.ticket.rejectBeforePlannedWork;
    const other = rivals(context, ...types).find(counts);
    return (
      other &&
      at(
        `Ticket ${other.id} (${other.ticketType}) on this line is ${other.status}. Wait until it ends.`,
        other.status === 'planned',
      )
    );
  };

/** The faults that qualify an assist: the latest that were closed, as many as the policy asks for. */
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
    limit !== undefined && dayOf(context.now) > limit && at(`An assist could follow the last fault until ${limit}.`)
  );
}

function checkCount(context: Opening): Findings {
  const [found, wanted] = [precedingFaults(context).length, context.policy.ticket.assist.precedingFaults];
  return found < wanted && at(`An assist needs ${wanted} closed faults on the line, and there are ${found}.`);
}

function checkExitCodes(context: Opening): Findings {
  const codes: readonly string[] = context.policy.ticket.assist.exitCodes;
  const unfit = precedingFaults(context).find(({ additionalState }) => !codes.includes(additionalState?.code ?? ''));
  return unfit && at(`Fault ${unfit.id} did not end with one of ${codes.join(', ')}.`);
}

/** Holds a mass fault's handover point against the line's services, where the inventory records one. */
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

const attachmentVerification = COMPLAINTS.flatMap((type) => {
  const [list, codes] =
    type === 'complaint' ? ['COMPLAINT', complaintRejection] : ['FINANCIAL-COMPLAINT', financialComplaintRejection];
  type Flaw = (document: DocumentFact, specification: DocumentSpecification | undefined) => string | false | undefined;
  const each = (code: keyof typeof codes, assumed: boolean, flawOf: Flaw, ifMissing?: string) =>
    onTypes([type], rejection(list, codes, code, assumed), (context) =>
      namedDocuments(context).flatMap(({ pointer, document }) => {
        const hint = document ? flawOf(document, context.one(documentSpecifications, typeOf(document))) : ifMissing;
        return hint ? [{ pointer, hint }] : [];
      }),
    );
  return [
    ...each('10004', false, () => false, 'You have no such attachment.'),
    ...each(
      '10005',
      true,
      (file, its) => !its?.suits.includes(type) && `A document of type ${typeOf(file)} does not suit this complaint.`,
    ),
    ...each(
      '10006',
      true,
      (file, its) =>
        its && !its.mimeTypes.some((format) => format === mimeTypeOf(file)) && `Attach ${its.mimeTypes.join(' or ')}.`,
    ),
    ...each(
      '10002',
      true,
      (file, its) => its && pagesOf(file) > its.maxPages && `Attach at most ${its.maxPages} pages.`,
    ),
    ...each(
      '10003',
      true,
      (file, its) => its && sizeOf(file) > its.maxBytes && `Attach at most ${its.maxBytes} bytes.`,
    ),
    ...each(
      '10001',
      false,
      ({ lifecycleState: state }) =>
        (state === 'failed' || state === 'deleted') && `The document is ${state}. Upload it again.`,
    ),
  ];
});

export const ticketVerification = [
  ...onTypes(ON_ONE_LINE, rrFia('2'), blockedBy('massFault', 'oiMassFault')),
  ...onTypes(ON_ONE_LINE, rrFia('21'), blockedBy('plannedWork')),
  ...onTypes(ON_ONE_LINE, rrFia('1'), blockedBy(...ON_ONE_LINE)),
  ...onTypes(['technicalAssist'], rrFia('9', true), checkInTime),
  ...onTypes(['technicalAssist'], rrFia('10', true), checkCount),
  ...onTypes(['technicalAssist'], rrFia('11', true), checkExitCodes),
  ...onTypes(['massFault'], rrFia('1001', true), checkRecorded('pduId', 'idPdu')),
  ...onTypes(['massFault'], rrFia('1002', true), checkRecorded('vlan2pdu', 'vlan2pdu')),
  ...attachmentVerification,
];
