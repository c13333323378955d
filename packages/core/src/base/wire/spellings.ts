// The specification's examples spell some names and values in several ways. Each is converted to the one that we write.
import { formatInstant, parseInstant } from '../calendar/time.ts';
import { isObject, type JsonObject } from './json.ts';
import { LIMITS } from './limits.ts';

const KEYS = new Map([
  ['lifecyleState', 'lifecycleState'],
  ['externaIId', 'externalId'],
  ['externalld', 'externalId'],
  ['externald', 'externalId'],
  ['postcode', 'postCode'],
  ['apartamentNumber', 'apartmentNumber'],
  ['cancelReasoneCode', 'cancelReasonCode'],
  ['requiredId', 'requestId'],
  ['requestedId', 'requestId'],
  ['serviceCharacteritic', 'serviceCharacteristic'],
  ['whProductOrderv2', 'whProductOrderV2'],
]);

const VALUES = new Map([
  ['inProgress', 'inprogress'],
  ['initialised', 'initialized'],
  ['Validated', 'validated'],
  ['finacialComplaint', 'financialComplaint'],
  ['InstallationAddress', 'installationAddress'],
  ['own-er', 'owner'],
  ['productCharacteritic', 'ProductCharacteristic'],
]);

const NAMES = new Set([
  '@type',
  '@baseType',
  '@referredType',
  'eventType',
  'state',
  'status',
  'lifecycleState',
  'ticketType',
  'role',
]);

const LISTS = new Set([
  'attachment',
  'availableTimeSlot',
  'characteristic',
  'details',
  'documents',
  'faultSymptom',
  'freeSlot',
  'note',
  'orderItem',
  'orderItemRelationship',
  'productOfferingQualificationCharacteristic',
  'productOfferingQualificationItem',
  'productOrderCharacteristic',
  'productOrderItem',
  'productRelationship',
  'qualificationItemRelationship',
  'relatedEntity',
  'relatedParty',
  'statusChange',
  'ticketRelationship',
  'workOrderItem',
]);

const DATE_KEY = /(^date|Date|DateOA|Time|PeriodStart|PeriodEnd|^lastUpdate|^created)$/;
/** A technician's location has a space where ISO 8601 has a T. */
const SPACED_TIME = /^(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)$/;

/** Keys that are misspelt only below one parent. */
const KEYS_BELOW = new Map([
  ['event', new Map([['faultTicket', 'troubleTicket']])],
  ['channel', new Map([['type', '@type']])],
  ['additionalState', new Map([['type', '@type']])],
]);

/** A misspelt key stays as it is beside the right one, so that neither value is lost. */
function nameOf(sent: string, parent: string, siblings: JsonObject): string {
  const key = sent.trim();
  const name = KEYS.get(key) ?? KEYS_BELOW.get(parent)?.get(key) ?? key;
  return name !== sent && Object.hasOwn(siblings, name) ? sent : name;
}

function normaliseText(key: string, text: string): string | boolean {
  if (key === 'technicianAllocated' || key === 'alarm') return text.trim().toLowerCase() === 'true';
  if (NAMES.has(key)) return VALUES.get(text.trim()) ?? text.trim();
  if (!DATE_KEY.test(key)) return text;
  const iso = text.replace(SPACED_TIME, '$1T$2');
  if (!iso.includes('T') || parseInstant(iso, 'required') !== undefined) return text;
  // A date with no offset is Warsaw time.
  const instant = parseInstant(iso);
  return instant === undefined ? text : formatInstant(instant);
}

/** A copy of a response or notification in our own spelling. Unknown fields are kept. */
export function normalise(value: unknown, key = '', depth = 0): unknown {
  if (typeof value === 'string') return normaliseText(key, value);
  if (depth > 2 * LIMITS.nesting) return value;
  if (Array.isArray(value)) return value.map((entry) => normalise(entry, key, depth + 1));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([sent, entry]) => {
      const name = nameOf(sent, key, value);
      const read = normalise(entry, name, depth + 1);
      const isList = (LISTS.has(name) && key !== 'freeSlot') || (key === 'workOrderItem' && name === 'appointment');
      return [name, isList && isObject(read) ? [read] : read];
    }),
  );
}
