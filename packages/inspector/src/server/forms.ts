// A form's fields follow from the codec that checks its input.
import { definitionOf, dictionaryOf, type Dictionary, type Shape } from '@mwdk/core/wire';

export interface Field {
  /** Where its value goes in the event. */
  path: string[];
  required: boolean;
  /** Describes a valid value. It is shown as the field's hint. */
  expects: string;
  /** A `value` is one line, which is read as JSON if it is JSON, and otherwise as text. */
  control: 'choice' | 'text' | 'number' | 'dateTime' | 'list' | 'json' | 'value';
  choices?: { value: string; text: string }[];
  /** What it means to pick none of the choices. */
  unset?: string;
}

/** A form whose first field, `by`, decides which other fields it has. */
export interface Variants {
  by: string;
  options: { value: string; description: string; fields: Field[] }[];
}

export const choicesOf = (values: readonly string[]) => [...new Set(values)].map((value) => ({ value, text: value }));

function controlOf(codec: Shape, codes: Dictionary | undefined): Pick<Field, 'control' | 'choices'> {
  if (codes) {
    const choices = Object.entries(codes).map(([value, { gloss }]) => ({ value, text: `${value}: ${gloss}` }));
    return { control: 'choice', choices };
  }
  const definition = definitionOf(codec);
  if (definition?.form === 'list' && controlOf(definition.item, undefined).control === 'text')
    return { control: 'list' };
  if (definition?.form !== 'scalar') return { control: 'json' };
  const { type, format, enum: values } = definition.schema;
  if (Array.isArray(values)) return { control: 'choice', choices: choicesOf(values) };
  if (format === 'date-time') return { control: 'dateTime' };
  if ([type].flat().includes('string')) return { control: 'text' };
  return { control: type === 'integer' ? 'number' : 'json' };
}

/** Returns the fields of a form. If `codes` is passed, the field `code` offers only those. */
export function fieldsOf(input: Shape | undefined, codes?: Dictionary): Field[] {
  const definition = definitionOf(input);
  if (definition?.form !== 'struct') return [];
  return Object.entries({ ...definition.required, ...definition.optional }).flatMap(([name, codec]) => {
    const required = name in definition.required;
    const parts = fieldsOf(codec);
    if (parts.length > 0)
      return parts.map((part) => ({ ...part, path: [name, ...part.path], required: required && part.required }));
    const control = controlOf(codec, (name === 'code' && codes) || dictionaryOf(codec));
    return { path: [name], required, expects: control.choices ? '' : codec.name, ...control };
  });
}
