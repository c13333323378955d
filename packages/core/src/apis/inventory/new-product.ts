import { characteristics, installationPlace, ownerParty, reference } from '../../base/wire/common.ts';
import { parsePlaceId } from '../../base/wire/place.ts';
import type { Building } from '../../base/world/building.ts';
import type { CatalogIndex } from '../catalog/catalog.ts';
import type { Product } from './codecs.ts';

export interface ProductDraft {
  id: string;
  href: string;
  specification: string;
  offering: string | undefined;
  owner: { id: string; name: string };
  place: string;
  /** The place's building, which has the names of its city and street. */
  building?: Building;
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

/** Returns the address as one text, such as `Katowice Ulica 3 Maja 125 12A`, if the world names its city. */
function addressOf({ place, building }: ProductDraft): { name: string } | undefined {
  if (building?.cityName === undefined) return undefined;
  const { streetNr, apartmentNumber } = parsePlaceId(place) ?? {};
  return { name: [building.cityName, building.streetName, streetNr, apartmentNumber].filter(Boolean).join(' ') };
}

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
    place: { ...installationPlace(draft.place), ...addressOf(draft) },
  };
}
