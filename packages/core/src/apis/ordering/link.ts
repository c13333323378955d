// Finds the installed links that an order concerns. For an order that refers to no installed product, the inventory is
// not read.
import { filterMap } from '../../base/lists.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { referredId, valueOf } from '../../base/wire/common.ts';
import { activeLink, linkOf, products, type Product } from '../inventory/codecs.ts';
import { accessOf, qualifications } from '../qualification/codecs.ts';
import type { Line } from './lines.ts';

/** Returns the installed product that a `modify` or `delete` line changes. */
export function installedOf({ sent, product }: Line, facts: FactReader): Product | undefined {
  const id = sent.action === 'add' ? '' : referredId(product);
  return id ? facts.one(products, id) : undefined;
}

/** Returns the ids of the installed products that a line relies on. */
export const relatedIdsOf = ({ product }: Line): string[] =>
  (product.productRelationship ?? []).map((relation) => referredId(relation.product));

/** Returns the ids of the installed products that the lines change or rely on. */
export function namedIdsOf(lines: readonly Line[]): string[] {
  const ids: string[] = [];
  for (const line of lines) {
    if (line.sent.action !== 'add') ids.push(referredId(line.product));
    ids.push(...relatedIdsOf(line));
  }
  return ids.filter(Boolean);
}

/** Returns each product once. */
export const distinctProducts = (all: Product[]): Product[] =>
  all.length < 2 ? all : [...new Map(all.map((product) => [product.id, product])).values()];

/** Returns the links whose products the lines change or rely on. A new line and a migration have none. */
export function linksChangedBy(lines: readonly Line[], facts: FactReader): Product[] {
  const named = filterMap(namedIdsOf(lines), (id) => facts.one(products, id));
  return distinctProducts(filterMap(named, (product) => linkOf(facts, product)));
}

/** Returns the first of those links. Formal verification demands that all of them are at the order's address. */
export const linkChangedBy = (lines: readonly Line[], facts: FactReader): Product | undefined =>
  linksChangedBy(lines, facts)[0];

export const addedAccess = (lines: readonly Line[]): Line | undefined =>
  lines.find(({ specification, sent }) => specification === 'ACCESS' && sent.action === 'add');

/** Returns the `linkId` of the ACCESS line that a migration adds. */
export const migratedLinkId = (lines: readonly Line[]): string | undefined =>
  valueOf(addedAccess(lines)?.product.characteristic, 'linkId');

/** Returns the donor's link that a migration takes over, if it is active. */
export function migratedLink(lines: readonly Line[], facts: FactReader): Product | undefined {
  const id = migratedLinkId(lines);
  return id ? activeLink(facts, id) : undefined;
}

/** Returns the order's place: the one that it states, or else that of its link, its qualification or the migrated link. */
export function placeOfWork(lines: readonly Line[], facts: FactReader): string | undefined {
  const { place } = lines.find(({ product }) => product.place)?.product ?? linkChangedBy(lines, facts) ?? {};
  if (place) return place.id;
  const id = lines.find(({ sent }) => sent.qualification)?.sent.qualification?.id;
  const qualification = id === undefined ? undefined : facts.one(qualifications, id);
  return ((qualification && accessOf(qualification)) ?? migratedLink(lines, facts))?.place?.id;
}
