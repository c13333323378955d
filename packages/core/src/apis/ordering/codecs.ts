import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import {
  channel,
  idOrHref,
  note,
  partyIn,
  placeRef,
  referred,
  referredId,
  typed,
  valueOf,
} from '../../base/wire/common.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { isObject } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import {
  choice,
  dateTime,
  id,
  idOrNumber,
  label,
  list,
  oneOf,
  orNull,
  struct,
  text,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { productCharacteristic } from '../inventory/codecs.ts';
import { cancelOrderExitCode, orderCancelReason } from './dictionaries.ts';

export const ORDER_SPECIFICATION = 'FTTHORD_005';

const href = text(256);

export const productFields = {
  productSpecification: struct({ ...referred, id }, { name: text(128), version: text(10) }),
};

export const productExtras = {
  id,
  href,
  name: text(50),
  characteristic: list(productCharacteristic),
  place: placeRef,
  productRelationship: list(
    typed('ProductRelationship', {
      type: oneOf('RELIES_ON'),
      product: struct(referred, { id, href, name: text(256) }, idOrHref),
    }),
  ),
};

export const lineFields = {
  id: idOrNumber,
  action: oneOf('add', 'modify', 'delete'),
  product: typed('Product', productFields, productExtras),
  productOffering: struct({ ...referred, id }, { name: text(50) }),
};

export const lineExtras = {
  quantity: idOrNumber,
  appointment: struct(referred, { id: idOrNumber, href }, idOrHref),
  qualification: struct({ ...referred, id, qualificationItemId: idOrNumber }),
  orderItemRelationship: list(
    typed('OrderItemRelationship', { id: idOrNumber, type: oneOf('RELIES_ON', 'IS_TARGETED') }),
  ),
};

export const newLine = typed('OrderItemV2', lineFields, lineExtras);

const party = choice(
  (value) =>
    isObject(value) &&
    value['@referredType'] === undefined &&
    (value['@type'] === 'Person' || value['@baseType'] === 'Person' || value.role === 'customer'),
  typed('Person', { name: label(128), role: oneOf('customer'), number: label(50) }, { emailAddress: text(128) }),
  struct({ ...referred, id, role: oneOf('owner', 'donor') }, { name: text(50) }),
);

const orderFields = {
  externalId: id,
  category: text(10),
  productOrderSpecification: struct({ id }, { ...referred, name: text(50) }),
  relatedParty: list(party),
};

export const orderExtras = {
  description: text(),
  requestedCompletionDate: dateTime,
  note: list(note),
  documents: list(struct(referred, { id, href }, idOrHref)),
  productOrderCharacteristic: list(typed('ProductOrderCharacteristic', { name: id, value: text(256) })),
};

export const orderRequest = typed(
  'WHProductOrderV2',
  { ...orderFields, orderItem: list(newLine, { max: LIMITS.lines }) },
  orderExtras,
);

export const orderState = oneOf(
  'acknowledged',
  'inprogress',
  'pending',
  'held',
  'completed',
  'rejected',
  'cancelled',
  'failed',
);

export const orderCodec = typed(
  'WHProductOrderV2',
  {
    ...orderFields,
    id,
    href: text(),
    state: orderState,
    orderDate: dateTime,
    orderItem: list(typed('OrderItemV2', { ...lineFields, state: orderState }, lineExtras)),
  },
  {
    ...orderExtras,
    channel,
    completionDate: dateTime,
    additionalState: typed('AdditionalState', { code: id }, { description: text() }),
  },
);

export type OrderRequest = ObjectOf<typeof orderRequest>;
export type Order = ObjectOf<typeof orderCodec>;

export const isOpen = ({ state }: Order): boolean => ['acknowledged', 'inprogress', 'pending', 'held'].includes(state);

export function appointmentIdOf({ orderItem }: OrderRequest): string | undefined {
  const appointment = orderItem.find((line) => line.appointment)?.appointment;
  return appointment && referredId(appointment);
}

const withVisit = (appointmentId: string) => `visit:${appointmentId}`;
export const ordersAt = (place: string): string => `place:${place}`;
/**
 * Returns the index key of the orders that add ACCESS without a place, and take their address from this qualification.
 */
export const ordersPlacedBy = (qualificationId: string): string => `qualification:${qualificationId}`;
/**
 * Returns the index key of the orders that change this installed product, relate a line to it, or have it as linkId.
 */
export const ordersNaming = (productId: string): string => `product:${productId}`;

export const orders: Table<Order> = {
  name: 'orders',
  keys: (order) =>
    order.orderItem.flatMap(({ action, appointment, product, qualification }) => {
      const placeless = action === 'add' && product.productSpecification.id === 'ACCESS' && !product.place;
      const related = (product.productRelationship ?? []).map((relation) => referredId(relation.product));
      const named = [referredId(product), valueOf(product.characteristic, 'linkId') ?? '', ...related].filter(Boolean);
      return [
        ...(appointment ? [withVisit(referredId(appointment))] : []),
        ...(product.place ? [ordersAt(product.place.id)] : []),
        ...(placeless && qualification ? [ordersPlacedBy(qualification.id)] : []),
        ...named.map(ordersNaming),
      ];
    }),
};

/** Returns the operator's orders that use a visit. A rejected, cancelled or failed order does not use its visit. */
export const ordersUsing = (facts: FactReader, appointmentId: string, operator: string | undefined): Order[] =>
  facts
    .all(orders, withVisit(appointmentId))
    .filter(
      (order) => (isOpen(order) || order.state === 'completed') && partyIn(order.relatedParty, 'owner') === operator,
    );

const cancelTaskFields = {
  cancelReasonCode: codeOf(orderCancelReason),
  description: label(50),
  productOrder: struct(referred, { id, href: text(256) }, idOrHref),
};
const cancelTaskExtras = { note: text(50) };

export const cancelTaskRequest = typed('CancelProductOrderTask', cancelTaskFields, cancelTaskExtras);

export const cancelTaskCodec = typed(
  'CancelProductOrderTask',
  { ...cancelTaskFields, id, state: oneOf('acknowledged', 'done', 'failed') },
  { ...cancelTaskExtras, href: text(), exitCode: codeOf(cancelOrderExitCode), exitCodeDescription: text() },
);

export type CancelTaskRequest = ObjectOf<typeof cancelTaskRequest>;
export type CancelTask = ObjectOf<typeof cancelTaskCodec>;

export const cancelOrderTasks: Table<CancelTask> = { name: 'cancelOrderTasks' };

const technical = { '@type': id, '@baseType': id };

const partialLine = struct(
  { id: lineFields.id },
  {
    ...technical,
    ...lineExtras,
    action: lineFields.action,
    productOffering: lineFields.productOffering,
    product: struct({}, { ...technical, ...productFields, ...productExtras }),
  },
);

// An added line must be complete. If it has no product or no offering, ValidateInFlightPatchReqFields reports it
// instead.
const isNewLine = (line: unknown) =>
  isObject(line) && line.action === 'add' && line.product !== undefined && line.productOffering !== undefined;

/** The body of `PATCH productOrder`. It may also have read-only fields, which a rule compares with the stored order. */
export const orderPatch = struct(
  {},
  {
    ...technical,
    id,
    externalId: id,
    description: orNull(orderExtras.description),
    state: text(50),
    note: orderExtras.note,
    documents: orNull(orderExtras.documents),
    productOrderCharacteristic: orNull(orderExtras.productOrderCharacteristic),
    orderItem: list<TypeOf<typeof partialLine>>(choice(isNewLine, newLine, partialLine), { max: LIMITS.lines }),
  },
);

export type OrderPatch = ObjectOf<typeof orderPatch>;
export type LinePatch = TypeOf<typeof partialLine>;
