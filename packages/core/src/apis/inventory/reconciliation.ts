// Turns an outcome into the products to store, so that each product gets one notification, which shows its final form.
import { characteristics, valuesOf } from '../../base/wire/common.ts';
import { sameJson } from '../../base/wire/json.ts';
import { relatedIds, type Product } from './codecs.ts';
import type { ProductData } from './kind.ts';
import { relationTo } from './new-product.ts';
import { isAccess, isOnt, ontsOf, type Link, type LinkProduct, type Outcome } from './outcome.ts';

export interface InventoryChange {
  added: Product[];
  removed: Product[];
  changed: Product[];
  /** What the provider knows of a product and the API does not show, by the product's id. */
  data: ReadonlyMap<string, ProductData>;
}

interface Details {
  /** Builds an added product. Its relations are set afterwards. */
  create?: (product: LinkProduct) => Product | undefined;
  /** Makes a last change to an installed product, whether it stays or is removed. */
  finish?: (product: Product) => Product;
}

const sameRelations = (one: Product, other: Product) =>
  (['RELIES_ON', 'TARGETS'] as const).every((type) =>
    sameJson(relatedIds(one, type).sort(), relatedIds(other, type).sort()),
  );

/** Returns a product's wire form. As a fact, an ONT may also carry its technology. */
export const bodyOf = ({ ontTechnology, ...body }: Product & ProductData): Product => body;

const withValues = (product: Product, values: LinkProduct['values']): Product =>
  sameJson(valuesOf(product.characteristic), values)
    ? product
    : { ...product, characteristic: characteristics('ProductCharacteristic', values) };

/** An ONT's technology is stored only while it differs from its link's. ACCESS has one while it stands for an ONT. */
function technologyToStore(link: Link, product: LinkProduct) {
  const { ontTechnology } = product;
  if (isAccess(product)) return ontsOf(link).includes(product) ? ontTechnology : undefined;
  return ontTechnology === link.technology ? undefined : ontTechnology;
}

const ontData = ({ links }: Outcome) =>
  links.flatMap((link) =>
    link.products
      .filter((product) => isOnt(product) || isAccess(product))
      .flatMap((product): [string, ProductData][] => {
        const ontTechnology = technologyToStore(link, product);
        const stored = (product.installed as ProductData | undefined)?.ontTechnology;
        return ontTechnology === stored ? [] : [[product.id, { ontTechnology }]];
      }),
  );

/** Returns the products to add, remove and change. */
export function reconcile(outcome: Outcome, { create, finish = (product) => product }: Details = {}): InventoryChange {
  const removed = outcome.removed.map((product) => finish(bodyOf(product)));
  const change: InventoryChange = { added: [], removed, changed: [], data: new Map(ontData(outcome)) };
  for (const product of outcome.products) {
    const productRelationship = [
      ...product.reliesOn.map((id) => relationTo('RELIES_ON', id)),
      ...outcome.products.flatMap(({ id, reliesOn }) =>
        reliesOn.includes(product.id) ? [relationTo('TARGETS', id)] : [],
      ),
    ];
    if (product.installed) {
      const old = bodyOf(product.installed);
      const wanted = finish(withValues(old, product.values));
      const related = { ...wanted, productRelationship };
      if (!sameJson(old, wanted) || !sameRelations(old, related)) change.changed.push(related);
    } else {
      const created = create?.(product);
      if (created) change.added.push({ ...created, productRelationship });
    }
  }
  return change;
}
