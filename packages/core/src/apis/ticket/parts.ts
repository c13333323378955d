// The sub-resources of a ticket.
import { idOrHref, referred, refersTo, typed } from '../../base/wire/common.ts';
import { expecting, hrefTo } from '../../base/wire/demands.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  boolean,
  choice,
  dateTime,
  id,
  label,
  oneOf,
  scalar,
  struct,
  text,
  type Shape,
} from '../../base/wire/shape.ts';

export const ticketType = oneOf(
  'fault',
  'massFault',
  'complaint',
  'financialComplaint',
  'technicalAssist',
  'oiMassFault',
  'plannedWork',
);

export const ticketStatus = oneOf(
  'acknowledged',
  'captured',
  'rejected',
  'planned',
  'inprogress',
  'pending',
  'held',
  'cancelled',
  'resolved',
  'closed',
);

export const severity = oneOf('critical', 'major', 'minor');
export const priority = oneOf('high', 'low');

const matching = (what: string, example: string, pattern: RegExp): Shape<string> =>
  scalar(
    `${what}, such as ${JSON.stringify(example)}`,
    { type: 'string', pattern: pattern.source, examples: [example] },
    (v) => typeof v === 'string' && pattern.test(v),
  );

// The table says only Time, and the design guidelines ask for ISO 8601, so a fraction and an offset are allowed.
const timeOfDay = matching(
  'a time of day',
  '09:00',
  /^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?|24:00(:00)?)(Z|[+-]\d\d(:?\d\d)?)?$/,
);

const anyText = scalar<string>('text', { type: 'string' }, (v) => typeof v === 'string');

export const note = typed('Note', { author: label(), date: dateTime, text: label() });

/** A note that the provider may have written. The limits on an operator's fields do not bind the provider. */
export const anyNote = typed('Note', { author: anyText, date: dateTime, text: anyText });

const slotTimes = { startDateTime: dateTime, endDateTime: dateTime };
export const timeSlot = typed('TimeSlot', slotTimes);

/**
 * A slot in a PATCH. The stored slot supplies the fields that it leaves out.
 * Its type is that of a whole slot, because users' code reads these fields from a `TicketPatch`.
 */
export const slotChange = choice(
  (value) => isObject(value) && value['@type'] !== undefined,
  typed('TimeSlot', {}, slotTimes),
  struct({}, slotTimes),
) as typeof timeSlot;

export const availability = typed(
  'LocationAvailabilityDates',
  {},
  {
    locationAvailableWholeDay: boolean,
    locationAvailableAfterConfirmation: boolean,
    locationAvailabilityTimeFrom: timeOfDay,
    locationAvailabilityTimeTo: timeOfDay,
  },
);

export const symptomOf = <Code extends string>(symptom: Shape<Code>) =>
  typed('FaultSymptom', { symptom }, { description: text() });

/** The rule TicketReferences checks the `@referredType` of a product. */
export const productRef = <Role extends string>(role: Shape<Role>) =>
  struct({ ...referred, role }, { id, href: hrefTo(label(), 'product'), name: text() }, idOrHref);

const orderRef = struct(
  { ...refersTo('ProductOrder'), role: id },
  { id, href: hrefTo(label(), 'productOrder'), name: text() },
  idOrHref,
);

export const relatedEntity = choice(
  (value) => isObject(value) && value.role === 'productOrder',
  orderRef,
  productRef(id),
);
export const attachment = struct({ ...referred, id });

/** A reference to the operator, or a person by value. The person in `roleWithNumber` must have a telephone number. */
export function partyOf(roleWithNumber?: string) {
  const noId = expecting(id, 'no id in a person, who is sent by value', () => false);
  const contact = { id: noId, number: text(), emailAddress: text() };
  const person = typed('Person', { name: label(), role: id }, contact, (value) =>
    value.role === roleWithNumber && !label().is(value.number) ? ['number', label()] : undefined,
  );
  const isPerson = (value: unknown) =>
    isObject(value) &&
    value.role !== 'owner' &&
    (value.role === 'customer' || value.role === 'technicalPartnerOA' || !('@referredType' in value));
  return choice(isPerson, person, struct({ ...referred, id, role: id }, { name: text() }));
}

export const additionalState = struct(
  { '@type': oneOf('Rejection', 'Exit', 'Changed', 'Cancel', 'Risk'), code: id, description: text() },
  { '@baseType': id },
);

export const statusChange = typed(
  'StatusChange',
  { status: ticketStatus, changeDate: dateTime },
  { changeReason: text() },
);

export const ticketRelationship = typed('TicketRelationship', { id }, { type: oneOf('dependant') });
