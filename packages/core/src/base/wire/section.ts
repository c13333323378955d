import { decodeSettings } from './decode.ts';
import { mergePatch } from './merge-patch.ts';
import { struct, type Fields, type Shape, type Struct } from './shape.ts';

/** Any part of a settings object. A list is given whole. */
export type Overrides<A> = { [K in keyof A]?: A[K] extends readonly unknown[] ? A[K] : Overrides<A[K]> };

/** A part of the policy or the world: its fields and their defaults. */
export interface Section<F extends Fields> {
  fields: F;
  codec: Shape<Struct<F>>;
  defaults: Struct<F>;
  /** Throws a TypeError that gives the path of each mistake. */
  check(value: unknown, what: string): Struct<F>;
  /** The defaults merged with the overrides, and checked. */
  resolve(overrides: unknown, what: string): Struct<F>;
}

export function section<F extends Fields>(fields: F, defaults: NoInfer<Struct<F>>): Section<F> {
  const codec = struct(fields);
  return {
    fields,
    codec,
    defaults,
    check: (value, what) => decodeSettings(codec, value, what),
    resolve: (overrides, what) =>
      overrides === undefined || overrides === defaults
        ? defaults
        : decodeSettings(codec, mergePatch(defaults, overrides), what),
  };
}
