import type { CatalogIndex } from '../catalog/catalog.ts';
import { characteristics, installationPlace, ownerParty, reference } from '../../base/wire/common.ts';
import type { Product } from './codecs.ts';

export interface ProductDraft {
  id: string;
  href: string;
  specification: string;
  offering: string | undefined;
  owner: { id: string; name: string };
  place: string;
  startDate: string;
  characteristics: Readonly<Record<string, string | undefined>>;
  /** `reliesOn` has the ids of the products that this one relies on, and `targets` of those that rely on it. */
  reliesOn: readonly string[];
  targets: readonly string[];
  orderItem?: NonNullable<Product['productOrderItem']>[number];
}

export const relationTo = (type: 'RELIES_ON' | 'TARGETS', id: string) => ({
  '@type': 'ProductRelationship',
  type,
  product: reference('Product', id),
});

/** Builds a newly installed product, as the inventory shows it. */
export function newProduct(draft: ProductDraft, catalog: CatalogIndex): Product {
  const specification = catalog.specification(draft.specification);
  const offering = catalog.offering(draft.offering ?? '');
  return {
    id: draft.id,
    href: draft.href,
    '@type': 'Product',
    ...(offering && { name: offering.name }),
    isBundle: false,
    isCustomerVisible: true,
    startDate: draft.startDate,
    status: 'active',
    ...(offering && { productOffering: { ...reference('ProductOffering', offering.id), name: offering.name } }),
    productSpecification: {
      ...reference('WHProductSpecification', draft.specification),
      name: specification?.name,
      version: specification?.version,
      productSpecificationType: specification?.type ?? 'PRODUCT',
    },
    characteristic: characteristics('ProductCharacteristic', {
      ...draft.characteristics,
      ...(draft.specification === 'ACCESS' && { linkId: draft.id }),
    }),
    productRelationship: [
      ...draft.reliesOn.map((id) => relationTo('RELIES_ON', id)),
      ...draft.targets.map((id) => relationTo('TARGETS', id)),
    ],
    productOrderItem: draft.orderItem ? [draft.orderItem] : [],
    relatedParty: [{ ...ownerParty(draft.owner.id), name: draft.owner.name }],
    place: installationPlace(draft.place),
  };
}
