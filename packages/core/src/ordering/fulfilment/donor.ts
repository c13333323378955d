// What a migration takes from its donor. The recipient's order only adds; the lines that delete are the provider's.
import { activeLink, withDependants, type Product } from '../../inventory/product.ts';
import type { Knowledge } from '../../rulebook/facts.ts';
import { partyIn, reference, valueOf } from '../../wire/common.ts';
import { migrationLifecycle } from '../machine.ts';
import type { Order } from '../order.ts';
import { addedLine, nextLineId, processOf, type OrderLine } from '../process.ts';

/** Everything on the migrated link, if that is still active and the donor's. */
export function donorProducts(known: Knowledge, order: Order): Product[] {
  const linkId = valueOf(addedLine(order, 'ACCESS')?.product.characteristic, 'linkId');
  const link = linkId === undefined ? undefined : activeLink(known, linkId);
  const isDonors = link && partyIn(link.relatedParty, 'owner') === partyIn(order.relatedParty, 'donor');
  return isDonors ? withDependants(known, link) : [];
}

/** Undefined, unless the order is a migration. */
export function donorLinesOf(known: Knowledge, order: Order): OrderLine[] | undefined {
  if (processOf(order) !== migrationLifecycle) return undefined;
  return donorProducts(known, order).map(({ id, href, productSpecification, ...product }, index) => ({
    '@type': 'OrderItemV2',
    '@baseType': 'OrderItem',
    id: String(nextLineId(order) + index),
    action: 'delete',
    state: order.state,
    quantity: '1',
    productOffering: reference('ProductOffering', product.productOffering?.id ?? productSpecification.id),
    product: {
      '@type': 'Product',
      id,
      href,
      productSpecification: reference('ProductSpecification', productSpecification.id),
      characteristic: product.characteristic,
      ...(productSpecification.id === 'ACCESS' && { place: product.place }),
    },
  }));
}
