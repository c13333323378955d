// The specification's examples spell some names and values in several ways. Each is converted to the one that we write.
import { formatInstant, parseInstant } from '../calendar/time.ts';
import { isObject } from './json.ts';
import { LIMITS } from './limits.ts';

const KEYS = new Map([
  ['lifecyleState', 'lifecycleState'],
  ['externaIId', 'externalId'],
  ['externalld', 'externalId'],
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

const DATE_KEY = /(^date|Date|Time|^lastUpdate|^created)$/;

const nameOf = (sent: string, parent: string): string =>
  parent === 'event' && sent === 'faultTicket' ? 'troubleTicket' : (KEYS.get(sent) ?? sent);

function normaliseText(key: string, text: string): string | boolean {
  if (key === 'technicianAllocated' || key === 'alarm') return text.trim().toLowerCase() === 'true';
  if (NAMES.has(key)) return VALUES.get(text.trim()) ?? text.trim();
  if (!DATE_KEY.test(key) || !text.includes('T') || parseInstant(text, 'required') !== undefined) return text;
  // A date with no offset is Warsaw time.
  const instant = parseInstant(text);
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
      const name = nameOf(sent.trim(), key);
      const read = normalise(entry, name, depth + 1);
      const isList = (LISTS.has(name) && key !== 'freeSlot') || (key === 'workOrderItem' && name === 'appointment');
      return [name, isList && isObject(read) ? [read] : read];
    }),
  );
}
