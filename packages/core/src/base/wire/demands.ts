// What a field table demands where the specification names no answer. A marked codec keeps its type and accepts what
// it accepted before. A request that does not meet a demand raises a warning, or is refused in strict mode.
import { isObject, quote, type JsonObject } from './json.ts';
import { DescribedType, type Demand, type Shape } from './shape.ts';

function demanding<A>(codec: Shape<A>, demand: Demand): Shape<A> {
  if (!(codec instanceof DescribedType)) throw new Error(`Build the codec "${codec.name}" from wire/shape.ts.`);
  return (codec as DescribedType<A>).with(demand);
}

/**
 * Demands a value that passes a test. `expected` completes the sentence "Expected …".
 * @example
 * const extras = {
 *   maxSpeed: expecting(text(), 'a speed, such as 1G/300M', (value) => SPEED.test(value)),
 *   role: fixed(id, 'owner', 'donor'),
 *   quantity: numeric(idOrNumber),
 *   name: mandatory(text()), // In the optional fields of a struct.
 *   note: setByProvider(list(note)),
 *   product: struct(refersTo('Product'), { id, href: hrefTo(text(), 'product') }),
 * };
 */
export const expecting = <A>(
  codec: Shape<A>,
  expected: string,
  holds: (value: A, parent: JsonObject) => boolean,
  kind: 'value' | 'href' = 'value',
): Shape<A> =>
  demanding(codec, {
    kind,
    hint: (value, parent) => (holds(value as A, parent) ? undefined : `Expected ${expected}, but got ${quote(value)}.`),
  });

const anyOf = (values: readonly string[]) => values.map((value) => `"${value}"`).join(' or ');

/** Demands one of these values. List the values of the specification's own examples too. */
export const fixed = <A>(codec: Shape<A>, ...values: readonly string[]): Shape<A> =>
  expecting(codec, anyOf(values), (value) => values.includes(String(value)));

/** Demands a whole number where a table says Number. It may be sent as text, as in the specification's examples. */
export const numeric = <A>(codec: Shape<A>): Shape<A> =>
  expecting(codec, 'a whole number', (value) => /^\d+$/.test(String(value)));

/**
 * Demands the name of one of these types or of a subtype, in any letter case. A subtype either names one of them in the
 * `@baseType` beside it, or adds only a prefix or a version to its name, as `WHProductOrderV2` does to `ProductOrder`.
 */
export function typeName(codec: Shape<string>, ...types: readonly string[]): Shape<string> {
  const subtype = new RegExp(`(?:${types.join('|')})(?:V\\d\\w*)?$`, 'i');
  const isSubtype = (name: unknown) => typeof name === 'string' && subtype.test(name);
  return expecting(
    codec,
    `${anyOf(types)}, or a subtype`,
    (value, parent) => types.includes(value) || isSubtype(value) || isSubtype(parent['@baseType']),
  );
}

/** Demands the URL of one of these resources: the step before the id must be its name, in any letter case. */
export function hrefTo(codec: Shape<string>, ...resources: readonly string[]): Shape<string> {
  const ending = new RegExp(`(?:^|/)(?:${resources.join('|')})/[^/?#]+/?(?:[?#].*)?$`, 'i');
  const expected = `a URL that ends in ${resources.map((name) => `/${name}/{id}`).join(' or ')}`;
  return expecting(codec, expected, (value) => ending.test(value), 'href');
}

/** Marks an optional field of a struct as one that its table requires, or requires if `when` holds for the struct. */
export const mandatory = <A>(codec: Shape<A>, when: (parent: JsonObject) => boolean = () => true): Shape<A> =>
  demanding(codec, { kind: 'missing', hint: (_, parent) => (when(parent) ? codec.name : undefined) });

const PROVIDERS_OWN = 'Remove it: only the provider sets it. It is not stored.';

/**
 * Marks a field or a list's entry as one that only the provider sets. The simulator does not store it.
 * @example
 * list(setByProvider(characteristic, ({ name }) => name === 'costEstimation'));
 */
export const setByProvider = <A>(codec: Shape<A>, when: (value: A) => boolean = () => true): Shape<A> =>
  demanding(codec, { kind: 'provider', hint: (value) => (when(value as A) ? PROVIDERS_OWN : undefined) });

/**
 * `setByProvider` for fields of a struct that need not be in its codec, so its type stays as it is.
 * @example
 * providerFields(typed('WHAppointment', booking), 'status', 'creationDate');
 */
export const providerFields = <A>(codec: Shape<A>, ...fields: readonly string[]): Shape<A> =>
  fields.reduce(
    (marked, field) =>
      demanding(marked, {
        kind: 'provider',
        field,
        hint: (value) => (isObject(value) && value[field] !== undefined ? PROVIDERS_OWN : undefined),
      }),
    codec,
  );
