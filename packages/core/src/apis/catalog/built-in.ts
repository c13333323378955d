import { specifications } from './built-in-specifications.ts';
import type { Catalog, Offering } from './catalog.ts';

/** Each offer area, with its name and the pattern of its offerings' names. */
const AREAS = {
  '3B': ['Oferty 3B', 'oferta regulowana % 3B'],
  '3B_POPC': ['Oferty 3B POPC', 'oferta POPC % 3B'],
  POPC: ['Oferty POPC', 'oferta POPC %'],
  FERC: ['Oferty FERC', 'oferta FERC %'],
  DEREG: ['Oferty DEREG', 'oferta DEREG %'],
  KOM2: ['Obszar ofertowy komercyjny 2', 'oferta komercyjna 2 %'],
  KOM: ['Obszar ofertowy komercyjny', 'oferta komercyjna %'],
} as const;
type Area = keyof typeof AREAS;

const SOLD_ONLY_IN: Record<string, Area[]> = { IP_UNMANAGED: ['3B', '3B_POPC', 'FERC', 'DEREG'], SIM: ['FERC'] };

function offeringsIn(category: Area, specification: string): Offering[] {
  const name = AREAS[category][1].replace('%', specification);
  const offering = (id: string, suffix = ''): Offering => ({ id, name: name + suffix, specification, category });
  if (category !== 'KOM' || specification.startsWith('DATA2')) return [offering(`${specification}_${category}`)];
  if (specification !== 'BITSTREAML2') return [offering(specification)];
  return [2016, 2017, 2018].map((year) => offering(`BITSTREAML2_KOM_${year}_K1`, ` ${year} Kohorta 1`));
}

/**
 * Holds the FTTH catalog 2.9.0. The real service's catalog may differ, so a violation based on this one is marked as
 * assumed.
 */
export const builtInCatalog: Catalog = {
  assumed: true,
  specifications,
  offerings: specifications.flatMap(({ id }) =>
    (SOLD_ONLY_IN[id] ?? (Object.keys(AREAS) as Area[])).flatMap((area) => offeringsIn(area, id)),
  ),
  categories: Object.entries(AREAS).map(([id, [name]]) => ({ id, name, ...(id === 'FERC' && { patchable: true }) })),
};
