import { builtInCatalog } from '../../apis/catalog/built-in.ts';
import { catalogCodec, indexCatalog, type Catalog } from '../../apis/catalog/catalog.ts';
import { defaultDocumentSpecifications } from '../../apis/document/default-specifications.ts';
import { documentSpecificationCodec } from '../../apis/document/specification.ts';
import { decodeSettings, settingsError } from '../../base/wire/decode.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import { section } from '../../base/wire/section.ts';
import { list, struct } from '../../base/wire/shape.ts';
import {
  buildingCodec,
  buildingOptionsCodec,
  completeBuilding,
  hasPlace,
  indexBuildings,
  unlistedOptionsCodec,
  type Building,
  type UnlistedBuilding,
} from '../../base/world/building.ts';
import { lineCodec } from '../../base/world/line.ts';
import { operatorCodec } from '../../base/world/operator.ts';
import { defaultBuildings, defaultLines, defaultOperators } from './default-world.ts';
import { unknownOutcomes } from './outcomes.ts';

const worldSection = section(
  {
    operators: list(operatorCodec),
    buildings: list(buildingCodec),
    lines: list(lineCodec),
    catalog: catalogCodec,
    documentSpecifications: list(documentSpecificationCodec),
  },
  {
    operators: defaultOperators,
    buildings: defaultBuildings,
    lines: defaultLines,
    catalog: builtInCatalog,
    documentSpecifications: defaultDocumentSpecifications,
  },
);

/**
 * The data that exists on the service's side before anyone sends a request: operators, buildings, the catalog and
 * lines.
 */
export type World = typeof worldSection.defaults & {
  /** Without it, only the listed buildings exist. */
  unlistedBuilding?: UnlistedBuilding;
};

/** A world as you write it. A part that is left out is the default world's, and a building needs only its id. */
export type WorldOptions = Partial<Omit<World, 'buildings' | 'unlistedBuilding'>> & {
  /** The buildings of the world. Each needs only its `id`. */
  buildings?: readonly (Pick<Building, 'id'> & Partial<Building>)[];
  /** What every building that is not listed is like. With `{}`, any TERYT address qualifies. */
  unlistedBuilding?: Partial<UnlistedBuilding>;
};

const optionsCodec = struct(
  { ...worldSection.fields, buildings: list(buildingOptionsCodec) },
  { unlistedBuilding: unlistedOptionsCodec },
);

/** Returns the offer area of a building that names none. */
export const usualOfferArea = ({ categories }: Catalog): string =>
  (categories.find(({ id }) => id === '3B') ?? categories[0])?.id ?? '3B';

/** Holds the operators, buildings, catalog and lines with which a simulator starts if you give it no `world`. */
export const defaultWorld: World = worldSection.defaults;

const productIds = new WeakMap<World, ReadonlySet<string>>();

/** Returns the ids of the world's lines and of the products on them. */
export function productIdsOf(world: World): ReadonlySet<string> {
  const ids =
    productIds.get(world) ?? new Set(world.lines.flatMap((line) => [line, ...line.products].map(({ id }) => id)));
  productIds.set(world, ids);
  return ids;
}

/** Yields the mistakes that span entries: a repeated id, or a reference to something that the world lacks. */
function* referenceFaults(world: World) {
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
  function* inBuilding(building: UnlistedBuilding, pointer: string) {
    if (!world.catalog.categories.some(({ id }) => id === building.offerArea))
      yield unknown(`${pointer}/offerArea`, 'catalog category', building.offerArea);
    yield* unknownOutcomes(building, pointer);
  }
  for (const [index, building] of world.buildings.entries()) {
    if (repeats('building', building.id)) yield twice(`/buildings/${index}`, building.id);
    yield* inBuilding(building, `/buildings/${index}`);
  }
  if (world.unlistedBuilding) yield* inBuilding(world.unlistedBuilding, '/unlistedBuilding');
  const buildingFor = indexBuildings(world);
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
export function resolveWorld(given: WorldOptions | undefined): World {
  if (given === undefined || given === defaultWorld) return defaultWorld;
  if (!isObject(given))
    throw settingsError('world', [{ pointer: '', hint: `Expected an object, but got ${quote(given)}.` }]);
  const dropsDefaultLines = given.operators ?? given.buildings ?? given.catalog;
  const parts = Object.entries(given).filter(([, part]) => part !== undefined);
  const { buildings, unlistedBuilding, ...rest } = decodeSettings(
    optionsCodec,
    { ...defaultWorld, ...(dropsDefaultLines && { lines: [] }), ...Object.fromEntries(parts) },
    'world',
  );
  const area = usualOfferArea(rest.catalog);
  const world: World = {
    ...rest,
    buildings: buildings.map((building) => completeBuilding(building, area)),
    ...(unlistedBuilding && { unlistedBuilding: completeBuilding(unlistedBuilding, area) }),
  };
  const faults = [...referenceFaults(world)];
  if (faults.length > 0) throw settingsError('world', faults);
  return world;
}
