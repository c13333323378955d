// The requests that open a ticket. Counts and roles are not checked here if a validator checks them.
import { typed } from '../../base/wire/common.ts';
import { expecting, providerFields } from '../../base/wire/demands.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  boolean,
  choice,
  dateTime,
  id,
  label,
  list,
  noOption,
  oneOf,
  struct,
  text,
  type Fields,
  type ObjectOf,
  type Shape,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { complaintSubject, feeType, financialComplaintSubject } from './dictionaries/complaints.ts';
import { faultSymptom, massFaultSymptom } from './dictionaries/symptoms.ts';
import * as part from './parts.ts';
import { CLASS_OF, OPERATOR_TYPES, type OperatorType } from './ticket-types.ts';

const anyTicket = { name: text(), externalId: text(50), note: list(part.note) };
const relatedEntity = list(part.relatedEntity);
const checks = { pduCheck: boolean, netCheck: boolean, hardwareCheck: boolean };

/** The fields that the provider fills in, unless the table of a ticket's type asks the operator for one. */
export const PROVIDER_FIELDS = [
  'id',
  'href',
  'creationDate',
  'lastUpdate',
  'severity',
  'priority',
  'requestedResolutionDate',
  'expectedResolutionDate',
  'resolutionDate',
  'status',
  'statusChange',
  'statusChangeReason',
  'additionalState',
  'ticketRelationship',
  'appointmentDate',
  'grantedAmount',
];

function request<const Type extends OperatorType, R extends Fields, O extends Fields>(
  type: Type,
  required: R,
  optional: O,
) {
  const name = CLASS_OF[type];
  const always = { '@baseType': oneOf('TroubleTicket', name), ticketType: oneOf(type), description: label() };
  const codec = typed(name, { ...always, ...required }, { ...anyTicket, ...optional });
  const fields = ['@type', ...Object.keys({ ...always, ...required, ...anyTicket, ...optional })];
  return { codec: providerFields(codec, ...PROVIDER_FIELDS.filter((field) => !fields.includes(field))), fields };
}

const complaint = { relatedEntity, relatedParty: list(part.partyOf()), justification: label() };
const attachment = list(part.attachment);

const REQUESTS = {
  fault: request(
    'fault',
    {
      severity: part.severity,
      relatedEntity,
      relatedParty: list(part.partyOf('customer')),
      locationAvailabilityDates: part.availability,
      faultSymptom: list(part.symptomOf(codeOf(faultSymptom)), { min: 1 }),
    },
    {
      ...checks,
      claimCheck: boolean,
      debtCheck: boolean,
      lowerOptionAcceptance: expecting(boolean, 'this consent only in a PATCH that refuses a repair', () => false),
    },
  ),
  massFault: request(
    'massFault',
    {
      creationDateOA: dateTime,
      relatedParty: list(part.partyOf()),
      faultSymptom: list(part.symptomOf(codeOf(massFaultSymptom)), { min: 1, max: 3 }),
    },
    {
      relatedEntity: list(part.productRef(oneOf('damagedService'))),
      pduId: text(50),
      vlan2pdu: text(50),
    },
  ),
  complaint: request('complaint', { ...complaint, reason: codeOf(complaintSubject) }, { attachment }),
  financialComplaint: request(
    'financialComplaint',
    { ...complaint, reason: codeOf(financialComplaintSubject), invoiceNumber: label() },
    {
      attachment,
      feeType: codeOf(feeType),
      complaintPeriodStart: dateTime,
      complaintPeriodEnd: dateTime,
      amount: text(),
    },
  ),
  technicalAssist: request(
    'technicalAssist',
    { relatedEntity, relatedParty: list(part.partyOf('technicalPartnerOA')), appointmentTimeSlot: part.timeSlot },
    checks,
  ),
} satisfies Record<OperatorType, unknown>;

export type RequestOf<Type extends OperatorType> = TypeOf<(typeof REQUESTS)[Type]['codec']>;

/** The body of `POST troubleTicket`: one of the five types that an operator opens. */
export type TicketRequest = { [Type in OperatorType]: RequestOf<Type> }[OperatorType];

// A body of an unknown type is checked with this codec, so that its error names `ticketType`. It always fails.
const untyped = struct({ '@type': id, ticketType: oneOf(...OPERATOR_TYPES), description: label() });

export const ticketRequest = OPERATOR_TYPES.reduceRight<Shape>(
  (others, type) =>
    choice<unknown, unknown>((body) => isObject(body) && body.ticketType === type, REQUESTS[type].codec, others),
  noOption(untyped),
) as Shape<TicketRequest>;

export const fieldsOf = (type: OperatorType): readonly string[] => REQUESTS[type].fields;

/** Returns the request without the fields that the server sets, and without those of other types of ticket. */
export const ownFieldsOf = (body: TicketRequest): TicketRequest =>
  Object.fromEntries(
    Object.entries(body).filter(([field]) => fieldsOf(body.ticketType).includes(field)),
  ) as TicketRequest;

export const ticketReceipt = struct({ id, href: text(), status: part.ticketStatus, '@type': id }, { '@baseType': id });

/** The body of the 202. The rest of the ticket comes with the first notification, or with a GET. */
export type TicketReceipt = ObjectOf<typeof ticketReceipt>;
