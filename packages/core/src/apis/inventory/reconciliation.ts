// Combines several changes to a link, so that each product gets one notification, which shows its final form.
import type { CatalogIndex } from '../catalog/catalog.ts';
import { sameJson } from '../../base/wire/json.ts';
import { relationTo } from './new-product.ts';
import { relatedIds, type Product } from './codecs.ts';

export interface InventoryChange {
  added: Product[];
  removed: Product[];
  changed: Product[];
}

/**
 * Returns the ids that each product relies on. If those products are removed, it moves to another that the catalog
 * allows, as a CPE does when the broadband product is replaced. A product with nothing to rely on is left out.
 */
function basesOf(wanted: readonly Product[], catalog: CatalogIndex): Map<string, string[]> {
  const bases = new Map<string, string[]>();
  for (const product of wanted) {
    const named = relatedIds(product, 'RELIES_ON');
    const allowed = catalog.specification(product.productSpecification.id)?.reliesOn ?? [];
    const staying = named.filter((base) => wanted.some(({ id }) => id === base));
    const substitute = wanted.find(
      ({ productSpecification, place }) => allowed.includes(productSpecification.id) && place?.id === product.place?.id,
    );
    if (staying.length > 0 || named.length === 0) bases.set(product.id, [...new Set(staying)]);
    else if (substitute) bases.set(product.id, [substitute.id]);
  }
  const supported = wanted.filter(({ id }) => bases.has(id));
  return supported.length === wanted.length ? bases : basesOf(supported, catalog);
}

const sameRelations = (one: Product, other: Product) =>
  (['RELIES_ON', 'TARGETS'] as const).every((type) =>
    sameJson(relatedIds(one, type).sort(), relatedIds(other, type).sort()),
  );

/**
 * Returns the products to add, remove and change. `before` has every product of the affected links. `wanted` has the
 * same products, changed or terminated, and the new ones. Only their RELIES_ON relations need to be set.
 */
export function reconcile(before: readonly Product[], wanted: readonly Product[], catalog: CatalogIndex) {
  const bases = basesOf(
    wanted.filter(({ status }) => status === 'active'),
    catalog,
  );
  const change: InventoryChange = { added: [], removed: [], changed: [] };
  for (const product of wanted) {
    const old = before.find(({ id }) => id === product.id);
    const reliesOn = bases.get(product.id);
    if (!reliesOn) {
      if (old) change.removed.push(product);
      continue;
    }
    const productRelationship = [
      ...reliesOn.map((id) => relationTo('RELIES_ON', id)),
      ...[...bases].flatMap(([id, its]) => (its.includes(product.id) ? [relationTo('TARGETS', id)] : [])),
    ];
    const related = { ...product, productRelationship };
    if (!old) change.added.push(related);
    else if (!sameJson(old, product) || !sameRelations(old, related)) change.changed.push(related);
  }
  return change;
}
