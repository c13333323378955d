// Checks of a product's relations. Orders and qualifications have matching validators, which share them.
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Finding, Findings } from '../../base/rulebook/rule.ts';
import { partyIn, referredId } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { products, relatedIds, type Product } from '../inventory/codecs.ts';
import type { ProductType } from './catalog.ts';
import type { ProductItem } from './product-item.ts';

export const isHardware = (productType: ProductType | undefined): boolean =>
  productType === 'EQUIPMENT' || productType === 'DEVICE';

/** The item's relations to installed products. */
export const installedRelations = ({ product }: ProductItem, facts: FactReader) =>
  (product.productRelationship ?? []).map(({ type, product: target }, index) => ({
    type,
    id: referredId(target),
    installed: facts.one(products, referredId(target)),
    pointer: `/product/productRelationship/${index}`,
  }));

export function checkGivenRelations(item: ProductItem, facts: FactReader, items: readonly ProductItem[]): Findings {
  if (item.relations.length === 0 && !item.product.productRelationship?.length) return undefined;
  const reliesOn = facts.catalog.specification(item.specification)?.reliesOn ?? [];
  const inCatalog = (type: string | undefined, other = '') => type === 'RELIES_ON' && reliesOn.includes(other);
  const allowed = () =>
    reliesOn.length > 0
      ? `${item.specification} RELIES_ON ${reliesOn.join(' or ')}`
      : `${item.specification} relies on nothing`;
  // The inventory shows a relation from both ends, and a request may reuse an installed product as it is shown.
  const isDependant = (type: string | undefined, other: Product | undefined) =>
    type === 'TARGETS' && other !== undefined && relatedIds(other, 'RELIES_ON').includes(referredId(item.product));
  const toProducts = installedRelations(item, facts);
  const findings: Finding[] = toProducts
    .filter(
      ({ type, installed }) => !inCatalog(type, installed?.productSpecification.id) && !isDependant(type, installed),
    )
    .map(({ pointer, id, installed }) => ({
      pointer,
      hint: installed
        ? `In the catalog, ${allowed()}; product ${id} is ${installed.productSpecification.id}.`
        : `The inventory has no product ${quote(id)}.`,
    }));
  item.relations.forEach(({ id, type }, index) => {
    const other = items.find((candidate) => candidate.id === id);
    const fault = (hint: string) => findings.push({ pointer: `/${item.relationsField}/${index}`, hint });
    const isSwap = type === 'IS_TARGETED' && isHardware(item.productType) && isHardware(other?.productType);
    if (toProducts.some((relation) => relation.type === type))
      fault(`Give ${type} either to another item or to an installed product, not to both.`);
    else if (!other) fault(`The request has no item ${quote(id)}.`);
    else if (!isSwap && !inCatalog(type, other.specification))
      fault(`In the catalog, ${allowed()}; item ${id} is ${other.specification}. IS_TARGETED joins two devices.`);
  });
  return findings;
}

export function checkRequiredRelation(item: ProductItem, facts: FactReader, items: readonly ProductItem[]): Findings {
  const reliesOn = facts.catalog.specification(item.specification)?.reliesOn ?? [];
  const serves = (type: string | undefined, other = '') => type === 'RELIES_ON' && reliesOn.includes(other);
  if (
    reliesOn.length === 0 ||
    item.relations.some(({ id, type }) => serves(type, items.find((other) => other.id === id)?.specification)) ||
    installedRelations(item, facts).some(({ type, installed }) => serves(type, installed?.productSpecification.id))
  ) {
    return undefined;
  }
  return {
    pointer: `/${item.relationsField}`,
    hint: `Add a RELIES_ON relation to ${reliesOn.join(' or ')}: to another item here, or to an installed product in product.productRelationship.`,
  };
}

/**
 * Checks that each related product is active and belongs to the owner. ValidateRecipientExists reports a missing owner.
 */
export const checkRelatedProductsAreOwn = (
  item: ProductItem,
  facts: FactReader,
  owner: string | undefined,
): Finding[] =>
  (owner === undefined ? [] : installedRelations(item, facts))
    .filter(({ installed }) => installed?.status !== 'active' || partyIn(installed.relatedParty, 'owner') !== owner)
    .map(({ pointer, id }) => ({
      pointer: `${pointer}/product`,
      hint: `Product ${quote(id)} is not an active product of the owner.`,
    }));
