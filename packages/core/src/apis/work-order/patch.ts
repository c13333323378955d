// What a PATCH of a work order may change. The specification allows only the fields that its examples show.
import type { WorkOrderPatch } from './codecs.ts';
import type { WorkOrderEvent } from './machine.ts';

const TYPES = ['@type', '@baseType'];

export const PATCHABLE = {
  workOrder: [...TYPES, 'externalId', 'status', 'relatedParty', 'workOrderItem'],
  status: [...TYPES, 'status', 'changeDate'],
  person: [...TYPES, 'name', 'role', 'number'],
  item: [...TYPES, 'id', 'work'],
  work: [...TYPES, 'id', 'workSpecification'],
};

/** Returns a person or a work without the fields that a PATCH may not set. All their required fields remain. */
export const patchablePart = <Part extends object>(name: 'person' | 'work', part: Part): Part =>
  Object.fromEntries(Object.entries(part).filter(([field]) => PATCHABLE[name].includes(field))) as Part;

export function eventOf({ status, relatedParty }: WorkOrderPatch): WorkOrderEvent {
  if (status) return 'reportNoShow';
  return relatedParty ? 'changeContact' : 'requestCall';
}
