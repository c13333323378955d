// The sub-resources of a ticket.
import { idOrHref, referred, typed } from '../../base/wire/common.ts';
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

const timeOfDay = matching('a time of day', '09:00', /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/);
export const amount = matching('an amount in PLN as text', '150.10', /^\d{1,12}([.,]\d{1,2})?$/);

export const note = typed('Note', { author: label(), date: dateTime, text: label() });

export const timeSlot = typed('TimeSlot', { startDateTime: dateTime, endDateTime: dateTime });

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

export const relatedEntity = struct({ ...referred, role: id }, { id, href: label(), name: text() }, idOrHref);
export const attachment = struct({ ...referred, id });

/** A reference to the operator, or a person by value. The person in `roleWithNumber` must have a telephone number. */
export function partyOf(roleWithNumber?: string) {
  const person = typed('Person', { name: label(), role: id }, { id, number: text(), emailAddress: text() }, (value) =>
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
