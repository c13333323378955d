import { decodeSettings } from './decode.ts';
import { isObject, type JsonObject } from './json.ts';
import { mergePatch } from './merge-patch.ts';
import { anything, struct, type Fields, type Shape, type Struct } from './shape.ts';

/** Any part of a settings object. A list is given whole. */
export type Overrides<A> = { [K in keyof A]?: A[K] extends readonly unknown[] ? A[K] : Overrides<A[K]> };

/** A part of the policy or the world: its fields and their defaults. */
export interface Section<F extends Fields> {
  fields: F;
  codec: Shape<Struct<F>>;
  defaults: Struct<F>;
  /**
   * Returns the defaults merged with the overrides.
   * @throws TypeError that gives the path of each mistake.
   */
  resolve(overrides: unknown, what: string): Struct<F>;
}

export function section<F extends Fields>(fields: F, defaults: NoInfer<Struct<F>>): Section<F> {
  return {
    fields,
    codec: struct(fields),
    defaults,
    resolve(overrides, what) {
      if (overrides === undefined || overrides === defaults) return defaults;
      const merged = mergePatch(defaults, overrides);
      // `validate` resolves its policy on every call, so a field that still has its default is not checked again.
      const isDefault = (name: string) => isObject(merged) && merged[name] === (defaults as JsonObject)[name];
      const toCheck = Object.entries(fields).map(([name, field]) => [name, isDefault(name) ? anything : field]);
      return decodeSettings(struct(Object.fromEntries(toCheck) as F), merged, what);
    },
  };
}
