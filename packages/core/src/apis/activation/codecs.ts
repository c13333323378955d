// TMF641's service order, as the network owner sends it and as the operator answers.
import { valueOf } from '../../base/wire/common.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import {
  choice,
  dateTime,
  id,
  idOrNumber,
  integer,
  label,
  list,
  oneOf,
  struct,
  text,
  type Constraint,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { serviceOrderState } from './dictionaries.ts';

export const DEVICE_SERVICE = 'RFS_NetworkFunctionAO';
export const RESULT_EVENT = 'serviceOrderStateChangeNotification';
export const LOWEST_PRIORITY = 4;

const state = codeOf(serviceOrderState);
const specification = struct({ id });
const serviceCharacteristics = list(struct({ name: id }, { value: text(256) }));
const orderRelationship = list(struct({ id: idOrNumber, type: id }));

// The operator's own id for a service may be a whole structure, longer than any other id.
const serviceFields = { id: label(), externalId: label(), serviceState: id };

const relationship = struct(
  { type: label(10), service: struct({}, { ...serviceFields, serviceCharacteristic: serviceCharacteristics }) },
  { id, serviceSpecification: specification },
);

const requestItem = struct({
  id: idOrNumber,
  action: id,
  serviceSpecification: specification,
  service: struct(
    { serviceCharacteristic: serviceCharacteristics },
    { ...serviceFields, serviceRelationship: list(relationship) },
  ),
});

export const serviceOrderRequest = struct(
  {
    externalId: id,
    // One table of the specification defines this as a number, and another as text.
    priority: choice((value) => typeof value === 'string', oneOf('0', '1', '2', '3', '4'), integer(0, 4)),
    orderItem: list(requestItem, { min: 1 }),
  },
  { description: text(), category: text(), orderRelationship },
);

/** The specification's table defines `code` as a number, but its examples send text. */
const serviceError = struct({ code: idOrNumber, reason: text() }, { message: text(), description: text() });

const answerItem = struct(
  { id: idOrNumber },
  {
    state,
    completionDate: dateTime,
    serviceSpecification: specification,
    service: struct({}, { ...serviceFields, serviceCharacteristic: serviceCharacteristics }),
    errorRepresentation: serviceError,
  },
);

// The specification's table for a result names this field `status`. Everywhere else it is `state`.
const hasState: Constraint = (order) =>
  order.state === undefined && order.status === undefined ? ['state', state] : undefined;

const answerFields = {
  state,
  status: state,
  completionDate: dateTime,
  orderRelationship,
  orderItem: list(answerItem),
  errorRepresentation: serviceError,
};

export const serviceOrderAnswer = struct({}, { id, externalId: id, ...answerFields }, hasState);

export const resultNotification = struct({
  eventId: id,
  eventType: oneOf(RESULT_EVENT),
  event: struct({ serviceOrder: struct({ id, externalId: id }, answerFields, hasState) }),
});

/** The service order that the network owner posts to an operator to have a device activated. */
export type ServiceOrderRequest = ObjectOf<typeof serviceOrderRequest>;
export type RequestItem = TypeOf<typeof requestItem>;
export type ServiceOrderAnswer = TypeOf<typeof serviceOrderAnswer>;
export type ServiceError = TypeOf<typeof serviceError>;
export type ResultNotification = TypeOf<typeof resultNotification>;

/** Returns the value of a service's characteristic, or undefined if it is missing or blank. */
export const characteristicOf = ({ serviceCharacteristic }: Partial<RequestItem['service']>, name: string) =>
  valueOf(serviceCharacteristic as readonly { name: string; value: string | undefined }[], name)?.trim() || undefined;

/** Returns the state of an answer or a result, under either of its names. */
export const stateIn = ({ state, status }: ServiceOrderAnswer) => state ?? status;

export const pairsOf = (values: Readonly<Record<string, string | undefined>>) =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }]));
