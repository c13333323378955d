// Codecs that check shape and change nothing, so `is` is the fast path and unknown fields are kept.
// A codec's name completes the sentence "Expected …".
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { parseInstant } from '../calendar/time.ts';
import { isObject, type JsonObject } from './json.ts';
import { LIMITS } from './limits.ts';
import { brand } from '../two-builds.ts';

/** The reading half of an io-ts codec. Nothing is ever encoded. */
export interface Shape<A = unknown> extends t.Decoder<unknown, A> {
  readonly is: t.Is<A>;
}
export type Fields = Record<string, Shape>;
export type TypeOf<C extends Shape> = C extends Shape<infer A> ? A : never;
/**
 * `TypeOf` for the codec of one object, in a type that users see. After `type Order = ObjectOf<…>`, hovers and errors say
 * `Order`; after `TypeOf`, they list every field. An interface would keep its name too, but users could not assign it to
 * `Record<string, unknown>`.
 */
export type ObjectOf<C extends Shape> = { [K in keyof TypeOf<C>]: TypeOf<C>[K] };
type Flat<A> = { [K in keyof A]: A[K] } & {};
export type Struct<R extends Fields, O extends Fields = Record<never, never>> = Flat<
  { [K in keyof R]: TypeOf<R[K]> } & { [K in keyof O]?: TypeOf<O[K]> }
>;

/** What a codec is made of. OpenAPI schemas and the page's forms are generated from it. */
export type CodecDefinition =
  | { form: 'scalar'; schema: JsonObject }
  | { form: 'list'; item: Shape; min: number; max: number }
  | { form: 'struct'; required: Fields; optional: Fields }
  | { form: 'choice'; options: readonly Shape[]; pick?: (value: unknown) => Shape };

/** A demand of a field table that the codec does not enforce. See demands.ts. */
export interface Demand {
  kind: 'value' | 'href' | 'missing' | 'provider' | 'text';
  /** The field that is at fault, if it is not the value itself. */
  field?: string;
  /** Returns undefined if the demand is met. `parent` is the nearest object around the value. */
  hint(value: unknown, parent: JsonObject): string | undefined;
}

export class DescribedType<A> extends t.Type<A, A, unknown> {
  static {
    brand(this, 'DescribedType');
  }

  constructor(
    name: string,
    readonly definition: CodecDefinition,
    is: (value: unknown) => boolean,
    private readonly explain = (value: unknown, context: t.Context): t.Errors => [{ value, context }],
    readonly demands: readonly Demand[] = [],
  ) {
    const validate: t.Validate<unknown, A> = (value, context) =>
      is(value) ? t.success(value as A) : t.failures(explain(value, context));
    super(name, is as t.Is<A>, validate, t.identity);
  }

  /** Returns a copy that has one more demand. */
  with(demand: Demand): DescribedType<A> {
    return new DescribedType(this.name, this.definition, this.is, this.explain, [...this.demands, demand]);
  }
}

export const definitionOf = (codec: Shape | undefined): CodecDefinition | undefined =>
  codec instanceof DescribedType ? codec.definition : undefined;

/** Returns the first-level fields of an object, of a list's entries, or of all the options of a choice. */
export function fieldsOf(codec: Shape | undefined): Fields {
  const definition = definitionOf(codec);
  if (definition?.form === 'list') return fieldsOf(definition.item);
  if (definition?.form === 'choice') return Object.assign({}, ...definition.options.map(fieldsOf)) as Fields;
  return definition?.form === 'struct' ? { ...definition.required, ...definition.optional } : {};
}

const errorsAt = (codec: Shape, value: unknown, context: t.Context, key?: string | number): t.Errors => {
  const result = codec.validate(
    value,
    key === undefined ? context : t.appendContext(context, String(key), codec, value),
  );
  return E.isLeft(result) ? result.left : [];
};

export const scalar = <A>(name: string, schema: JsonObject, is: (value: unknown) => boolean): Shape<A> =>
  new DescribedType<A>(name, { form: 'scalar', schema }, is);

export const text = (max = 2048): Shape<string> =>
  scalar(
    `text of at most ${max} characters`,
    { type: 'string', maxLength: max },
    (v) => typeof v === 'string' && fits(v, max),
  );

/** Text that is not blank. */
export const label = (max = 2048): Shape<string> =>
  scalar(
    `text of 1 to ${max} characters`,
    { type: 'string', minLength: 1, maxLength: max },
    (v) => typeof v === 'string' && v.trim() !== '' && fits(v, max),
  );

const fits = (value: string, max: number) =>
  value.length <= max || (value.length <= 2 * max && [...value].length <= max);

export const id = label(50);

/** The operations' tables and the examples have a number where the resource has text, so a number is stored as text. */
export const idOrNumber: Shape<string | number> = new DescribedType<string | number>(
  'text of 1 to 50 characters, or a whole number',
  { form: 'scalar', schema: { type: ['string', 'integer'], maxLength: 50 } },
  (v) => id.is(v) || Number.isSafeInteger(v),
).with({ kind: 'text', hint: (value) => (typeof value === 'number' ? 'It is stored as text.' : undefined) });

export const integer = (minimum = 0, maximum = Number.MAX_SAFE_INTEGER): Shape<number> =>
  scalar(
    `a whole number from ${minimum} to ${maximum}`,
    { type: 'integer', minimum, maximum },
    (v) => typeof v === 'number' && Number.isInteger(v) && v >= minimum && v <= maximum,
  );

export const boolean: Shape<boolean> = scalar('true or false', { type: 'boolean' }, (v) => typeof v === 'boolean');

export const anything: Shape<unknown> = scalar('a value', {}, (v) => v !== undefined);

export const oneOf = <const V extends readonly string[]>(...values: V): Shape<V[number]> =>
  scalar(values.map((value) => `"${value}"`).join(' or '), { type: 'string', enum: values }, (v) =>
    values.includes(v as string),
  );

export const dateTime: Shape<string> = scalar(
  'a date and time with an offset, such as 2026-12-28T08:00:00+01:00',
  { type: 'string', format: 'date-time' },
  (v) => typeof v === 'string' && parseInstant(v, 'required') !== undefined,
);

export const day: Shape<string> = scalar(
  'a day, such as 2026-12-28',
  { type: 'string', format: 'date' },
  (v) => typeof v === 'string' && v.length === 10 && parseInstant(v) !== undefined,
);

export const httpUrl: Shape<string> = scalar(
  'an http or https URL',
  { type: 'string', format: 'uri' },
  (v) => typeof v === 'string' && /^https?:\/\//i.test(v) && URL.canParse(v),
);

export function list<A>(item: Shape<A>, { min = 0, max = Infinity } = {}): Shape<readonly A[]> {
  const sized = (v: unknown): v is unknown[] => Array.isArray(v) && v.length >= min && v.length <= max;
  const bounds = [min > 0 && `at least ${min}`, max < Infinity && `at most ${max}`].filter(Boolean).join(' and ');
  return new DescribedType(
    bounds ? `a list of ${bounds}` : 'a list',
    { form: 'list', item, min, max },
    (v) => {
      if (!sized(v)) return false;
      for (const entry of v) if (!item.is(entry)) return false;
      return true;
    },
    (value, context) => {
      if (!sized(value)) return [{ value, context }];
      // A megabyte of `{}` would otherwise make a million errors.
      const errors: t.Errors = [];
      for (let index = 0; index < value.length && errors.length < LIMITS.errorDetails; index++)
        errors.push(...errorsAt(item, value[index], context, index));
      return errors;
    },
  );
}

/** A check of one field that depends on other fields. If it fails, it returns the field and the expected shape. */
export type Constraint = (value: JsonObject) => readonly [field: string, expected: Shape] | undefined;

export function struct<R extends Fields, O extends Fields = Record<never, never>>(
  required: R,
  optional: O = {} as O,
  ...constraints: Constraint[]
): Shape<Struct<R, O>> {
  const [requiredFields, optionalFields] = [Object.entries(required), Object.entries(optional)];
  const checks = [
    ...requiredFields.map(([key, { is }]) => ({ key, is, isRequired: true })),
    ...optionalFields.map(([key, { is }]) => ({ key, is, isRequired: false })),
  ];
  const is = (value: unknown) => {
    if (!isObject(value)) return false;
    for (const { key, is, isRequired } of checks) {
      const field = value[key];
      if ((isRequired || field !== undefined) && !is(field)) return false;
    }
    for (const constraint of constraints) if (constraint(value)) return false;
    return true;
  };
  return new DescribedType('an object', { form: 'struct', required, optional }, is, (value, context) => {
    if (!isObject(value)) return [{ value, context }];
    const unmet = constraints.map((constraint) => constraint(value)).filter((demand) => demand !== undefined);
    return [
      ...requiredFields.flatMap(([key, codec]) => errorsAt(codec, value[key] ?? undefined, context, key)),
      ...optionalFields.flatMap(([key, codec]) =>
        value[key] === undefined ? [] : errorsAt(codec, value[key], context, key),
      ),
      ...unmet.map(([key, codec]) => ({ value: value[key], context: t.appendContext(context, key, codec) })),
    ];
  });
}

/** One of two shapes. `isFirst` picks one from the value, so that errors describe only that shape. */
export function choice<A, B>(isFirst: (value: unknown) => boolean, first: Shape<A>, second: Shape<B>): Shape<A | B> {
  const pick = (value: unknown) => (isFirst(value) ? first : second);
  return new DescribedType(
    first.name === second.name ? first.name : `${first.name} or ${second.name}`,
    { form: 'choice', options: [first, second], pick },
    (value) => pick(value).is(value),
    (value, context) => errorsAt(pick(value), value, context),
  );
}

/** Ends a chain of choices. It accepts nothing, and takes the errors for a value that fits no option from `explainer`. */
export const noOption = (explainer: Shape): Shape<never> =>
  new DescribedType<never>(
    explainer.name,
    { form: 'choice', options: [] },
    () => false,
    (value, context) => errorsAt(explainer, value, context),
  );

/** In a merge patch, null removes the field. */
export const orNull = <A>(codec: Shape<A>): Shape<A | null> =>
  choice(
    (v) => v !== null,
    codec,
    scalar<null>('null', { type: 'null' }, (v) => v === null),
  );

/** An object with any keys, all of whose values have one shape. */
export const mapOf = <A>(entry: Shape<A>): Shape<Readonly<Record<string, A>>> =>
  scalar(
    `an object whose values are each ${entry.name}`,
    { type: 'object' },
    (v) => isObject(v) && Object.values(v).every((value) => entry.is(value)),
  );
