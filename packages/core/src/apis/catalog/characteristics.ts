import type { CatalogIndex } from './catalog.ts';

export const characteristicOf = (catalog: CatalogIndex, specification: string, name: string) =>
  catalog.specification(specification)?.characteristics.find((each) => each.name === name);

/**
 * Returns the technologies that the catalog lists for ACCESS, or undefined if it lists none. Any other technology is
 * copper.
 */
export const fibreTechnologies = (catalog: CatalogIndex): readonly string[] | undefined =>
  characteristicOf(catalog, 'ACCESS', 'technology')?.values;
