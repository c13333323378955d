// What a migration takes from its donor. The recipient's order only adds; the lines that delete are the provider's.
import { activeLink, withDependants, type Product } from '../../inventory/codecs.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { partyIn, valueOf, valuesOf } from '../../../base/wire/common.ts';
import { lineFor } from '../line-parts.ts';
import { migrationLifecycle } from '../machine.ts';
import type { Order } from '../codecs.ts';
import { addedLine, nextLineId, processOf, type OrderLine } from '../process.ts';

/** Everything on the migrated link, if that is still active and the donor's. */
export function donorProducts(facts: FactReader, order: Order): Product[] {
  const linkId = valueOf(addedLine(order, 'ACCESS')?.product.characteristic, 'linkId');
  const link = linkId === undefined ? undefined : activeLink(facts, linkId);
  const isDonors = link && partyIn(link.relatedParty, 'owner') === partyIn(order.relatedParty, 'donor');
  return isDonors ? withDependants(facts, link) : [];
}

/** Undefined, unless the order is a migration. */
export function donorLinesOf(facts: FactReader, order: Order): OrderLine[] | undefined {
  if (processOf(order) !== migrationLifecycle) return undefined;
  return donorProducts(facts, order).map((installed, index) => {
    const { href, place, characteristic, productSpecification } = installed;
    const line = lineFor(nextLineId(order) + index, 'delete', installed, valuesOf(characteristic));
    const product = { ...line.product, href, ...(productSpecification.id === 'ACCESS' && { place }) };
    return { ...line, product, state: order.state };
  });
}
