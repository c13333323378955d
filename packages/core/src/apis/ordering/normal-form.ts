// A request may write one order in several ways. These functions return the form that the rules read and the service
// stores.
import type { FactReader } from '../../base/rulebook/facts.ts';
import { reference, referredId } from '../../base/wire/common.ts';
import { products } from '../inventory/codecs.ts';
import { isInstalledProduct, type LinePatch, type OrderRequest, type SentOrder } from './codecs.ts';
import type { RequestLine } from './line-parts.ts';

type SentProduct = SentOrder['orderItem'][number]['product'];

/** Returns an installed product as a value. A reference with no specification takes that of the inventory. */
function productValueOf(product: SentProduct, facts: FactReader): RequestLine['product'] {
  // An unknown product gets an empty specification, and ValidateProductSpecification reports it.
  const productSpecification =
    product.productSpecification ??
    reference('ProductSpecification', facts.one(products, referredId(product))?.productSpecification.id ?? '');
  const { productRelationship: relations, ...rest } = product;
  // The inventory lists a product's dependants as TARGETS. They are not part of what is ordered.
  const bases = relations?.flatMap(({ type, ...relation }) => (type === 'RELIES_ON' ? [{ ...relation, type }] : []));
  return { '@type': 'Product', ...rest, productSpecification, ...(bases && { productRelationship: bases }) };
}

export const withTextId = <Part extends { id?: string | number }>(part: Part): Part =>
  typeof part.id === 'number' ? { ...part, id: String(part.id) } : part;

/** Returns the line with every id as text. A request may send a Number where the resource's model has a String. */
export function withTextIds<Line extends LinePatch>(line: Line): Line {
  const { appointment, qualification, orderItemRelationship: relations } = line;
  return {
    ...withTextId(line),
    ...(appointment && { appointment: withTextId(appointment) }),
    ...(qualification && {
      qualification: { ...qualification, qualificationItemId: String(qualification.qualificationItemId) },
    }),
    ...(relations && { orderItemRelationship: relations.map(withTextId) }),
  };
}

/** Returns the line as the service shows it: with its ids and its quantity as text, and a quantity of 1 by default. */
export const inNormalForm = (line: RequestLine): RequestLine => ({
  ...withTextIds(line),
  quantity: String(line.quantity ?? 1),
});

/** Returns the order with each line in its normal form, and each product as a value. */
export const resolveOrder = (order: SentOrder, facts: FactReader): OrderRequest => ({
  ...order,
  orderItem: order.orderItem.map((line) =>
    inNormalForm(
      isInstalledProduct(line.product)
        ? { ...line, product: productValueOf(line.product, facts) }
        : (line as RequestLine),
    ),
  ),
});
