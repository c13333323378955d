// Reads as much of a service order as can be read, so that a flaw in one field does not hide the others.
import { isObject } from '../../base/wire/json.ts';
import { definitionOf, fieldsOf, type Shape } from '../../base/wire/shape.ts';

/** In a path, an entry of one of these lists is named by the value of a field. Any other entry is named `*`. */
const NAMED_BY = new Map([
  ['serviceCharacteristic', 'name'],
  ['serviceRelationship', 'type'],
]);

function stepTo(entry: unknown, list: string): string {
  const field = NAMED_BY.get(list.slice(list.lastIndexOf('/') + 1));
  if (field === undefined) return '*';
  return isObject(entry) && typeof entry[field] === 'string' ? entry[field] : '';
}

/**
 * Returns the value without its nulls and without the parts that do not fit the codec. A whole number becomes text
 * where the codec wants text. A part that leads to one of the `needed` paths is kept even if it does not fit, so that
 * validation reports it.
 */
export function salvage(codec: Shape, value: unknown, needed: readonly string[] = [], path = ''): unknown {
  const forms = Number.isSafeInteger(value) ? [value, String(value)] : [value];
  const fitting = forms.find(codec.is);
  if (fitting !== undefined) return fitting;

  /** Returns a list of the part, or an empty list if the part is left out. */
  function kept(partCodec: Shape, part: unknown, step: string): unknown[] {
    const at = `${path}/${step}`;
    const read = salvage(partCodec, part, needed, at);
    return partCodec.is(read) || needed.some((each) => `${each}/`.startsWith(`${at}/`)) ? [read] : [];
  }

  const definition = definitionOf(codec);
  if (definition?.form === 'list' && Array.isArray(value))
    return value.flatMap((entry) => kept(definition.item, entry, stepTo(entry, path)));
  if (definition?.form !== 'struct' || !isObject(value)) return value;
  const fields = new Map(Object.entries(fieldsOf(codec)));
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, part]) => {
      const field = fields.get(key);
      if (!field) return [[key, part]];
      return part === null ? [] : kept(field, part, key).map((read) => [key, read]);
    }),
  );
}
