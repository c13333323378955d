// From codecs to JSON Schema. Each object becomes a named component, which is what makes a class in generated code.
import type { JsonObject } from '../base/wire/json.ts';
import { definitionOf, type Shape } from '../base/wire/shape.ts';
import { describeField } from './field-descriptions.ts';

export const pascalCase = (text: string): string =>
  text.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());

/** A codec uses the largest safe integer to mean that there is no limit. Such a bound is left out of the schema. */
const isKept = ([, value]: [string, unknown]) => typeof value !== 'number' || value < Number.MAX_SAFE_INTEGER;

/** The `@type` that an object is expected to have. It tells the options of a choice apart. */
function typeNameOf(codec: Shape): string {
  const definition = definitionOf(codec);
  const type = definition?.form === 'struct' ? definitionOf(definition.required['@type']) : undefined;
  return type?.form === 'scalar' && Array.isArray(type.schema.examples) ? String(type.schema.examples[0]) : '';
}

export class Schemas {
  readonly components: Record<string, JsonObject> = {};
  /** By definition, which a codec shares with its copies that have more demands. */
  private readonly names = new Map<unknown, string>();
  private readonly taken = new Set<string>();

  /** Names an object's schema, unless it has a name. Call it before `of` reaches that object inside another. */
  name(codec: Shape, wanted: string): string {
    let name = this.names.get(definitionOf(codec));
    if (name === undefined) {
      name = wanted;
      for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`;
      this.names.set(definitionOf(codec), name);
      this.taken.add(name);
    }
    return name;
  }

  /** Returns a codec's schema. An unnamed object is named `name`, and a nested one after its parent and its field. */
  of(codec: Shape, name: string): JsonObject {
    const definition = definitionOf(codec);
    if (!definition) throw new Error(`The codec of ${name} does not describe itself. Build it from wire/shape.ts.`);
    switch (definition.form) {
      case 'scalar':
        return Object.fromEntries(Object.entries(definition.schema).filter(isKept));
      case 'list': {
        const { item, min, max } = definition;
        return {
          type: 'array',
          items: this.of(item, name),
          ...(min > 0 && { minItems: min }),
          ...(max < Infinity && { maxItems: max }),
        };
      }
      case 'choice': {
        const options = definition.options.map((option) => this.of(option, name + pascalCase(typeNameOf(option))));
        return { anyOf: options.flatMap((option) => option.anyOf ?? option) };
      }
      case 'struct': {
        const own = this.name(codec, name);
        const required = Object.keys(definition.required);
        this.components[own] ??= {
          type: 'object',
          ...(required.length > 0 && { required }),
          properties: this.propertiesOf(codec, own),
        };
        return { $ref: `#/components/schemas/${own}` };
      }
    }
  }

  /** `ProductOrder` and `orderItem` make `ProductOrderItem`, unless that is taken. */
  private nameOfField(parent: string, field: string): string {
    const wordsOf = (name: string) => name.split(/(?=[A-Z])/);
    const words = wordsOf(pascalCase(field));
    const fresh = words.findIndex((word) => !wordsOf(parent).includes(word));
    const short = parent + words.slice(fresh).join('');
    return this.taken.has(short) ? parent + words.join('') : short;
  }

  propertiesOf(codec: Shape, name: string): JsonObject {
    const definition = definitionOf(codec);
    const fields = definition?.form === 'struct' ? { ...definition.required, ...definition.optional } : {};
    return Object.fromEntries(
      Object.entries(fields).map(([field, shape]) => {
        const description = describeField(name, field);
        return [field, { ...this.of(shape, this.nameOfField(name, field)), ...(description && { description }) }];
      }),
    );
  }
}
