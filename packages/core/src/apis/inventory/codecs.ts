import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { partyIn, placeRef, referred, typed, valueOf } from '../../base/wire/common.ts';
import { placeKey } from '../../base/wire/place.ts';
import { boolean, dateTime, id, label, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import type { ProductType } from '../catalog/catalog.ts';

/** A characteristic in the inventory or in a qualification. Only an order limits one to 256 characters. */
export const installedCharacteristic = typed('ProductCharacteristic', { name: label(), value: text() });

export const productCodec = typed(
  'Product',
  {
    id,
    href: text(),
    startDate: dateTime,
    status: oneOf('active', 'terminated'),
    relatedParty: list(struct({ ...referred, id, name: text(), role: id })),
    productSpecification: struct({ ...referred, id, productSpecificationType: id }, { name: text(), version: text() }),
  },
  {
    name: text(),
    description: text(),
    isBundle: boolean,
    isCustomerVisible: boolean,
    characteristic: list(installedCharacteristic),
    place: placeRef,
    productOffering: struct({ ...referred, id, name: text() }),
    productOrderItem: list(
      struct({ ...referred, orderId: id, orderItemId: id, orderItemAction: id }, { orderHref: text() }),
    ),
    productRelationship: list(typed('ProductRelationship', { type: id, product: struct({ ...referred, id }) })),
  },
);

/** An installed product. A link's id is the id of its ACCESS product. */
export type Product = ObjectOf<typeof productCodec>;

/** The codec accepts a type that the catalog lacks. Such a type equals none of the known ones, so comparing it is safe. */
export const productTypeOf = ({ productSpecification }: Product) =>
  productSpecification.productSpecificationType as ProductType;

export const byRemoteId = (specification: string, remoteId: string): string => `remoteId:${specification}:${remoteId}`;
export const linksAt = (place: string): string => `linkAt:${placeKey(place)}`;
export const linksOwnedBy = (operator: string): string => `linkOf:${operator}`;
/** Returns the index key of an operator's active products of one specification, other than ACCESS. */
export const heldBy = (operator: string, specification: string): string => `heldBy:${operator}:${specification}`;

export const products: Table<Product> = {
  name: 'products',
  keys({ status, productSpecification: { id: specification }, characteristic, place, relatedParty }) {
    if (status !== 'active') return [];
    const owner = partyIn(relatedParty, 'owner') ?? '';
    if (specification === 'ACCESS') return [linksOwnedBy(owner), ...(place ? [linksAt(place.id)] : [])];
    const remoteId = valueOf(characteristic, 'remoteId');
    return [heldBy(owner, specification), ...(remoteId === undefined ? [] : [byRemoteId(specification, remoteId)])];
  },
};

export const relatedIds = (product: Product, type: 'RELIES_ON' | 'TARGETS'): string[] =>
  (product.productRelationship ?? [])
    .filter((relation) => relation.type === type)
    .map((relation) => relation.product.id);

/** Returns the ACCESS product with this link id, if it is active. */
export function activeLink(facts: FactReader, linkId: string): Product | undefined {
  const product = facts.one(products, linkId);
  return product?.status === 'active' && product.productSpecification.id === 'ACCESS' ? product : undefined;
}

/** Returns the product and every product reachable from it through one type of relation, nearest first. */
function reachable(facts: FactReader, start: Product, type: 'RELIES_ON' | 'TARGETS'): Product[] {
  const found = new Map([[start.id, start]]);
  for (const product of found.values()) {
    for (const target of relatedIds(product, type)) {
      const related = found.has(target) ? undefined : facts.one(products, target);
      if (related) found.set(target, related);
    }
  }
  return [...found.values()];
}

/**
 * Returns the ACCESS product that a product relies on, directly or indirectly. For an ACCESS product, returns itself.
 */
export const linkOf = (facts: FactReader, product: Product): Product | undefined =>
  reachable(facts, product, 'RELIES_ON').find(({ productSpecification }) => productSpecification.id === 'ACCESS');

/**
 * Returns the product and its direct and indirect dependants, without the inactive ones. For an ACCESS product, that is
 * everything on the link.
 */
export const withDependants = (facts: FactReader, product: Product): Product[] =>
  reachable(facts, product, 'TARGETS').filter(({ status }) => status === 'active');
