import { decodeSettings } from '../../base/wire/decode.ts';
import {
  boolean,
  dateTime,
  id,
  label,
  list,
  mapOf,
  oneOf,
  struct,
  text,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';

export const PRODUCT_TYPES = [
  'PRODUCT',
  'DEVICE',
  'EQUIPMENT',
  'ADDITIONALTASK',
  'VLAN_BROADBAND',
  'VLAN_VAS',
  'ADDON',
  'ONE_TIME_PRODUCT',
] as const;

const period = struct({}, { startDateTime: dateTime, endDateTime: dateTime });

const characteristicSpecification = struct(
  { name: label(256) },
  {
    description: text(),
    /** Left out, any text. */
    values: list(label(256)),
    /** By value: when it can be ordered. One that is not here always can. */
    validFor: mapOf(period),
    /** Needed when the product is added. */
    required: boolean,
    /** A `modify` line may change it. */
    editable: boolean,
  },
);

const specification = struct({
  id,
  name: label(),
  version: label(10),
  type: oneOf(...PRODUCT_TYPES),
  characteristics: list(characteristicSpecification),
  /** Any one of these is enough. */
  reliesOn: list(id),
});

const offering = struct({ id, name: label(), specification: id }, { category: id });

/** An offer area. `patchable` says that its offerings can be frozen. */
const category = struct({ id, name: label() }, { patchable: boolean });

export const catalogCodec = struct(
  { specifications: list(specification), offerings: list(offering), categories: list(category) },
  {
    /** Set on the built-in catalog, which is rebuilt from the text: violations that rest on it are marked as assumed. */
    assumed: boolean,
    /** Set on a fetched catalog that did not say which characteristics are editable. */
    editableAssumed: boolean,
  },
);

export type Catalog = ObjectOf<typeof catalogCodec>;
export type Specification = TypeOf<typeof specification>;
export type Period = TypeOf<typeof period>;
export type Offering = TypeOf<typeof offering>;

export interface CatalogIndex {
  assumed: boolean;
  data: Catalog;
  specification(id: string): Specification | undefined;
  offering(id: string): Offering | undefined;
  offeringsOf(specification: string): readonly Offering[];
}

const indexes = new WeakMap<Catalog, CatalogIndex>();

/** Checks and indexes a catalog, once for each catalog object: change a catalog by making a new one. */
export function indexCatalog(catalog: Catalog): CatalogIndex {
  let index = indexes.get(catalog);
  if (!index) {
    decodeSettings(catalogCodec, catalog, 'catalog');
    const specifications = new Map(catalog.specifications.map((entry) => [entry.id, entry]));
    const offerings = new Map(catalog.offerings.map((entry) => [entry.id, entry]));
    const bySpecification = new Map<string, Offering[]>(catalog.offerings.map((entry) => [entry.specification, []]));
    for (const entry of catalog.offerings) bySpecification.get(entry.specification)?.push(entry);
    index = {
      assumed: catalog.assumed ?? false,
      data: catalog,
      specification: (key) => specifications.get(key),
      offering: (key) => offerings.get(key),
      offeringsOf: (key) => bySpecification.get(key) ?? [],
    };
    indexes.set(catalog, index);
  }
  return index;
}
