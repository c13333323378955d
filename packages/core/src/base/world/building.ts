import type { FactReader } from '../rulebook/facts.ts';
import type { Table } from '../rulebook/table.ts';
import { buildingOf, isPlaceId, parsePlaceId } from '../wire/place.ts';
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
    /** How many visits one slot takes. */
    slotCapacity: integer(),
  },
  {
    cityName: label(),
    streetName: label(),
    postCode: label(),
    yearOfInvestment: label(),
    /** What the drop costs, for a building beyond the standard one. Its orders wait for the estimate to be accepted. */
    costEstimate: label(256),
  },
);

export type Building = TypeOf<typeof buildingCodec>;

export const buildings: Table<Building> = { name: 'buildings' };

export function hasPlace(building: Building, place: string): boolean {
  const flat = parsePlaceId(place)?.apartmentNumber;
  if (flat === undefined || buildingOf(place) !== building.id) return false;
  return building.flats === 'any' ? flat !== '' : building.flats.includes(flat);
}

/** The building of a place, if that very place is in the address base. */
export function buildingAt(known: FactReader, place: string): Building | undefined {
  const building = known.one(buildings, buildingOf(place));
  return building && hasPlace(building, place) ? building : undefined;
}
