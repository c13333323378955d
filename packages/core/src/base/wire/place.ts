/** The parts of a TERYT place id, `city#street#number#flat`. A place with no flat ends in `#`. */
export interface PlaceId {
  cityCode: string;
  /** 99999 in a village with no streets. */
  streetCode: string;
  streetNr: string;
  apartmentNumber: string;
}

const PLACE_ID = /^(\d{1,7})#(\d{1,5})#([^#\p{C}]*)#([^#\p{C}]*)$/u;

/** Returns undefined if the text is not a place id. */
export function parsePlaceId(id: string): PlaceId | undefined {
  const match = PLACE_ID.exec(id);
  if (!match) return undefined;
  const [, cityCode = '', streetCode = '', streetNr = '', apartmentNumber = ''] = match;
  return { cityCode, streetCode, streetNr, apartmentNumber };
}

export const isPlaceId = (id: string): boolean => PLACE_ID.test(id);

/** The place id without its flat: `city#street#number`. */
export const buildingOf = (placeId: string): string => placeId.slice(0, placeId.lastIndexOf('#'));

const CODES = /^0{0,6}(\d{1,7})#0{0,6}(\d{1,7})#/;

/**
 * Returns the form in which the ids of places and of buildings are compared. TERYT codes are numbers, and the
 * specification writes them both with and without leading zeros. Use it for comparing and indexing, never for storing.
 */
export const placeKey = (id: string): string => id.replace(CODES, '$1#$2#');

/** Tells whether two ids name one place. Two missing ids are the same too. */
export const samePlace = (a: string | undefined, b: string | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && placeKey(a) === placeKey(b));
