import type { Table } from '../rulebook/table.ts';
import { boolean, choice, dateTime, httpUrl, id, label, list, oneOf, struct, type TypeOf } from '../wire/shape.ts';

const deviceModel = struct(
  { specification: id, modelCode: label(256) },
  /** The technologies in which the device can act as the ONT. If absent, it cannot act as one. */
  { ontTechnologies: list(id) },
);

export const operatorCodec = struct(
  {
    /** The UKE id, sent as TMF_REQUEST_SENDER. */
    id,
    name: label(),
    active: boolean,
    /** The offerings on its contract. */
    offerings: choice((value) => typeof value === 'string', oneOf('all'), list(id)),
    deviceModels: list(deviceModel),
  },
  {
    /** If the operator has any tokens, its requests need `Authorization: Bearer`. */
    tokens: list(struct({ value: label() }, { expires: dateTime })),
    notificationUrl: httpUrl,
    activatorUrl: httpUrl,
  },
);

export type Operator = TypeOf<typeof operatorCodec>;

export const operators: Table<Operator> = { name: 'operators' };

export const holdsOffering = (operator: Operator | undefined, offering: string): boolean =>
  operator !== undefined && operator.active && (operator.offerings === 'all' || operator.offerings.includes(offering));
