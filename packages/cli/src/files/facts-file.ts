import { defaultWorld, type Facts } from '@mwdk/core';
import { currentShape, resolveWorld, resourceLists, type Profile } from '@mwdk/core/registry';
import { decode, isObject, normalise, pointerTo, quote, settingsError, struct, type Shape } from '@mwdk/core/wire';
import { readSettings, resolveFile, type JsonFile } from './json-file.ts';

function check(shape: Shape, value: unknown, what: string, more: { pointer: string; hint: string }[] = []): void {
  const decoded = decode(shape, value);
  const faults = [...more, ...('left' in decoded ? decoded.left : [])];
  if (faults.length > 0) throw settingsError(what, faults);
}

/** Lists of stored resources, under their names among `validate`'s facts. */
export const readFacts = (path: string, profile: Profile): Promise<Facts> =>
  readSettings(path, (value: unknown) => {
    const lists = resourceLists(profile);
    const entries = Object.entries(isObject(value) ? value : {});
    // `simulator.facts()` also contains parts of the world. Its `lines` are not used: rules read lines as products.
    const ofWorld = (name: string) =>
      name === 'unlistedBuilding' || (name !== 'lines' && Object.hasOwn(defaultWorld, name));
    const world: Record<string, unknown> = resolveWorld(Object.fromEntries(entries.filter(([name]) => ofWorld(name))));
    const unknownNames = entries
      .map(([name]) => name)
      .filter((name) => !ofWorld(name) && !Object.hasOwn(lists, name))
      .map((name) => ({
        pointer: pointerTo(name),
        hint: `There is no list ${quote(name)}. Known here: ${Object.keys(lists).join(', ')}.`,
      }));
    const facts: unknown = isObject(value)
      ? Object.fromEntries(entries.map(([name, rows]) => [name, ofWorld(name) ? world[name] : normalise(rows)]))
      : value;
    check(struct({}, lists), facts, 'facts', unknownNames);
    return facts as Facts;
  });

/** Reads the current state of the resource that a PATCH changes. */
export const currentIn = (file: JsonFile, resource: string, profile: Profile): Promise<unknown> =>
  resolveFile(file, (value: unknown) => {
    const current = normalise(value);
    check(currentShape(resource, profile), current, resource);
    return current;
  });
