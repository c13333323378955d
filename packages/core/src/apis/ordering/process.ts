// Reads an order's wire form: its owner, characteristics and lines, its process, and its state in that process.
import type { StateOf } from '../../base/lifecycle/lifecycle.ts';
import { partyIn, valueOf } from '../../base/wire/common.ts';
import { specifications } from '../catalog/built-in-specifications.ts';
import type { Order, OrderRequest } from './codecs.ts';
import type { AdditionalCategory } from './dictionaries.ts';
import type { RequestLine } from './line-parts.ts';
import {
  assistOrderLifecycle,
  disconnectionLifecycle,
  migrationLifecycle,
  modificationLifecycle,
  newLineLifecycle,
  type OrderLifecycle,
} from './machine.ts';

export type OrderLine = Order['orderItem'][number];

export const ownerOf = (order: OrderRequest): string | undefined => partyIn(order.relatedParty, 'owner');

export const orderValue = (order: Partial<OrderRequest>, name: string): string | undefined =>
  valueOf(order.productOrderCharacteristic, name);

export const hasCategory = (order: Partial<OrderRequest>, category: AdditionalCategory): boolean =>
  orderValue(order, 'additionalCategory') === category;
export const migrates = (order: Partial<OrderRequest>): boolean => hasCategory(order, 'OWNER_CHANGE');

/** Returns whether the order needs a technician, but no visit could be booked. */
export const isVisitImpossible = (order: OrderRequest): boolean =>
  orderValue(order, 'appointmentImpossible') === 'true';

export const specificationOf = ({ product }: RequestLine): string => product.productSpecification.id;

/** Returns the lines that are not cancelled. */
export const liveLines = ({ orderItem }: Order): OrderLine[] => orderItem.filter(({ state }) => state !== 'cancelled');

export const addedLine = (order: Order, specification: string): OrderLine | undefined =>
  liveLines(order).find((line) => line.action === 'add' && specificationOf(line) === specification);

/** Returns the highest numeric line id plus one. */
export const nextLineId = ({ orderItem }: { orderItem: readonly Pick<RequestLine, 'id'>[] }): number =>
  1 + Math.max(0, ...orderItem.map(({ id }) => (/^\d{1,15}$/.test(String(id)) ? Number(id) : 0)));

// The operator's side has only the built-in catalog. A specification that is not in it counts as a service if the line
// has a service's characteristics.
function isService(line: RequestLine): boolean {
  const type = specifications.find(({ id }) => id === specificationOf(line))?.type;
  if (type) return ['PRODUCT', 'VLAN_BROADBAND', 'VLAN_VAS'].includes(type);
  return (line.product.characteristic ?? []).some(({ name }) => name === 'serviceOption' || name === 'classOfService');
}

export function processOf(order: Partial<OrderRequest>): OrderLifecycle {
  if (migrates(order)) return migrationLifecycle;
  const { orderItem: lines = [] } = order;
  const access = lines.find((line) => specificationOf(line) === 'ACCESS');
  if (access?.action === 'add') return newLineLifecycle;
  const deactivates = orderValue(order, 'deactivationType') !== undefined;
  if (access?.action === 'delete' || (deactivates && lines.every(({ action }) => action === 'delete')))
    return disconnectionLifecycle;
  return lines.some(isService) ? modificationLifecycle : assistOrderLifecycle;
}

/**
 * Returns the order's state in its lifecycle, where `pending` is split by its three causes. Only a new line waits for a
 * cost estimate, which is the only cause without an `additionalState` code.
 */
export function stageOf(order: Order): StateOf<OrderLifecycle> | 'held' {
  const { state, additionalState, orderItem } = order;
  if (state !== 'pending') return state;
  if (!additionalState) return orderItem && processOf(order) !== newLineLifecycle ? 'pending.rtn' : 'pending.estimate';
  const registers = additionalState['@type'] === 'RegistrationState' || String(additionalState.code).startsWith('4');
  return registers ? 'pending.registration' : 'pending.rtn';
}
