import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type * as t from 'io-ts';
import { isObject, pointerTo, quote } from './json.ts';
import { definitionOf, fieldsOf, type Shape } from './shape.ts';
import { editsAllowedIn, nearestName, suggestName } from './suggestion.ts';

/** A place where a value does not match its codec. */
export interface ShapeFault {
  pointer: string;
  missing: boolean;
  /** In English: what was expected, and what came. */
  hint: string;
}

/** Only this many names are compared, because a hostile body may have very many fields. */
const MOST_COMPARED = 50;

/** Returns a question, with a leading space, if the object that lacks a field has an unknown one with nearly that name. */
function suggestRenaming(context: t.Context): string {
  const [parent, field] = [context.at(-2), context.at(-1)?.key];
  if (field === undefined || !parent || !isObject(parent.actual)) return '';
  const known = fieldsOf(parent.type as Shape);
  const unknown = Object.keys(parent.actual).filter((name) => !Object.hasOwn(known, name));
  const sent = nearestName(field, unknown.slice(0, MOST_COMPARED), editsAllowedIn(field));
  return sent === undefined ? '' : ` Did you mean "${field}" instead of ${quote(sent)}?`;
}

function toFault({ value, context }: t.ValidationError): ShapeFault {
  const path = context.slice(1).map(({ key }) => key);
  const expected = context.at(-1)?.type.name ?? 'another value';
  const missing = value === undefined;
  // A mistyped URL may hold a password.
  const shown = typeof value === 'string' && expected.includes('URL') ? value.replace(/^.*@/s, '***@') : value;
  const got = Array.isArray(value) ? `a list of ${value.length}` : quote(shown);
  const hint = missing
    ? `Add ${path.at(-1) ?? 'a value'}: ${expected}.${suggestRenaming(context)}`
    : `Expected ${expected}, but got ${got}.`;
  return { pointer: pointerTo(...path), missing, hint };
}

export const decode = <A>(codec: Shape<A>, value: unknown): E.Either<ShapeFault[], A> =>
  pipe(
    codec.decode(value),
    E.mapLeft((errors) => errors.map(toFault)),
  );

/** Returns the places where a value does not match its codec. The list is empty if it matches. */
export const shapeFaults = (codec: Shape, value: unknown): ShapeFault[] =>
  pipe(
    decode(codec, value),
    E.match(
      (faults) => faults,
      () => [],
    ),
  );

/** Returns the fields that the codec does not know. Requests may have them, but in settings they are typos. */
function unknownFields(codec: Shape, value: unknown, pointer: string): ShapeFault[] {
  const definition = definitionOf(codec);
  if (definition?.form === 'list' && Array.isArray(value)) {
    return value.flatMap((entry, index) => unknownFields(definition.item, entry, `${pointer}/${index}`));
  }
  if (definition?.form !== 'struct' || !isObject(value)) return [];
  const fields = new Map(Object.entries(fieldsOf(codec)));
  return Object.entries(value).flatMap(([key, entry]) => {
    const [field, at] = [fields.get(key), pointer + pointerTo(key)];
    if (field) return unknownFields(field, entry, at);
    return [
      {
        pointer: at,
        missing: false,
        hint: `Unknown field.${suggestName(key, fields.keys(), editsAllowedIn(key))} Known here: ${[...fields.keys()].join(', ') || 'none'}.`,
      },
    ];
  });
}

/**
 * Reads configuration, where an unknown field is a mistake too.
 * @throws TypeError that lists every mistake with its path.
 */
export function decodeSettings<A>(codec: Shape<A>, value: unknown, what: string): A {
  const faults = [...unknownFields(codec, value, ''), ...shapeFaults(codec, value)];
  if (faults.length > 0) throw settingsError(what, faults);
  return value as A;
}

export const settingsError = (what: string, faults: readonly Pick<ShapeFault, 'pointer' | 'hint'>[]): TypeError =>
  new TypeError([`Invalid ${what}:`, ...faults.map(({ pointer, hint }) => `  ${pointer || '/'}: ${hint}`)].join('\n'));
