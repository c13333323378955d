export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An RFC 6901 pointer to the place that `path` names. */
export const pointerTo = (...path: readonly (string | number)[]): string =>
  path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** Equality of JSON values, whatever the order of keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((x, i) => sameJson(x, b[i]));
  if (!isObject(a) || !isObject(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((k) => Object.hasOwn(b, k) && sameJson(a[k], b[k]));
}

/** The path to the first place where a value nests too deep, or where a list is too long. */
export function excessIn(value: unknown, levels: number, entries: number): string[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (levels === 0) return [];
  if (Array.isArray(value)) {
    if (value.length > entries) return [];
    for (let index = 0; index < value.length; index++) {
      const path = excessIn(value[index], levels - 1, entries);
      if (path) return [String(index), ...path];
    }
    return undefined;
  }
  for (const key in value) {
    const path = excessIn((value as JsonObject)[key], levels - 1, entries);
    if (path) return [key, ...path];
  }
  return undefined;
}

export const nestsDeeperThan = (value: unknown, levels: number): boolean =>
  excessIn(value, levels, Infinity) !== undefined;

/** A short, single-line rendering of somebody's value, for an error text. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string'
    ? JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
    : String(value);
}
