import type { CatalogIndex } from './catalog.ts';

export const characteristicOf = (catalog: CatalogIndex, specification: string, name: string) =>
  catalog.specification(specification)?.characteristics.find((each) => each.name === name);

/** The technologies that ACCESS lists. Any other is copper. Undefined if the catalog does not list them. */
export const fibreTechnologies = (catalog: CatalogIndex): readonly string[] | undefined =>
  characteristicOf(catalog, 'ACCESS', 'technology')?.values;
