import { oneOf, type Shape } from './shape.ts';

/** Codes of the specification, each with the Polish text that the service sends and an English gloss. */
export type Dictionary<Code extends string = string> = Readonly<Record<Code, { description: string; gloss: string }>>;

// The annotation lets a bundler drop a list that nothing reads.
/* @__NO_SIDE_EFFECTS__ */
export function dictionary<
  const Entries extends Record<string | number, readonly [description: string, gloss: string]>,
>(entries: Entries): Dictionary<`${Exclude<keyof Entries, symbol>}`> {
  const pairs = Object.entries(entries).map(([code, [description, gloss]]) => [code, { description, gloss }]);
  return Object.fromEntries(pairs) as Dictionary<`${Exclude<keyof Entries, symbol>}`>;
}

export const codeOf = <Code extends string>(codes: Dictionary<Code>): Shape<Code> =>
  Object.assign(oneOf(...(Object.keys(codes) as Code[])), { codes });

/** The dictionary that a codec was made from, if any. */
export const dictionaryOf = (codec: Shape): Dictionary | undefined => (codec as { codes?: Dictionary }).codes;

export const narrowed = (codes: Dictionary, among: readonly string[]): Dictionary =>
  Object.fromEntries(Object.entries(codes).filter(([code]) => among.includes(code)));

/** A code and its Polish text, as they stand in a resource. */
export const coded = <Code extends string>(codes: Dictionary<Code>, code: Code) => ({
  code,
  description: codes[code].description,
});
