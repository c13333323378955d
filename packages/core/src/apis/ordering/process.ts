// Finds an order's process and its state in that process, from the order's wire form alone.
import type { StateOf } from '../../base/lifecycle/lifecycle.ts';
import { valueOf } from '../../base/wire/common.ts';
import { specifications } from '../catalog/built-in-specifications.ts';
import type { Order, OrderRequest } from './codecs.ts';
import type { AdditionalCategory } from './dictionaries.ts';
import type { SentLine } from './line-parts.ts';
import {
  assistOrderLifecycle,
  disconnectionLifecycle,
  migrationLifecycle,
  modificationLifecycle,
  newLineLifecycle,
  type OrderLifecycle,
} from './machine.ts';

export type OrderLine = Order['orderItem'][number];

export const specificationOf = ({ product }: SentLine): string => product.productSpecification.id;

/** Returns the lines that are not cancelled. */
export const liveLines = ({ orderItem }: Order): OrderLine[] => orderItem.filter(({ state }) => state !== 'cancelled');

export const addedLine = (order: Order, specification: string): OrderLine | undefined =>
  liveLines(order).find((line) => line.action === 'add' && specificationOf(line) === specification);

/** Returns the highest numeric line id plus one. */
export const nextLineId = ({ orderItem }: { orderItem: readonly Pick<SentLine, 'id'>[] }): number =>
  1 + Math.max(0, ...orderItem.map(({ id }) => (/^\d{1,15}$/.test(String(id)) ? Number(id) : 0)));

// The operator's side has only the built-in catalog. A specification that is not in it counts as a service if the line
// has a service's characteristics.
function isService(line: SentLine): boolean {
  const type = specifications.find(({ id }) => id === specificationOf(line))?.type;
  if (type) return ['PRODUCT', 'VLAN_BROADBAND', 'VLAN_VAS'].includes(type);
  return (line.product.characteristic ?? []).some(({ name }) => name === 'serviceOption' || name === 'classOfService');
}

export function processOf({
  orderItem: lines = [],
  productOrderCharacteristic,
}: Partial<OrderRequest>): OrderLifecycle {
  const access = lines.find((line) => specificationOf(line) === 'ACCESS');
  if (valueOf(productOrderCharacteristic, 'additionalCategory') === ('OWNER_CHANGE' satisfies AdditionalCategory))
    return migrationLifecycle;
  if (access?.action === 'add') return newLineLifecycle;
  const deactivates = valueOf(productOrderCharacteristic, 'deactivationType') !== undefined;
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
