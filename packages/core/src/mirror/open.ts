// Decides what reconciling has to do for a resource. The answers become index keys, so closed resources cost nothing.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { closesAt } from './retention.ts';
import { isFinal, type PossibleStates } from './states.ts';
import type { ResourceRecord } from './versions.ts';

/** The index keys. They are stored, so their values stay. */
export const TO_DO = { read: 'open', recover: 'missed', follow: 'unfollowed' };

/** Tells whether an order is in a state that it reaches by changing the inventory. */
export const hasChangedInventory = ({ name }: ResourceKind, now: PossibleStates | undefined): boolean =>
  name === 'productOrder' && ['completed', 'pending.registration'].includes(now?.states[0] ?? '');

/**
 * Tells whether reconciling must read a resource again. A product is read only when an order has changed it. A visit is
 * read until the mirror has seen it after its end.
 */
function mayChange(kind: ResourceKind, { tracking = {} }: ResourceRecord, body: JsonObject): boolean {
  if (kind.name === 'product' || tracking.gone || isFinal(kind, body)) return false;
  const end = closesAt(kind, body);
  return end === undefined || end > (tracking.heardAt ?? Infinity);
}

export function toDoKeysOf(kind: ResourceKind, record: ResourceRecord, body: JsonObject): string[] {
  const { missed = [], unannounced, unfollowed } = record.tracking ?? {};
  const open = mayChange(kind, record, body);
  const hasMissed = missed.some(({ recovered }) => !recovered) || (open && unannounced && isWhole(record));
  return [...(open ? [TO_DO.read] : []), ...(hasMissed ? [TO_DO.recover] : []), ...(unfollowed ? [TO_DO.follow] : [])];
}

const isWhole = ({ versions }: ResourceRecord) => versions.some(({ whole }) => whole);
