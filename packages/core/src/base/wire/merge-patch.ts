import { isObject } from './json.ts';
import { LIMITS } from './limits.ts';

/**
 * Applies a JSON merge patch (RFC 7386), and returns the result. It changes neither argument, but the result may share
 * parts with both.
 * @throws RangeError if the patch's objects nest past the limit, as those of a circular one do.
 * @example
 * mergePatch({ name: 'A', note: 'B' }, { note: null }); // { name: 'A' }
 */
export const mergePatch = (target: unknown, patch: unknown): unknown => merge(target, patch, LIMITS.patchNesting);

function merge(target: unknown, patch: unknown, levels: number): unknown {
  if (!isObject(patch)) return patch;
  if (levels === 0)
    throw new RangeError(`The patch is circular, or nests deeper than the limit of ${LIMITS.patchNesting} levels.`);
  // A Map and fromEntries treat `__proto__` as an ordinary key; assignment would not.
  const merged = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, merge(merged.get(key), value, levels - 1));
  }
  return Object.fromEntries(merged);
}

/** Applies the patches in their order. Unlike a loop of `mergePatch`, it copies the target once. */
export function mergePatches(target: unknown, patches: readonly unknown[]): unknown {
  // A patch that is no object replaces everything before it.
  const replacing = patches.findLastIndex((patch) => !isObject(patch));
  const base = replacing < 0 ? target : patches[replacing];
  const later = patches.slice(replacing + 1).filter(isObject);
  if (later.length < 2) return later.reduce(mergePatch, base);
  const valuesByKey = new Map<string, unknown[]>();
  for (const [key, value] of later.flatMap((patch) => Object.entries(patch))) {
    if (!valuesByKey.has(key)) valuesByKey.set(key, []);
    if (value !== undefined) valuesByKey.get(key)?.push(value);
  }
  const merged = new Map(isObject(base) ? Object.entries(base) : []);
  for (const [key, values] of valuesByKey) {
    if (values.at(-1) === null) merged.delete(key);
    else if (values.length > 0) merged.set(key, mergePatches(merged.get(key), values));
  }
  return Object.fromEntries(merged);
}
