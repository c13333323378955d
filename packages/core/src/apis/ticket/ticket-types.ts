// Everything that differs between the types of ticket. A new type does not compile until it has a whole row here.
import { addDuration, HOUR, toInstant, type Instant } from '../../base/calendar/time.ts';
import { hasType } from '../../base/rulebook/operation.ts';
import type { Rule } from '../../base/rulebook/rule.ts';
import { narrowed, type Dictionary } from '../../base/wire/dictionary.ts';
import type { Policy } from '../../registry/policy.ts';
import type { Ticket, TicketStatus, TicketType } from './codecs.ts';
import { complaintExit, complaintRejection, financialComplaintRejection } from './dictionaries/complaints.ts';
import { assistExit, faultExit, ticketRejection } from './dictionaries/faults.ts';
import { ticketLifecycles as lifecycles, type TicketEvent, type TicketLifecycle } from './machine.ts';
import * as validator from './rules/validators.ts';

type TicketPolicy = Policy['ticket'];

/** The types of one family share their handlers. An outage is a mass fault, whoever opened it, or planned work. */
export type TicketFamily = 'fault' | 'outage' | 'complaint' | 'assist';

export type CancelTaskName = 'cancelFaultTicketTask' | 'cancelAssistTicketTask';

/** What the operator must send to open a ticket, and what it may change later. */
interface OperatorTraits {
  /** The roles of `relatedParty`. Each is required exactly once. */
  parties: readonly string[];
  /** The validator that counts those parties. */
  partiesRule: Rule | undefined;
  /** The roles that `relatedEntity` may have. */
  entityRoles: readonly string[];
  productsRule: Rule;
  needsProduct: boolean;
  /** The fields that a PATCH may change. */
  changeable: readonly (keyof Ticket)[];
  /** The status in which it waits for the operator, the field that a PATCH must then have, and what to put there. */
  awaits: { status: TicketStatus; field: keyof Ticket; hint: string };
  /** A PATCH that confirms a repair may change nothing but the status. */
  confirmsWithStatusOnly: boolean;
  /** A PATCH that refuses a repair must repeat the earlier notes. */
  refusesWithAllNotes: boolean;
}

export interface TicketTraits {
  /** The `@type`. */
  className: string;
  family: TicketFamily;
  lifecycle: TicketLifecycle;
  /** Undefined for a ticket that the provider opens. */
  operator: OperatorTraits | undefined;
  /** The values of the fields that the request leaves out. */
  defaults: Pick<Ticket, 'severity'> & Partial<Ticket>;
  /** The texts of `statusChangeReason` that differ from the usual ones. */
  statusReasons: Partial<Record<TicketStatus, string>>;
  /** Returns when a ticket whose work starts at `start` is expected to be resolved. */
  expectedAt(start: Instant, ticket: Partial<Ticket>, policy: TicketPolicy): Instant;
  /** The codes with which formal verification may reject it. */
  rejections: Dictionary;
  /** The codes with which it may be resolved. */
  exits: Dictionary;
  /** The event with which the clock closes it once it is resolved. */
  closesBy: Extract<TicketEvent, 'expire' | 'close'> | undefined;
  /** The resource that cancels it. */
  cancelTask: CancelTaskName | undefined;
  /** The field that holds its visit. Only a ticket with such a field gets a work order. */
  visitField: 'appointmentDate' | 'appointmentTimeSlot' | undefined;
  /** The RR-FIA code that rejects a new fault or assist on the same line while this ticket is open. */
  blocksWith: '1' | '2' | '21' | undefined;
  /** What a line test finds out of order until it is resolved. */
  impairs: 'ont' | 'port' | undefined;
  /** How the note of a fault that is held under it names it. */
  nameInNotes: string | undefined;
  /** Its `relatedEntity` lists only the services that are still out of order, so it has none once it is closed. */
  listsUnrepaired: boolean;
  /** The fields that the back office's `update` takes. */
  updateFields: readonly ('dependsOn' | 'repaired' | 'until' | 'text')[];
}

/** An assist is expected to end at least this long after it is opened, moved or released. */
const LEAST_ASSIST_TIME = 4 * HOUR;

const NO_CODES: Dictionary = {};
const UNCHECKED = { pduCheck: false, netCheck: false, hardwareCheck: false };

const AWAITS_VERDICT = {
  status: 'resolved',
  field: 'status',
  hint: 'Send closed to confirm the repair, or inprogress to refuse it.',
} as const;

/** The "Use" column of the RR-FIA dictionary. */
const rrFia = (...codes: (keyof typeof ticketRejection)[]) => narrowed(ticketRejection, codes);

/** The code that marks a postponement. Every other code of `complaintExit` is a decision. */
export const POSTPONED = '14003' satisfies keyof typeof complaintExit;

const anyComplaint = {
  family: 'complaint',
  defaults: { severity: 'minor' },
  statusReasons: {},
  expectedAt: (start, _ticket, { complaintDays }) => addDuration(start, `P${complaintDays}D`),
  exits: narrowed(
    complaintExit,
    Object.keys(complaintExit).filter((code) => code !== POSTPONED),
  ),
  closesBy: 'close',
  cancelTask: undefined,
  visitField: undefined,
  blocksWith: undefined,
  impairs: undefined,
  nameInNotes: undefined,
  listsUnrepaired: false,
  updateFields: [],
} satisfies Partial<TicketTraits>;

const anyComplaintRequest = {
  parties: ['owner', 'customer'],
  partiesRule: validator.relatedParty,
  productsRule: validator.complaintCaseProductList,
  needsProduct: true,
  changeable: ['description', 'note', 'attachment'],
  awaits: { status: 'pending', field: 'note', hint: 'Add a note that answers the question.' },
  confirmsWithStatusOnly: false,
  refusesWithAllNotes: false,
} satisfies Partial<OperatorTraits>;

const anyProviderOutage = {
  className: 'TroubleTicket',
  family: 'outage',
  operator: undefined,
  // Every example of an infrastructure mass fault is minor. No example shows the severity of planned work.
  defaults: { severity: 'minor' },
  rejections: NO_CODES,
  exits: NO_CODES,
  closesBy: undefined,
  cancelTask: undefined,
  visitField: undefined,
  impairs: 'port',
} as const satisfies Partial<TicketTraits>;

const rows = {
  fault: {
    className: 'FaultTicketV1_5',
    family: 'fault',
    lifecycle: lifecycles.faultTicket,
    operator: {
      parties: ['owner', 'customer'],
      partiesRule: validator.relatedParty,
      entityRoles: ['damagedService'],
      productsRule: validator.caseProductList,
      needsProduct: true,
      changeable: ['status', 'description', 'note', 'lowerOptionAcceptance'],
      awaits: AWAITS_VERDICT,
      confirmsWithStatusOnly: false,
      refusesWithAllNotes: true,
    },
    defaults: { ...UNCHECKED, claimCheck: false, debtCheck: false, severity: 'minor' },
    statusReasons: {},
    expectedAt: (start, { severity = 'minor' }, { repairHours }) => start + repairHours[severity] * HOUR,
    rejections: rrFia('1', '2', '21'),
    exits: faultExit,
    closesBy: 'expire',
    cancelTask: 'cancelFaultTicketTask',
    visitField: 'appointmentDate',
    blocksWith: '1',
    impairs: 'ont',
    nameInNotes: undefined,
    listsUnrepaired: false,
    updateFields: [],
  },
  massFault: {
    className: 'MassFaultTicket',
    family: 'outage',
    lifecycle: lifecycles.massFaultTicket,
    operator: {
      parties: ['owner'],
      partiesRule: undefined,
      entityRoles: ['damagedService'],
      productsRule: validator.caseProductList,
      needsProduct: false,
      changeable: ['status', 'description', 'note'],
      awaits: AWAITS_VERDICT,
      confirmsWithStatusOnly: true,
      refusesWithAllNotes: false,
    },
    // Assumed: no example shows its severity.
    defaults: { severity: 'critical' },
    statusReasons: {},
    expectedAt: (start, _ticket, { massFaultHours }) => start + massFaultHours * HOUR,
    rejections: rrFia('1001', '1002', '1003'),
    // The dictionary has no exit codes for it, so it has none unless the back office names one of a fault's.
    exits: faultExit,
    closesBy: 'expire',
    cancelTask: undefined,
    visitField: undefined,
    blocksWith: '2',
    impairs: 'port',
    nameInNotes: 'Awaria masowa',
    listsUnrepaired: false,
    updateFields: ['dependsOn', 'until', 'text'],
  },
  complaint: {
    ...anyComplaint,
    className: 'ComplaintTicket',
    lifecycle: lifecycles.complaintTicket,
    operator: { ...anyComplaintRequest, entityRoles: ['reportedService'] },
    rejections: complaintRejection,
  },
  financialComplaint: {
    ...anyComplaint,
    className: 'FinancialComplaintTicket',
    lifecycle: lifecycles.financialComplaintTicket,
    operator: { ...anyComplaintRequest, entityRoles: ['reportedService', 'productOrder'] },
    rejections: financialComplaintRejection,
  },
  technicalAssist: {
    className: 'AssistTicket',
    family: 'assist',
    lifecycle: lifecycles.assistTicket,
    operator: {
      parties: ['owner', 'technicalPartnerOA', 'customer'],
      partiesRule: validator.assistRelatedParty,
      entityRoles: ['service'],
      productsRule: validator.caseProductList,
      needsProduct: true,
      changeable: ['description', 'note', 'appointmentTimeSlot'],
      awaits: { status: 'pending', field: 'appointmentTimeSlot', hint: 'Send the proposed slot, or another one.' },
      confirmsWithStatusOnly: false,
      refusesWithAllNotes: false,
    },
    defaults: { ...UNCHECKED, severity: 'minor' },
    statusReasons: {},
    expectedAt: (start, { appointmentTimeSlot }) =>
      Math.max(start + LEAST_ASSIST_TIME, toInstant(appointmentTimeSlot?.endDateTime ?? start)),
    rejections: rrFia('1', '2', '9', '10', '11', '21'),
    exits: assistExit,
    closesBy: 'close',
    cancelTask: 'cancelAssistTicketTask',
    visitField: 'appointmentTimeSlot',
    blocksWith: '1',
    impairs: undefined,
    nameInNotes: undefined,
    listsUnrepaired: false,
    updateFields: [],
  },
  oiMassFault: {
    ...anyProviderOutage,
    lifecycle: lifecycles.oiMassFaultTicket,
    statusReasons: { inprogress: 'Utworzenie awarii masowej', closed: 'Zamknięcie awarii masowej' },
    expectedAt: (start, _ticket, { massFaultHours }) => start + massFaultHours * HOUR,
    blocksWith: '2',
    nameInNotes: 'Awaria masowa',
    listsUnrepaired: true,
    updateFields: ['repaired', 'until', 'text'],
  },
  plannedWork: {
    ...anyProviderOutage,
    lifecycle: lifecycles.plannedWorkTicket,
    statusReasons: {
      inprogress: 'Praca Planowa w toku',
      cancelled: 'Praca Planowa została odwołana',
      closed: 'Praca Planowa zakończona',
    },
    expectedAt: (start, _ticket, { plannedWorkHours }) => start + plannedWorkHours * HOUR,
    blocksWith: '21',
    nameInNotes: 'Praca planowa',
    listsUnrepaired: false,
    updateFields: [],
  },
} as const satisfies Record<TicketType, TicketTraits>;

type Rows = typeof rows;
type TypesWith<Cells> = { [Type in TicketType]: Rows[Type] extends Cells ? Type : never }[TicketType];

/** The types that an operator opens. */
export type OperatorType = TypesWith<{ operator: object }>;
export type ProviderType = Exclude<TicketType, OperatorType>;
export type ComplaintType = TypesWith<{ family: 'complaint' }>;

export const TICKET_TYPES: Record<ProviderType, TicketTraits> &
  Record<OperatorType, TicketTraits & { operator: OperatorTraits }> = rows;

const ALL_TYPES = Object.keys(rows) as TicketType[];
export const OPERATOR_TYPES = ALL_TYPES.filter((type): type is OperatorType => rows[type].operator !== undefined);
export const COMPLAINT_TYPES = ALL_TYPES.filter((type): type is ComplaintType => rows[type].family === 'complaint');
export const OUTAGE_TYPES = ALL_TYPES.filter((type) => rows[type].family === 'outage');

const column = <Name extends keyof TicketTraits>(name: Name) =>
  Object.fromEntries(ALL_TYPES.map((type) => [type, rows[type][name]])) as { [Type in TicketType]: Rows[Type][Name] };

/** The `@type` of each type of ticket. */
export const CLASS_OF = column('className');
export const LIFECYCLE_OF = column('lifecycle');

type Typed = Partial<Pick<Ticket, 'ticketType' | '@type' | '@baseType'>>;

/**
 * Returns the row of a ticket that came from outside, or undefined if its type is unknown.
 * A 202 and a shortened notification have no `ticketType`, so there the type is found by `@type`.
 */
export function traitsOf(ticket: Typed): TicketTraits | undefined {
  const type = ticket.ticketType ?? OPERATOR_TYPES.find((each) => hasType(ticket, CLASS_OF[each]));
  return type !== undefined && Object.hasOwn(rows, type) ? rows[type] : undefined;
}

export const isFault = (ticket: Typed): boolean => traitsOf(ticket)?.family === 'fault';
export const isComplaint = (ticket: Typed): boolean => traitsOf(ticket)?.family === 'complaint';
export const isOutage = (ticket: Typed): boolean => traitsOf(ticket)?.family === 'outage';
