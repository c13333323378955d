import type { Slot } from '../../base/calendar/calendar.ts';
import { formatInstant, toInstant, type When } from '../../base/calendar/time.ts';
import { ownerParty, reference } from '../../base/wire/common.ts';
import type { TicketNote } from './codecs.ts';
import type { RequestOf } from './requests.ts';
import { CLASS_OF, type OperatorType } from './ticket-types.ts';

/** The options that every type of ticket takes. */
export interface TicketOptions {
  /** Your UKE id. */
  operator: string;
  /** A description of the problem. */
  description: string;
  /** Ids of products on one line. A link's id is the id of its ACCESS product. */
  products: readonly string[];
  /** Your own id for the ticket. */
  externalId?: string;
  /** A short title for the ticket. */
  name?: string;
  /** A note to send with the ticket. */
  note?: NoteOptions;
}

export interface NoteOptions {
  /** The text of the note. */
  text: string;
  /** The name of the note's author. */
  author: string;
  /** The time at which the note was written. */
  date: When;
}

interface Person {
  name: string;
  /** A telephone number. */
  number?: string;
  emailAddress?: string;
}
type PersonWithNumber = Person & { number: string };

/** A symptom's code, alone or with your own description. */
type Symptom<Type extends 'fault' | 'massFault', Code = RequestOf<Type>['faultSymptom'][number]['symptom']> =
  Code | { symptom: Code; description?: string };

/** What you have checked yourself before you ask for the provider's technician. */
interface Checks {
  /** True if you have checked the services at the PDU. */
  pduCheck?: boolean;
  /** True if you have checked the installation in the customer's premises. */
  netCheck?: boolean;
  /** True if you have checked the customer's equipment. */
  hardwareCheck?: boolean;
}

const dateOf = (when: When) => formatInstant(toInstant(when));
const person = (role: string, { name, number, emailAddress }: Person) => ({
  '@type': 'Person',
  role,
  ...withoutUndefined({ name, number, emailAddress }),
});
const entities = <Role extends string>(type: string, role: Role, ids: readonly string[] = []) =>
  ids.map((id) => ({ ...reference(type, id), role }));
const symptomsOf = <Code extends string>(all: readonly (Code | { symptom: Code; description?: string })[]) =>
  all.map((each) => ({ '@type': 'FaultSymptom', ...(typeof each === 'string' ? { symptom: each } : each) }));

const withoutUndefined = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

export const noteOf = ({ text, author, date }: NoteOptions): TicketNote => ({
  '@type': 'Note',
  author,
  date: dateOf(date),
  text,
});
export const slotOf = ({ startDateTime, endDateTime }: Slot) => ({ '@type': 'TimeSlot', startDateTime, endDateTime });

const commonFields = <Type extends OperatorType>(
  ticketType: Type,
  { description, externalId, name, note }: Omit<TicketOptions, 'products'>,
) => ({
  '@type': CLASS_OF[ticketType],
  '@baseType': 'TroubleTicket' as const,
  ticketType,
  ...withoutUndefined({ description, externalId, name, note: note && [noteOf(note)] }),
});

/** The options of `buildFault`. */
export interface FaultOptions extends TicketOptions, Checks {
  /** One to three symptoms from `dictionaries.faultSymptom`. */
  symptoms: readonly Symptom<'fault'>[];
  /** The customer's contact details, with a telephone number. */
  customer: PersonWithNumber;
  /** When the customer is at home. Times are like `09:00`. Default: `afterConfirmation`. */
  available?: 'wholeDay' | 'afterConfirmation' | { from: string; to: string };
  /** How serious the fault is: `critical`, `major` or `minor`. Default: `major`. */
  severity?: RequestOf<'fault'>['severity'];
  /** True if you have checked that the service is available on your own network. */
  claimCheck?: boolean;
  /** True if you have checked whether the customer is blocked for debt. */
  debtCheck?: boolean;
}

/**
 * Builds the report of a fault on one line. Its severity is `major` by default.
 * @example
 * await client.tickets.open(
 *   buildFault({ operator: '4', products: [linkId], description: 'Brak internetu', symptoms: ['11008'], customer }),
 * );
 */
export function buildFault(options: FaultOptions): RequestOf<'fault'> {
  const {
    available = 'afterConfirmation',
    severity = 'major',
    pduCheck,
    claimCheck,
    netCheck,
    hardwareCheck,
    debtCheck,
  } = options;
  const when =
    typeof available === 'object'
      ? { locationAvailabilityTimeFrom: available.from, locationAvailabilityTimeTo: available.to }
      : { [available === 'wholeDay' ? 'locationAvailableWholeDay' : 'locationAvailableAfterConfirmation']: true };
  return {
    ...commonFields('fault', options),
    ...withoutUndefined({ severity, pduCheck, claimCheck, netCheck, hardwareCheck, debtCheck }),
    faultSymptom: symptomsOf(options.symptoms),
    locationAvailabilityDates: { '@type': 'LocationAvailabilityDates', ...when },
    relatedEntity: entities('Product', 'damagedService', options.products),
    relatedParty: [ownerParty(options.operator), person('customer', options.customer)],
  };
}

/** The options of `buildMassFault`. */
export interface MassFaultOptions extends Omit<TicketOptions, 'products'> {
  /** One to three symptoms from `dictionaries.massFaultSymptom`. */
  symptoms: readonly Symptom<'massFault'>[];
  /** The time at which your own systems recorded the fault. */
  noticed: When;
  /** The ids of the affected products. */
  products?: readonly string[];
  /** The id of the affected PDU. */
  pduId?: string;
  /** The id of the VLAN at the interconnection with the PDU. */
  vlan2pdu?: string;
}

/**
 * Builds the report of a mass fault. It needs `pduId`, unless its products are on a line with IP_UNMANAGED.
 * @example
 * const noticed = '2026-12-22T08:40:00+01:00';
 * await client.tickets.open(
 *   buildMassFault({ operator: '4', pduId: 'PDU-1', description: 'Brak usług', symptoms: ['20001'], noticed }),
 * );
 */
export const buildMassFault = ({
  pduId,
  vlan2pdu,
  products,
  ...options
}: MassFaultOptions): RequestOf<'massFault'> => ({
  ...commonFields('massFault', options),
  ...withoutUndefined({ pduId, vlan2pdu, relatedEntity: products && entities('Product', 'damagedService', products) }),
  creationDateOA: dateOf(options.noticed),
  faultSymptom: symptomsOf(options.symptoms),
  relatedParty: [ownerParty(options.operator)],
});

/** The options of `buildComplaint`. */
export interface ComplaintOptions<Reason = RequestOf<'complaint'>['reason']> extends TicketOptions {
  /** A code of `dictionaries.complaintSubject`, or of `financialComplaintSubject` for a complaint about an invoice. */
  reason: Reason;
  /** A short justification of the complaint. */
  justification: string;
  /** The customer's contact details. */
  customer: Person;
  /** Ids of attachments, not of their documents. */
  attachments?: readonly string[];
}

const complaintFields = <Reason>({ reason, justification, attachments, ...options }: ComplaintOptions<Reason>) => ({
  ...withoutUndefined({ reason, justification, attachment: attachments?.map((id) => reference('Attachment', id)) }),
  relatedEntity: entities('Product', 'reportedService', options.products),
  relatedParty: [ownerParty(options.operator), person('customer', options.customer)],
});

/**
 * Builds a complaint about a service.
 * @example
 * const request = buildComplaint({
 *   operator: '4',
 *   products: [linkId],
 *   reason: '3',
 *   description: 'Usługa działa wolniej, niż zamówiono',
 *   justification: 'Pomiar pokazuje połowę prędkości',
 *   customer,
 * });
 * await client.tickets.open(request);
 */
export const buildComplaint = (options: ComplaintOptions): RequestOf<'complaint'> => ({
  ...commonFields('complaint', options),
  ...complaintFields(options),
});

/** The options of `buildFinancialComplaint`. */
export interface FinancialComplaintOptions extends ComplaintOptions<RequestOf<'financialComplaint'>['reason']> {
  /** The number of the invoice. */
  invoiceNumber: string;
  /** The period that the complaint concerns. */
  period?: { from: When; to: When };
  /** Ids of the orders that it concerns. */
  orders?: readonly string[];
  /** The kind of fee that you dispute, as a code of `dictionaries.feeType`. */
  feeType?: RequestOf<'financialComplaint'>['feeType'];
  /** The disputed amount, in złoty. */
  amount?: string;
}

/**
 * Builds a complaint about an invoice.
 * @example
 * const request = buildFinancialComplaint({
 *   operator: '4',
 *   products: [linkId],
 *   reason: '15003',
 *   invoiceNumber: 'FV/12/2026',
 *   description: 'Opłata za nieaktywną usługę',
 *   justification: 'Usługa nie działała w listopadzie',
 *   customer,
 * });
 * await client.tickets.open(request);
 */
export function buildFinancialComplaint(options: FinancialComplaintOptions): RequestOf<'financialComplaint'> {
  const { invoiceNumber, feeType, amount, period, orders } = options;
  const common = complaintFields(options);
  return {
    ...commonFields('financialComplaint', options),
    ...common,
    ...withoutUndefined({ invoiceNumber, feeType, amount }),
    ...(period && { complaintPeriodStart: dateOf(period.from), complaintPeriodEnd: dateOf(period.to) }),
    relatedEntity: [...common.relatedEntity, ...entities('ProductOrder', 'productOrder', orders)],
  };
}

/** The options of `buildAssist`. */
export interface AssistOptions extends TicketOptions, Checks {
  /** The time of the visit. It is one of `createCalendar().slotsOn(day)`. */
  slot: Slot;
  /** The customer's contact details. */
  customer: Person;
  /** Your own technician, who meets the provider's. */
  technician: PersonWithNumber;
}

/**
 * Builds the request for a joint visit of your technician and the provider's.
 * @example
 * const [slot] = createCalendar().slotsOn('2027-01-05');
 * const technician = { name: 'Technik Testowy', number: '+48500000001' };
 * const assist = { operator: '4', products: [linkId], description: 'Wspólny pomiar', customer, technician };
 * if (slot) await client.tickets.open(buildAssist({ ...assist, slot }));
 */
export const buildAssist = ({
  pduCheck,
  netCheck,
  hardwareCheck,
  ...options
}: AssistOptions): RequestOf<'technicalAssist'> => ({
  ...commonFields('technicalAssist', options),
  ...withoutUndefined({ pduCheck, netCheck, hardwareCheck }),
  appointmentTimeSlot: slotOf(options.slot),
  relatedEntity: entities('Product', 'service', options.products),
  relatedParty: [
    ownerParty(options.operator),
    person('technicalPartnerOA', options.technician),
    person('customer', options.customer),
  ],
});
