import type { FactReader } from '../rulebook/facts.ts';
import type { Table } from '../rulebook/table.ts';
import { buildingOf, isPlaceId, parsePlaceId, placeKey, samePlace } from '../wire/place.ts';
import { choice, id, integer, label, list, oneOf, scalar, struct, text, type TypeOf } from '../wire/shape.ts';
import { serviceOption } from '../wire/speed.ts';

export const buildingCodec = struct(
  {
    id: scalar<string>('city#street#number', { type: 'string' }, (value) => id.is(value) && isPlaceId(`${value}#`)),
    /** The flat numbers that exist. A house has the one flat `""`. */
    flats: choice((value) => typeof value === 'string', oneOf('any'), list(text(50))),
    technologies: list(id, { min: 1 }),
    maxSpeed: serviceOption,
    opticalOutlet: oneOf('full', 'partial', 'none'),
    /** A category of the catalog. */
    offerArea: id,
    /** How many visits can be booked in one slot. */
    slotCapacity: integer(),
  },
  {
    cityName: label(),
    streetName: label(),
    postCode: label(),
    yearOfInvestment: label(),
    /**
     * The cost of the drop cable, if the building needs more than a standard connection. Its orders wait until the
     * estimate is accepted.
     */
    costEstimate: label(256),
  },
);

export type Building = TypeOf<typeof buildingCodec>;

export const buildings: Table<Building> = { name: 'buildings', keys: (building) => [placeKey(building.id)] };

export function hasPlace(building: Building, place: string): boolean {
  const flat = parsePlaceId(place)?.apartmentNumber;
  if (flat === undefined || !samePlace(buildingOf(place), building.id)) return false;
  return building.flats === 'any' ? flat !== '' : building.flats.includes(flat);
}

/** Returns the building of a place, if the address base has both the building and the flat. */
export function buildingAt(facts: FactReader, place: string): Building | undefined {
  const building = facts.one(buildings, buildingOf(place)) ?? facts.all(buildings, placeKey(buildingOf(place)))[0];
  return building && hasPlace(building, place) ? building : undefined;
}

/** Returns a function that finds the building of a place. Like `buildingAt`, it prefers an id with the same spelling. */
export function indexBuildings(all: readonly Building[]): (place: string) => Building | undefined {
  const byId = new Map(all.map((building) => [building.id, building]));
  const byKey = new Map(all.toReversed().map((building) => [placeKey(building.id), building]));
  return (place) => byId.get(buildingOf(place)) ?? byKey.get(placeKey(buildingOf(place)));
}
