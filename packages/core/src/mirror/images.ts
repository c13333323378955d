// An image is a resource's JSON as one notification or one answer carried it. It is either whole or partial.
import { parseInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { mergePatch, mergePatches } from '../base/wire/merge-patch.ts';
import { requiredFieldsOf } from './kinds.ts';

/** Returns a string or a number as text, if it has 1 to 200 characters and none is a control character. */
export const asId = (id: unknown): string | undefined =>
  (typeof id === 'string' || typeof id === 'number') && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(String(id))
    ? String(id)
    : undefined;

/** Returns undefined unless the value is a date or a time, as text. */
export const asInstant = (value: unknown): Instant | undefined =>
  typeof value === 'string' ? parseInstant(value) : undefined;

/** Returns the entries of a body's `statusChange`. */
export const historyOf = ({ statusChange }: JsonObject): JsonObject[] =>
  Array.isArray(statusChange) ? statusChange.filter(isObject) : [];

export const idFieldOf = (kind: ResourceKind): string => kind.mirror?.idField ?? 'id';

/** Returns the id of the resource that an image shows. A missing `id` is taken from the end of `href`. */
export function idIn(kind: ResourceKind, image: JsonObject): string | undefined {
  const field = idFieldOf(kind);
  const fromHref = field === 'id' && typeof image.href === 'string' ? image.href.split('/').pop() : undefined;
  return asId(image[field] ?? fromHref);
}

/**
 * Tells whether an image has the kind's required fields. An operator who is not the owner is never shown some of them,
 * so an image with an `href` may lack the fields that the stored body lacks too.
 */
export function looksWhole(kind: ResourceKind, image: JsonObject, stored: JsonObject): boolean {
  const missing = requiredFieldsOf(kind).filter((field) => image[field] === undefined);
  return missing.length === 0 || (image.href !== undefined && missing.every((field) => stored[field] === undefined));
}

/** Merges each sent entry into the first one with its id, or appends it. The time is linear in the size of both lists. */
function mergeById(stored: unknown, sent: unknown[]): unknown[] {
  const groups: { entry: unknown; patches: unknown[] }[] = [];
  const patchesById = new Map<string | undefined, unknown[]>();
  const idOf = (entry: unknown) => (isObject(entry) ? asId(entry.id) : undefined);
  function append(entry: unknown): void {
    const [id, patches] = [idOf(entry), []];
    groups.push({ entry, patches });
    if (id !== undefined && !patchesById.has(id)) patchesById.set(id, patches);
  }
  if (Array.isArray(stored)) stored.forEach(append);
  for (const entry of sent) {
    const patches = patchesById.get(idOf(entry));
    if (patches) patches.push(entry);
    else append(entry);
  }
  return groups.map(({ entry, patches }) => mergePatches(entry, patches));
}

/** Merges an image into a body by RFC 7386, except for the fields that the kind merges by id or replaces whole. */
export function mergeImage(kind: ResourceKind, body: JsonObject, image: JsonObject): JsonObject {
  const merged = mergePatch(body, image) as JsonObject;
  for (const field of kind.mirror?.mergedById ?? []) {
    const sent = image[field];
    if (Array.isArray(sent)) merged[field] = mergeById(body[field], sent);
  }
  for (const field of kind.mirror?.replaced ?? []) if (isObject(image[field])) merged[field] = image[field];
  return merged;
}
