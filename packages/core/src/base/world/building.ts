import type { FactReader, FactSource } from '../rulebook/facts.ts';
import type { Table } from '../rulebook/table.ts';
import { buildingOf, isPlaceId, parsePlaceId, placeKey, samePlace } from '../wire/place.ts';
import {
  boolean,
  choice,
  id,
  integer,
  label,
  list,
  mapOf,
  oneOf,
  scalar,
  struct,
  text,
  type TypeOf,
} from '../wire/shape.ts';
import { serviceOption } from '../wire/speed.ts';

const buildingId = scalar<string>(
  'city#street#number',
  { type: 'string' },
  (value) => id.is(value) && isPlaceId(`${value}#`),
);

const isText = (value: unknown) => typeof value === 'string';

/** The fields that every building has. A world may leave them out, and they then get defaults. */
const properties = {
  /** The flat numbers that exist. A house has the one flat `""`. */
  flats: choice(isText, oneOf('any'), list(text(50))),
  technologies: list(id, { min: 1 }),
  maxSpeed: serviceOption,
  opticalOutlet: oneOf('full', 'partial', 'none'),
  /** A category of the catalog. */
  offerArea: id,
  /** How many visits can be booked in one slot. */
  slotCapacity: integer(),
};

const details = {
  /** The place with no flat number exists too, whatever `flats` says. */
  flatOptional: boolean,
  cityName: label(),
  streetName: label(),
  postCode: label(),
  yearOfInvestment: label(),
  /**
   * The cost of the drop cable, if the building needs more than a standard connection. Its orders wait until the
   * estimate is accepted.
   */
  costEstimate: label(256),
  /**
   * What happens to orders, by flat number or by a pattern such as `12*`: an RTN code, an NWF code, `estimate` or
   * `replan`. With `byFlat`, a flat's number starts with its outcome.
   */
  outcomes: choice(isText, oneOf('byFlat'), mapOf(label())),
};

export const buildingCodec = struct({ id: buildingId, ...properties }, details);
export const buildingOptionsCodec = struct({ id: buildingId }, { ...properties, ...details });
export const unlistedBuildingCodec = struct(properties, details);
export const unlistedOptionsCodec = struct({}, { ...properties, ...details });

export type Building = TypeOf<typeof buildingCodec>;
/** What every building that a world does not list is like. */
export type UnlistedBuilding = TypeOf<typeof unlistedBuildingCodec>;

/** Fills in what a world has left out. If the flats are not given, every place of the building exists. */
export const completeBuilding = <Given extends Partial<UnlistedBuilding>>(given: Given, offerArea: string) => ({
  ...given,
  flats: given.flats ?? ('any' as const),
  ...(given.flats === undefined && { flatOptional: given.flatOptional ?? true }),
  technologies: given.technologies ?? ['FTTH'],
  maxSpeed: given.maxSpeed ?? '1G/300M',
  opticalOutlet: given.opticalOutlet ?? ('full' as const),
  offerArea: given.offerArea ?? offerArea,
  slotCapacity: given.slotCapacity ?? 3,
});

export const buildings: Table<Building> = { name: 'buildings', keys: (building) => [placeKey(building.id)] };

export function hasPlace(building: Building, place: string): boolean {
  const flat = parsePlaceId(place)?.apartmentNumber;
  if (flat === undefined || !samePlace(buildingOf(place), building.id)) return false;
  if (flat === '' && building.flatOptional) return true;
  return building.flats === 'any' ? flat !== '' : building.flats.includes(flat);
}

/** A place id may lack the building's number, and then it names no building. */
const unlistedAs = (id: string, unlisted: UnlistedBuilding | undefined): Building | undefined =>
  unlisted && parsePlaceId(`${id}#`)?.streetNr.trim() ? { ...unlisted, id } : undefined;

/** Returns the same facts, but a building that they do not list under any spelling of its id is like `unlisted`. */
export function withUnlisted(source: FactSource, unlisted: UnlistedBuilding | undefined): FactSource {
  if (!unlisted) return source;
  return (lookup) => {
    const rows = source(lookup);
    if (lookup.table.name !== buildings.name || rows?.length !== 0 || !('id' in lookup)) return rows;
    const isListed = source({ table: buildings, key: placeKey(lookup.id) })?.length !== 0;
    const building = isListed ? undefined : unlistedAs(lookup.id, unlisted);
    return building ? [building] : [];
  };
}

/** Returns the building that a place's id names, whether or not it has the flat. */
export const buildingNamedBy = (facts: FactReader, place: string): Building | undefined =>
  facts.one(buildings, buildingOf(place)) ?? facts.all(buildings, placeKey(buildingOf(place)))[0];

/** Returns the building of a place, if the address base has both the building and the flat. */
export function buildingAt(facts: FactReader, place: string): Building | undefined {
  const building = buildingNamedBy(facts, place);
  return building && hasPlace(building, place) ? building : undefined;
}

/** Returns a function that finds the building of a place. Like `buildingAt`, it prefers an id with the same spelling. */
export function indexBuildings({
  buildings: all,
  unlistedBuilding,
}: {
  buildings: readonly Building[];
  unlistedBuilding?: UnlistedBuilding;
}): (place: string) => Building | undefined {
  const byId = new Map(all.map((building) => [building.id, building]));
  const byKey = new Map(all.toReversed().map((building) => [placeKey(building.id), building]));
  return (place) =>
    byId.get(buildingOf(place)) ??
    byKey.get(placeKey(buildingOf(place))) ??
    unlistedAs(buildingOf(place), unlistedBuilding);
}
