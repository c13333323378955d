// Which process an order follows, and where in it the order stands, read from the wire form alone.
import type { StateOf } from '../../base/lifecycle/lifecycle.ts';
import { valueOf } from '../../base/wire/common.ts';
import { specifications } from '../catalog/built-in-specifications.ts';
import type { Order, OrderRequest } from './codecs.ts';
import type { AdditionalCategory } from './dictionaries.ts';
import type { SentLine } from './line-parts.ts';
import { assistOrderLifecycle, disconnectionLifecycle, migrationLifecycle, modificationLifecycle, newLineLifecycle, type OrderLifecycle } from './machine.ts';

export type OrderLine = Order['orderItem'][number];

export const specificationOf = ({ product }: SentLine): string => product.productSpecification.id;

/** The lines that are still to be carried out, or were. */
export const liveLines = ({ orderItem }: Order): OrderLine[] => orderItem.filter(({ state }) => state !== 'cancelled');

export const addedLine = (order: Order, specification: string): OrderLine | undefined =>
  liveLines(order).find((line) => line.action === 'add' && specificationOf(line) === specification);

/** The number after the highest that a line has. */
export const nextLineId = ({ orderItem }: { orderItem: readonly Pick<SentLine, 'id'>[] }): number =>
  1 + Math.max(0, ...orderItem.map(({ id }) => (/^\d{1,15}$/.test(String(id)) ? Number(id) : 0)));

// The operator's side has no catalog at hand, so a specification that the built-in one lacks is recognised by its characteristics.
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
  if (valueOf(productOrderCharacteristic, 'additionalCategory') === ('OWNER_CHANGE' satisfies AdditionalCategory)) return migrationLifecycle;
  if (access?.action === 'add') return newLineLifecycle;
  const deactivates = valueOf(productOrderCharacteristic, 'deactivationType') !== undefined;
  if (access?.action === 'delete' || (deactivates && lines.every(({ action }) => action === 'delete')))
    return disconnectionLifecycle;
  return lines.some(isService) ? modificationLifecycle : assistOrderLifecycle;
}

/** `pending` has three causes. An estimate, which only a new line has, is the one that comes with no code. */
export function stageOf(order: Order): StateOf<OrderLifecycle> | 'held' {
  const { state, additionalState, orderItem } = order;
  if (state !== 'pending') return state;
  if (!additionalState) return orderItem && processOf(order) !== newLineLifecycle ? 'pending.rtn' : 'pending.estimate';
  const registers = additionalState['@type'] === 'RegistrationState' || String(additionalState.code).startsWith('4');
  return registers ? 'pending.registration' : 'pending.rtn';
}
