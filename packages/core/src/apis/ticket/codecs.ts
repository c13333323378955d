import { channel, idOrHref, referredId, refersTo, typed } from '../../base/wire/common.ts';
import { fixed, hrefTo, providerFields } from '../../base/wire/demands.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import {
  boolean,
  dateTime,
  id,
  label,
  list,
  oneOf,
  orNull,
  struct,
  text,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { faultCancelReason, ticketCancelResult } from './dictionaries/faults.ts';
import * as part from './parts.ts';

const required = {
  id,
  href: text(),
  '@type': id,
  ticketType: part.ticketType,
  description: label(),
  severity: part.severity,
  priority: part.priority,
  creationDate: dateTime,
  lastUpdate: dateTime,
  requestedResolutionDate: dateTime,
  expectedResolutionDate: dateTime,
  status: part.ticketStatus,
  statusChangeReason: text(),
  relatedParty: list(part.partyOf()),
  channel,
};

const optional = {
  '@baseType': id,
  name: text(),
  externalId: text(),
  reason: id,
  resolutionDate: dateTime,
  relatedEntity: list(part.relatedEntity),
  statusChange: list(part.statusChange),
  note: list(part.anyNote),
  ticketRelationship: list(part.ticketRelationship),
  attachment: list(part.attachment),
  additionalState: part.additionalState,
  // Faults and assists.
  pduCheck: boolean,
  netCheck: boolean,
  hardwareCheck: boolean,
  claimCheck: boolean,
  debtCheck: boolean,
  faultSymptom: list(part.symptomOf(id)),
  locationAvailabilityDates: part.availability,
  /** A fault's visit, which the provider sets. */
  appointmentDate: part.timeSlot,
  lowerOptionAcceptance: boolean,
  /** An assist's visit. */
  appointmentTimeSlot: part.timeSlot,
  // Mass faults.
  creationDateOA: dateTime,
  pduId: text(),
  vlan2pdu: text(),
  // Complaints.
  justification: text(),
  grantedAmount: text(),
  invoiceNumber: text(),
  feeType: id,
  complaintPeriodStart: dateTime,
  complaintPeriodEnd: dateTime,
  amount: text(),
};

export const ticketCodec = struct(required, optional);
export const TICKET_FIELDS = Object.keys({ ...required, ...optional }) as (keyof Ticket)[];

/** A ticket of any of the seven types, as a GET returns it. */
export type Ticket = ObjectOf<typeof ticketCodec>;
export type TicketType = Ticket['ticketType'];
export type TicketStatus = Ticket['status'];
export type TicketNote = TypeOf<typeof part.note>;

export const isOpen = ({ status }: Ticket): boolean =>
  status !== 'closed' && status !== 'rejected' && status !== 'cancelled';

export const isUnverified = ({ status }: Ticket): boolean => status === 'acknowledged' || status === 'captured';

/** Returns the ids of the products that a ticket names, without the orders that a financial complaint may name. */
export const productIdsOf = ({ relatedEntity = [] }: Pick<Ticket, 'relatedEntity'>): string[] =>
  relatedEntity.filter(({ role }) => role !== 'productOrder').map(referredId);

const ticketRef = (type: string) =>
  struct(refersTo(type, 'TroubleTicket'), { id, href: hrefTo(label(), 'troubleTicket') }, idOrHref);
// Some of the specification's examples have ResourceTicket for ResourceTask.
const anyTask = (type: string) => ({
  '@baseType': fixed(id, 'ResourceTask', 'ResourceTicket', type),
  description: label(),
});
const ofFault = {
  ...anyTask('CancelFaultTicketTask'),
  cancelReasonCode: codeOf(faultCancelReason),
  faultTicket: ticketRef('FaultTicket'),
};
const ofAssist = { ...anyTask('CancelAssistTicketTask'), assistTicket: ticketRef('AssistTicket') };
const stored = { id, state: oneOf('acknowledged', 'done', 'failed') };
const outcome = { href: text(), exitCode: codeOf(ticketCancelResult), exitCodeDescription: text() };
const ofProvider = Object.keys({ ...stored, ...outcome });

export const cancelFaultRequest = providerFields(
  typed('CancelFaultTicketTask', ofFault, { note: text() }),
  ...ofProvider,
);
export const cancelAssistRequest = providerFields(typed('CancelAssistTicketTask', ofAssist), ...ofProvider);
export const cancelFaultCodec = typed('CancelFaultTicketTask', { ...ofFault, ...stored }, { ...outcome, note: text() });
export const cancelAssistCodec = typed('CancelAssistTicketTask', { ...ofAssist, ...stored }, outcome);

export type CancelTicketRequest = TypeOf<typeof cancelFaultRequest> | TypeOf<typeof cancelAssistRequest>;
/** A task that cancels a fault or an assist. */
export type CancelTicketTask = TypeOf<typeof cancelFaultCodec> | TypeOf<typeof cancelAssistCodec>;

export const ticketPatch = struct(
  { id },
  {
    '@type': id,
    '@baseType': id,
    status: part.ticketStatus,
    description: label(),
    note: list(part.anyNote),
    attachment: list(part.attachment),
    lowerOptionAcceptance: orNull(boolean),
    appointmentTimeSlot: part.slotChange,
  },
  // The specification requires `@type` in every PATCH except the one that refuses a repair.
  (patch) => (patch['@type'] === undefined && patch.status !== 'inprogress' ? ['@type', id] : undefined),
);

/** The body of `PATCH troubleTicket`. A list that is sent holds its earlier entries too. */
export type TicketPatch = ObjectOf<typeof ticketPatch>;
