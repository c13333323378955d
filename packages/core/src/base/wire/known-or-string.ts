/** Whether a type lists its strings. `string`, a branded string and a pattern such as `POST ${string}` do not. */
export type Literalness<Given extends string> = Given extends unknown
  ? Record<never, never> extends Record<Given, true>
    ? 'plain'
    : 'literal'
  : never;

/**
 * The type of a parameter that takes one of the `Known` literals, or a plain `string`. Any other literal is a compile
 * error, and an editor offers the known ones. `Given` must be a type parameter of the function.
 * @example
 * declare function paint<Given extends string>(colour: KnownOrString<Given, 'red' | 'green'>): void;
 * paint('red');
 * paint(process.argv[2]);
 * paint('gren'); // Error
 */
export type KnownOrString<Given extends string, Known extends string> =
  // A conditional type in place of this lookup would refuse a caller's own `T extends string`.
  Known | (Given & { plain: unknown; literal: never }[Literalness<Given>]);
