// Finds the installed link that an order concerns, and the products that it will have after the order. For an order
// that refers to no installed product, the inventory is not read.
import { activeLink, linkOf, products, withDependants, type Product } from '../inventory/codecs.ts';
import { accessOf, qualifications } from '../qualification/codecs.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { referredId, valueOf, valuesOf } from '../../base/wire/common.ts';
import type { Line } from './lines.ts';

/** Returns the installed product that a `modify` or `delete` line changes. */
export function installedOf({ sent, product }: Line, facts: FactReader): Product | undefined {
  const id = sent.action === 'add' ? '' : referredId(product);
  return id ? facts.one(products, id) : undefined;
}

/** Returns the ids of the installed products that a line relies on. */
export const relatedIdsOf = ({ product }: Line): string[] =>
  (product.productRelationship ?? []).map((relation) => referredId(relation.product));

/** Returns the link whose products the lines change or rely on. A new line and a migration have none. */
export function linkChangedBy(lines: readonly Line[], facts: FactReader): Product | undefined {
  for (const line of lines) {
    for (const id of [line.sent.action === 'add' ? '' : referredId(line.product), ...relatedIdsOf(line)]) {
      const product = id ? facts.one(products, id) : undefined;
      const link = product && linkOf(facts, product);
      if (link) return link;
    }
  }
  return undefined;
}

/** Returns the `linkId` of the ACCESS line that a migration adds. */
export const migratedLinkId = (lines: readonly Line[]): string | undefined =>
  valueOf(
    lines.find(({ specification, sent }) => specification === 'ACCESS' && sent.action === 'add')?.product
      .characteristic,
    'linkId',
  );

/** Returns the donor's link that a migration takes over, if it is active. */
export function migratedLink(lines: readonly Line[], facts: FactReader): Product | undefined {
  const id = migratedLinkId(lines);
  return id ? activeLink(facts, id) : undefined;
}

/** Returns the order's place: the one that it states, or else that of its link, or else that of its qualification. */
export function placeOfWork(lines: readonly Line[], facts: FactReader): string | undefined {
  const { place } =
    lines.find(({ product }) => product.place)?.product ??
    linkChangedBy(lines, facts) ??
    migratedLink(lines, facts) ??
    {};
  if (place) return place.id;
  const id = lines.find(({ sent }) => sent.qualification)?.sent.qualification?.id;
  const qualification = id === undefined ? undefined : facts.one(qualifications, id);
  return qualification && accessOf(qualification)?.place?.id;
}

/** A product on the link after the order. */
export interface FinalProduct {
  specification: string;
  productType: string | undefined;
  /** Its characteristics, with the order's changes. */
  values: Readonly<Record<string, string | undefined>>;
  /** The line that adds or modifies it. */
  line?: Line;
  /** The product as it is installed. It is absent if the order adds the product. */
  installed?: Product;
}

/** Returns the products that stay on the link, and those that the lines add. A migration keeps none of the donor's. */
export function finalProducts(lines: readonly Line[], facts: FactReader): FinalProduct[] {
  const link = linkChangedBy(lines, facts);
  const staying = (link ? withDependants(facts, link) : []).flatMap((installed): FinalProduct[] => {
    const line = lines.find(({ sent, product }) => sent.action !== 'add' && referredId(product) === installed.id);
    if (line?.sent.action === 'delete') return [];
    const { id: specification, productSpecificationType: productType } = installed.productSpecification;
    const values = { ...valuesOf(installed.characteristic), ...valuesOf(line?.product.characteristic) };
    return [{ specification, productType, values, line, installed }];
  });
  const added = lines
    .filter(({ sent }) => sent.action === 'add')
    .map((line) => ({
      specification: line.specification,
      productType: line.productType,
      values: valuesOf(line.product.characteristic),
      line,
    }));
  return [...staying, ...added];
}
