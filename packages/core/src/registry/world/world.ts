import { builtInCatalog } from '../../apis/catalog/built-in.ts';
import { catalogCodec, indexCatalog } from '../../apis/catalog/catalog.ts';
import { documentWorld } from '../../apis/document/settings.ts';
import { settingsError } from '../../base/wire/decode.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import { section } from '../../base/wire/section.ts';
import { list } from '../../base/wire/shape.ts';
import { buildingCodec, hasPlace, indexBuildings } from '../../base/world/building.ts';
import { lineCodec } from '../../base/world/line.ts';
import { operatorCodec } from '../../base/world/operator.ts';
import { defaultBuildings, defaultLines, defaultOperators } from './default-world.ts';

const worldSection = section(
  {
    operators: list(operatorCodec),
    buildings: list(buildingCodec),
    lines: list(lineCodec),
    catalog: catalogCodec,
    ...documentWorld.fields,
  },
  {
    operators: defaultOperators,
    buildings: defaultBuildings,
    lines: defaultLines,
    catalog: builtInCatalog,
    ...documentWorld.defaults,
  },
);

/** What exists on the service's side before anyone sends a request. */
export type World = typeof worldSection.defaults;

export const defaultWorld: World = worldSection.defaults;

const productIds = new WeakMap<World, ReadonlySet<string>>();

/** Returns the ids of the world's lines and of the products on them. */
export function productIdsOf(world: World): ReadonlySet<string> {
  const ids =
    productIds.get(world) ?? new Set(world.lines.flatMap((line) => [line, ...line.products].map(({ id }) => id)));
  productIds.set(world, ids);
  return ids;
}

/** Mistakes that span entries: a repeated id, or a reference to nothing. */
function* looseEnds(world: World) {
  const catalog = indexCatalog(world.catalog);
  const seen = new Set<string>();
  const repeats = (kind: string, id: string) => seen.size === seen.add(`${kind} ${id}`).size;
  const twice = (pointer: string, id: string) => ({ pointer: `${pointer}/id`, hint: `${quote(id)} is used twice.` });
  const unknown = (pointer: string, what: string, id: string) => ({
    pointer,
    hint: `The world has no ${what} ${quote(id)}.`,
  });

  for (const [index, { id, offerings }] of world.operators.entries()) {
    if (repeats('operator', id)) yield twice(`/operators/${index}`, id);
    for (const [at, offering] of offerings === 'all' ? [] : offerings.entries()) {
      if (!catalog.offering(offering)) yield unknown(`/operators/${index}/offerings/${at}`, 'offering', offering);
    }
  }
  for (const [index, { id, offerArea }] of world.buildings.entries()) {
    if (repeats('building', id)) yield twice(`/buildings/${index}`, id);
    if (!world.catalog.categories.some((category) => category.id === offerArea)) {
      yield unknown(`/buildings/${index}/offerArea`, 'catalog category', offerArea);
    }
  }
  const buildingFor = indexBuildings(world.buildings);
  for (const [index, line] of world.lines.entries()) {
    const building = buildingFor(line.place);
    if (repeats('product', line.id)) yield twice(`/lines/${index}`, line.id);
    if (!seen.has(`operator ${line.owner}`)) yield unknown(`/lines/${index}/owner`, 'operator', line.owner);
    if (!building || !hasPlace(building, line.place)) yield unknown(`/lines/${index}/place`, 'place', line.place);
    for (const [at, { id, specification }] of line.products.entries()) {
      const pointer = `/lines/${index}/products/${at}`;
      if (repeats('product', id)) yield twice(pointer, id);
      if (!catalog.specification(specification))
        yield unknown(`${pointer}/specification`, 'specification', specification);
    }
  }
}

/**
 * Checks a world. A part that is left out is the default world's, but the default lines come only with the default
 * operators, buildings and catalog, to which they refer.
 * @throws TypeError that gives the path of each mistake.
 */
export function resolveWorld(given: Partial<World> | undefined): World {
  if (given === undefined || given === defaultWorld) return defaultWorld;
  if (!isObject(given))
    throw settingsError('world', [{ pointer: '', hint: `Expected an object, but got ${quote(given)}.` }]);
  const ownGround = given.operators ?? given.buildings ?? given.catalog;
  const parts = Object.entries(given).filter(([, part]) => part !== undefined);
  const world = worldSection.check(
    { ...defaultWorld, ...(ownGround && { lines: [] }), ...Object.fromEntries(parts) },
    'world',
  );
  const faults = [...looseEnds(world)];
  if (faults.length > 0) throw settingsError('world', faults);
  return world;
}
