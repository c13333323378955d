/** The parts of a TERYT place id, `city#street#number#flat`. A place with no flat ends in `#`. */
export interface PlaceId {
  cityCode: string;
  /** 99999 in a village with no streets. */
  streetCode: string;
  streetNr: string;
  apartmentNumber: string;
}

const PLACE_ID = /^(\d{1,7})#(\d{1,5})#([^#\p{C}]*)#([^#\p{C}]*)$/u;

/**
 * Splits a TERYT place id into its parts. It returns undefined if the text is not a place id.
 * @example
 * parsePlaceId('937474#11937#125#12A')?.streetNr; // '125'
 */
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
export const placeKey = (id: string): string =>
  id.startsWith('0') || id.includes('#0') ? id.replace(CODES, '$1#$2#') : id;

/** Tells whether two ids name one place. Two missing ids are the same too. */
export const samePlace = (a: string | undefined, b: string | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && placeKey(a) === placeKey(b));

/** The columns of an address, as a database or a spreadsheet holds them. */
export interface PlaceColumns {
  /** TERYT's SIMC code, the column `SYM`. */
  cityCode: string | number;
  /** TERYT's ULIC code, the column `SYM_UL`. It is empty in a village with no streets. */
  streetCode?: string | number | null;
  /** The number of the building. */
  streetNr: string | number;
  /** The number of the flat. It is empty for a house. */
  apartmentNumber?: string | number | null;
}

const NO_STREET = '99999';
const LONGEST_ID = 50;

/**
 * Builds a place id. Spaces around a value are dropped, and leading zeros are kept.
 * @throws TypeError that names the column that is wrong.
 * @example
 * buildPlaceId({ cityCode: '0123456', streetCode: null, streetNr: '7A' }); // '0123456#99999#7A#'
 */
export function buildPlaceId(columns: PlaceColumns): string {
  function read(name: keyof PlaceColumns, pattern: RegExp, expected: string): string {
    const value = columns?.[name] ?? '';
    const text = typeof value === 'string' || Number.isSafeInteger(value) ? String(value).trim() : undefined;
    if (text !== undefined && pattern.test(text)) return text;
    const got = typeof value === 'string' ? JSON.stringify(value) : String(value);
    throw new TypeError(`Invalid ${name}: expected ${expected}, but got ${got}.`);
  }
  const id = [
    read('cityCode', /^\d{1,7}$/, 'a SIMC code of up to 7 digits'),
    read('streetCode', /^\d{0,5}$/, 'a ULIC code of up to 5 digits, or nothing') || NO_STREET,
    read('streetNr', /^[^#\p{C}]+$/u, "the building's number, without #"),
    read('apartmentNumber', /^[^#\p{C}]*$/u, "the flat's number without #, or nothing"),
  ].join('#');
  if (id.length > LONGEST_ID) throw new TypeError(`The place id ${id} is longer than ${LONGEST_ID} characters.`);
  return id;
}
