import { isObject, pointerTo } from './json.ts';
import { LIMITS } from './limits.ts';

const bytesOf = (value: unknown) => new TextEncoder().encode(JSON.stringify(value)).length;

/** Returns the place where a change makes a resource exceed a limit. `most` sets the limits of single first-level lists. */
export function overgrowth(
  before: unknown,
  after: unknown,
  most: Readonly<Record<string, number>> = {},
): { pointer: string; hint: string } | undefined {
  if (!isObject(before) || !isObject(after)) return undefined;
  for (const [field, entries] of Object.entries(after)) {
    const [limit = LIMITS.listEntries, earlier] = [Object.hasOwn(most, field) ? most[field] : undefined, before[field]];
    if (Array.isArray(entries) && entries.length > Math.max(limit, Array.isArray(earlier) ? earlier.length : 0))
      return { pointer: pointerTo(field), hint: `${field} would grow past the limit of ${limit} entries.` };
  }
  const size = bytesOf(after);
  if (size <= LIMITS.resourceBytes || size <= bytesOf(before)) return undefined;
  return { pointer: '', hint: `The resource would grow past the limit of ${LIMITS.resourceBytes} bytes.` };
}
