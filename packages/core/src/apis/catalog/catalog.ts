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

export type ProductType = (typeof PRODUCT_TYPES)[number];

const period = struct({}, { startDateTime: dateTime, endDateTime: dateTime });

const characteristicSpecification = struct(
  { name: label() },
  {
    description: text(),
    /** The allowed values. If absent, any text is allowed. */
    values: list(label()),
    /** Whether the value must be a number. */
    numeric: boolean,
    /** The period in which each value can be ordered. A value that is not listed can always be ordered. */
    validFor: mapOf(period),
    /** Whether an `add` line must have this characteristic. */
    required: boolean,
    /** Whether a `modify` line may change this characteristic. */
    editable: boolean,
  },
);

const specification = struct(
  {
    id,
    name: label(),
    version: label(),
    type: oneOf(...PRODUCT_TYPES),
    characteristics: list(characteristicSpecification),
    /** The specifications that this product can rely on. It needs only one of them. */
    reliesOn: list(id),
  },
  {
    /** Default: `Launched`. An `Active` specification cannot be ordered yet; the other two have been withdrawn. */
    lifecycleStatus: oneOf('Active', 'Retired', 'Obsolete'),
  },
);

const offering = struct({ id, name: label(), specification: id }, { category: id });

/** An offer area. `patchable` says that its offerings can be frozen. */
const category = struct({ id, name: label() }, { patchable: boolean });

export const catalogCodec = struct(
  { specifications: list(specification), offerings: list(offering), categories: list(category) },
  {
    /**
     * True for the built-in catalog, which is reconstructed from the specification. Violations based on it are marked
     * as assumed.
     */
    assumed: boolean,
    /** Set on a fetched catalog that did not say which characteristics are editable. */
    editableAssumed: boolean,
  },
);

/** A product catalog as plain JSON. `client.catalog.fetch` returns one. */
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

/** Returns a specification's offering for an offer area: the area's own, or else one that is sold everywhere. */
export function offeringIn(
  catalog: CatalogIndex,
  specification: string,
  area: string | undefined,
): Offering | undefined {
  const offerings = catalog.offeringsOf(specification);
  return (
    offerings.find(({ category }) => category === area) ?? offerings.find(({ category }) => category === undefined)
  );
}

const indexes = new WeakMap<Catalog, CatalogIndex>();

/**
 * Validates and indexes a catalog. The result is cached for each object, so create a new object to change a catalog.
 */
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
