import { parsePlaceId } from '@mwdk/core';
import { buildings, type Building } from '@mwdk/core/apis';
import type { SimulatorConfig } from '@mwdk/core/simulator';

/** Returns a place as a postal address, or undefined if the world has no names for its building. */
export function addressOf({ worldFacts }: SimulatorConfig, place: string): string | undefined {
  const parts = parsePlaceId(place);
  if (!parts) return undefined;
  const id = `${parts.cityCode}#${parts.streetCode}#${parts.streetNr}`;
  const { cityName, streetName } = (worldFacts({ table: buildings, id })?.[0] ?? {}) as Partial<Building>;
  const number = [parts.streetNr, parts.apartmentNumber].filter(Boolean).join('/');
  if (streetName === undefined) return cityName && `${cityName} ${number}`;
  return [`${streetName} ${number}`, cityName].filter(Boolean).join(', ');
}
