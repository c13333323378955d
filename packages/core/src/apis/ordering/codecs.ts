import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import {
  channel,
  idOrHref,
  note,
  partyIn,
  placeRef,
  referredId,
  refersTo,
  typed,
  valueOf,
} from '../../base/wire/common.ts';
import { hrefTo, mandatory, numeric, providerFields, setByProvider, typeName } from '../../base/wire/demands.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { isObject, type JsonObject } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { placeKey } from '../../base/wire/place.ts';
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
  type Shape,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { cancelOrderExitCode, orderCancelReason } from './dictionaries.ts';

export const ORDER_SPECIFICATION = 'FTTHORD_005';

const href = (resource: string) => hrefTo(text(256), resource);
const lineId = numeric(idOrNumber);

// The specification's examples use the two types of characteristic in each other's place.
const productCharacteristic = typed(['ProductCharacteristic', 'ProductOrderCharacteristic'], {
  name: label(256),
  value: text(256),
});
const orderCharacteristic = typed(['ProductOrderCharacteristic', 'ProductCharacteristic'], {
  name: id,
  value: text(256),
});

const relationsOf = <Type>(type: Shape<Type>) =>
  list(
    typed('ProductRelationship', {
      type,
      product: struct(refersTo('Product'), { id, href: href('product'), name: text(256) }, idOrHref),
    }),
  );

const productFields = {
  productSpecification: struct({ ...refersTo('ProductSpecification'), id }, { name: text(128), version: text(10) }),
};
const productExtras = {
  id,
  href: href('product'),
  name: text(50),
  characteristic: list(productCharacteristic),
  place: placeRef,
  productRelationship: relationsOf(oneOf('RELIES_ON')),
};
const productValue = typed('Product', productFields, productExtras);

/** The `@type` and `@baseType` of an object that may leave both out. */
const typesOf = (name: string) => ({ '@type': typeName(id, name), '@baseType': typeName(id, name) });

/** An installed product, given as a reference or as the inventory shows it. */
const installedProduct = struct(
  {},
  {
    ...typesOf('Product'),
    ...refersTo('Product'),
    ...productFields,
    ...productExtras,
    productRelationship: relationsOf(oneOf('RELIES_ON', 'TARGETS')),
  },
);

const hasDependants = ({ productRelationship: relations }: JsonObject) =>
  Array.isArray(relations) && relations.some((relation) => isObject(relation) && relation.type === 'TARGETS');

export const isInstalledProduct = (product: unknown): boolean =>
  isObject(product) &&
  (product.id ?? product.href) !== undefined &&
  (product['@referredType'] !== undefined || hasDependants(product));

const lineFields = {
  id: lineId,
  action: oneOf('add', 'modify', 'delete'),
  product: productValue,
  productOffering: struct({ ...refersTo('ProductOffering'), id }, { name: text(50) }),
};
const lineExtras = {
  quantity: idOrNumber,
  appointment: struct(refersTo('Appointment'), { id: idOrNumber, href: href('appointment') }, idOrHref),
  qualification: struct({
    // The field table gives the last of these as the default, in this spelling.
    ...refersTo('WHProductOfferingQualification', 'ProductOfferingQualification', 'Qualifcation'),
    id,
    qualificationItemId: idOrNumber,
  }),
  orderItemRelationship: list(typed('OrderItemRelationship', { id: lineId, type: oneOf('RELIES_ON', 'IS_TARGETED') })),
};

export const newLine = typed('OrderItemV2', lineFields, lineExtras);

const party = choice(
  (value) =>
    isObject(value) &&
    value['@referredType'] === undefined &&
    (value['@type'] === 'Person' || value['@baseType'] === 'Person' || value.role === 'customer'),
  typed('Person', { name: label(128), role: oneOf('customer'), number: label(50) }, { emailAddress: text(128) }),
  struct({ ...refersTo('Organization', 'Party'), id, role: oneOf('owner', 'donor') }, { name: text(50) }),
);

const orderFields = {
  externalId: id,
  category: text(10),
  productOrderSpecification: struct(
    { id },
    { '@referredType': mandatory(typeName(id, 'ProductOrderSpecification')), name: text(50) },
  ),
  relatedParty: list(party),
};
const orderExtras = {
  description: text(),
  requestedCompletionDate: dateTime,
  note: list(note),
  documents: list(struct(refersTo('Document'), { id, href: href('document') }, idOrHref)),
  productOrderCharacteristic: list(orderCharacteristic),
};

function orderOf<Line>(line: Shape<Line>) {
  const orderItem = list(providerFields(line, 'state'), { max: LIMITS.lines });
  const productOrderCharacteristic = list(setByProvider(orderCharacteristic, ({ name }) => name === 'costEstimation'));
  const order = typed(
    'WHProductOrderV2',
    { ...orderFields, orderItem },
    { ...orderExtras, productOrderCharacteristic },
  );
  return providerFields(order, 'id', 'href', 'state', 'orderDate', 'completionDate', 'additionalState');
}

/** An order whose products are all given as values. The builders make it, and the rules read it. */
export const orderRequest = orderOf(newLine);

/** The body of `POST productOrder`. `resolveOrder` turns it into an `orderRequest`. */
export const sentOrder = orderOf(
  typed(
    'OrderItemV2',
    { ...lineFields, product: choice((product) => !isInstalledProduct(product), productValue, installedProduct) },
    lineExtras,
  ),
);

const orderState = oneOf(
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

/** The body of `POST productOrder`. */
export type OrderRequest = ObjectOf<typeof orderRequest>;
export type SentOrder = ObjectOf<typeof sentOrder>;
/** A product order, as a GET returns it. */
export type Order = ObjectOf<typeof orderCodec>;

export const isOpen = ({ state }: Order): boolean => ['acknowledged', 'inprogress', 'pending', 'held'].includes(state);

export function appointmentIdOf({ orderItem }: OrderRequest): string | undefined {
  const appointment = orderItem.find((line) => line.appointment)?.appointment;
  return appointment && referredId(appointment);
}

export const ordersWithVisit = (appointmentId: string): string => `visit:${appointmentId}`;
export const ordersAt = (place: string): string => `place:${placeKey(place)}`;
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
        ...(appointment ? [ordersWithVisit(referredId(appointment))] : []),
        ...(product.place ? [ordersAt(product.place.id)] : []),
        ...(placeless && qualification ? [ordersPlacedBy(qualification.id)] : []),
        ...named.map(ordersNaming),
      ];
    }),
};

/** Returns the operator's orders that use a visit. A rejected, cancelled or failed order does not use its visit. */
export const ordersUsing = (facts: FactReader, appointmentId: string, operator: string | undefined): Order[] =>
  facts
    .all(orders, ordersWithVisit(appointmentId))
    .filter(
      (order) => (isOpen(order) || order.state === 'completed') && partyIn(order.relatedParty, 'owner') === operator,
    );

const cancelTaskFields = {
  cancelReasonCode: codeOf(orderCancelReason),
  description: label(50),
  // The table of the POST says `Product`, the model `ProductOrder`, and the examples `WHProductOrderV2`.
  productOrder: struct(refersTo('ProductOrder', 'Product'), { id, href: href('productOrder') }, idOrHref),
};
const cancelTaskExtras = { note: text(50) };

export const cancelTaskRequest = providerFields(
  typed('CancelProductOrderTask', cancelTaskFields, cancelTaskExtras),
  'id',
  'href',
  'state',
  'exitCode',
  'exitCodeDescription',
);

export const cancelTaskCodec = typed(
  'CancelProductOrderTask',
  { ...cancelTaskFields, id, state: oneOf('acknowledged', 'done', 'failed') },
  { ...cancelTaskExtras, href: text(), exitCode: codeOf(cancelOrderExitCode), exitCodeDescription: text() },
);

/** The body of `POST cancelProductOrderTask`. */
export type CancelTaskRequest = ObjectOf<typeof cancelTaskRequest>;
/** The task that cancels an order. */
export type CancelTask = ObjectOf<typeof cancelTaskCodec>;

export const cancelOrderTasks: Table<CancelTask> = { name: 'cancelOrderTasks' };

const partialLine = struct(
  { id: lineFields.id },
  {
    ...typesOf('OrderItem'),
    ...lineExtras,
    action: lineFields.action,
    productOffering: lineFields.productOffering,
    product: struct({}, { ...typesOf('Product'), ...productFields, ...productExtras }),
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
    '@type': id,
    '@baseType': id,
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

/** The body of `PATCH productOrder`. */
export type OrderPatch = ObjectOf<typeof orderPatch>;
export type LinePatch = TypeOf<typeof partialLine>;
