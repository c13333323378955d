// Bounds on a notification, and on what partial notifications may add up to. They bound the mirror's memory and time.
import { refusal } from '../base/wire/error.ts';
import { excessIn, isObject, pointerTo, type JsonObject } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';
import type { Version } from './versions.ts';

// They are wider than a request's, because a resource grows after it is created.
const NESTING = 2 * LIMITS.nesting;
const LIST_ENTRIES = 4 * LIMITS.listEntries;
// Many small values take far more memory than their JSON text, and an object with very many fields is slow to copy.
const NOTIFICATION = { values: 200_000, 'field names': 2000 };
const STORED = { values: 500_000, 'field names': 4000, characters: 16 * LIMITS.jsonBytes };

/** Returns the first limit that a value exceeds, such as `200000 values`. Equal field names count once. */
function exceededLimit(json: unknown, limits: Partial<typeof STORED>): string | undefined {
  const names = new Set<string>();
  let [values, characters] = [0, 0];
  function count(value: unknown): void {
    values++;
    if (typeof value === 'string') characters += value.length;
    else if (Array.isArray(value)) value.forEach(count);
    else if (isObject(value))
      for (const name of Object.keys(value)) {
        names.add(name);
        characters += name.length;
        count(value[name]);
      }
  }
  count(json);
  const size = { values, characters, 'field names': names.size };
  const exceeded = Object.entries(limits).find(([unit, limit]) => size[unit as keyof typeof size] > limit);
  return exceeded && `${exceeded[1]} ${exceeded[0]}`;
}

/** @throws Refusal if the notification exceeds a limit. */
export function checkNotificationSize(body: JsonObject): void {
  const excess = excessIn(body, NESTING, LIST_ENTRIES);
  if (excess?.length === NESTING)
    throw refusal('MalformedMessage', `A notification is a JSON object, nested at most ${NESTING} deep.`);
  if (excess)
    throw refusal('InvalidField', `A list is longer than the limit of ${LIST_ENTRIES} entries.`, pointerTo(...excess));
  const limit = exceededLimit(body, NOTIFICATION);
  if (limit) throw refusal('InvalidField', `The notification has more than the limit of ${limit}.`);
}

/** @throws Refusal if the images that a partial notification leaves stored exceed a limit. */
export function checkStoredSize(versions: readonly Version[]): void {
  const images = versions.map(({ image }) => image);
  const limit = exceededLimit(images, STORED);
  const advice = 'Read the whole resource with the client.';
  if (limit)
    throw refusal('InvalidField', `This resource's changes add up to more than the limit of ${limit}. ${advice}`);
}
