// Sub-resources that several APIs share.
import { expecting, typeName } from './demands.ts';
import { isPlaceId } from './place.ts';
import {
  dateTime,
  id,
  label,
  scalar,
  struct,
  text,
  type Fields,
  type Constraint,
  type Shape,
  type Struct,
} from './shape.ts';

/** What the field tables and the examples have in `@baseType` beside each `@type`. Other types have no base type. */
const BASE_TYPES: Readonly<Record<string, readonly string[]>> = {
  CancelAssistTicketTask: ['ResourceTask', 'ResourceTicket'],
  CancelFaultTicketTask: ['ResourceTask', 'ResourceTicket'],
  CancelProductOrderTask: ['ResourceTask'],
  OrderItemV2: ['OrderItem'],
  Person: ['Party'],
  TerytAddress: ['Place'],
  UpdateTableTaskV2: ['UpdateTableTask'],
  WHAppointment: ['Appointment'],
  WHProductOfferingQualification: ['ProductOfferingQualification'],
  WHProductOrderV2: ['ProductOrder'],
  WHServiceTestV2: ['ServiceTest'],
};

function baseTypeOf(name: string): Shape<string> {
  const bases = BASE_TYPES[name] ?? [];
  const expected = `${bases[0] ? `"${bases[0]}"` : 'no "@baseType"'} beside "@type": "${name}"`;
  return expecting(id, expected, (base) => base === name || bases.includes(base));
}

/**
 * An object whose `@type` is the given name, or a type of the sender's own whose `@baseType` is that name. In a list,
 * the first is the table's name, and the others are those that the specification's examples use in its place.
 */
export function typed<R extends Fields, O extends Fields = Record<never, never>>(
  names: string | readonly [string, ...string[]],
  required: R,
  optional: O = {} as O,
  ...constraints: Constraint[]
): Shape<Struct<{ '@type': Shape<string> } & R, { '@baseType': Shape<string> } & O>> {
  const [name, ...others] = typeof names === 'string' ? [names] : names;
  const expected = scalar(`"${name}", or a subtype with "@baseType": "${name}"`, {}, () => false);
  const isNamed: Constraint = ({ '@type': type, '@baseType': base }) =>
    type === name || base === name || !id.is(type) || others.includes(type) ? undefined : ['@type', expected];
  const type = scalar<string>(id.name, { type: 'string', minLength: 1, maxLength: 50, examples: [name] }, id.is);
  return struct(
    { '@type': type, ...required },
    { '@baseType': baseTypeOf(name), ...optional },
    isNamed,
    ...constraints,
  );
}

export const referred = { '@referredType': id };

/**
 * `referred` for a reference whose table names the type that it refers to. Another type raises a warning.
 * @example
 * struct({ ...refersTo('ProductOffering'), id });
 */
export const refersTo = (...types: readonly string[]) => ({ '@referredType': typeName(id, ...types) });

export const idOrHref: Constraint = (value) =>
  value.id === undefined && value.href === undefined ? ['id', id] : undefined;

/** The id that a reference gives, directly or as the last step of its `href`. */
export const referredId = (reference: { id?: string | number; href?: string }): string =>
  String(reference.id ?? reference.href?.split(/[?#]/)[0]?.split('/').findLast(Boolean) ?? '');

export const reference = (type: string, target: string) => ({ id: target, '@referredType': type });

export const placeId: Shape<string> = scalar(
  'a TERYT place id, city#street#number#flat, that ends in # if there is no flat',
  { type: 'string', maxLength: 50, pattern: '^\\d{1,7}#\\d{1,5}#[^#]*#[^#]*$', examples: ['937474#11937#125#1'] },
  (value) => id.is(value) && isPlaceId(value),
);

export const placeDetails = {
  name: text(),
  cityCode: text(),
  cityName: text(),
  postCode: text(),
  streetCode: text(),
  streetName: text(),
  streetNr: text(),
  apartmentNumber: text(),
};

export const placeRef = struct({ ...refersTo('TerytAddress'), id: placeId, role: id }, placeDetails);
export const installationPlace = (place: string) => ({
  ...reference('TerytAddress', place),
  role: 'installationAddress' as const,
});

export const ownerParty = (operator: string) => ({ ...reference('Organization', operator), role: 'owner' as const });

export const partyIn = (
  parties: readonly { role?: string; id?: string }[] | undefined,
  role: string,
): string | undefined => parties?.find((party) => party.role === role)?.id;

export const note = typed('Note', { author: label(50), date: dateTime, text: label() });

export const period = struct({ startDateTime: dateTime, endDateTime: dateTime });

export const WEB_CHANNEL = { id: 'WEB', name: 'Kanał webowy', '@type': 'Channel' };
export const channel = typed('Channel', { id }, { name: text() });

export interface Characteristic {
  name: string;
  value: string;
}

export const valueOf = <V>(all: readonly { name: string; value: V }[] | undefined, name: string): V | undefined =>
  all?.find((characteristic) => characteristic.name === name)?.value;

export function valuesOf(all: readonly Characteristic[] = []): Record<string, string> {
  let values: Record<string, string> = {};
  for (const { name, value } of all) {
    // Assigning is much faster than `Object.fromEntries`, but would lose this one name.
    if (name === '__proto__') values = { ...values, [name]: value };
    else values[name] = value;
  }
  return values;
}

/** The wire form of name and value pairs. An undefined value is left out. */
export const characteristics = (type: string, values: Readonly<Record<string, string | undefined>>) =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [{ '@type': type, name, value }]));
