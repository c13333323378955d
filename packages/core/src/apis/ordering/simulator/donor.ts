// What a migration takes from its donor. The recipient's order only adds; the lines that delete are the provider's.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { referredId, valuesOf } from '../../../base/wire/common.ts';
import type { Order } from '../codecs.ts';
import { lineFor } from '../line-parts.ts';
import { linesIn } from '../lines.ts';
import { donorProducts } from '../outcome.ts';
import { liveLines, migrates, nextLineId, type OrderLine } from '../process.ts';

/** Returns undefined, unless the order is a migration. A line that the donor has seen, in `earlier`, keeps its id. */
export function donorLinesOf(context: RuleContext, order: Order, earlier: OrderLine[] = []): OrderLine[] | undefined {
  if (!migrates(order)) return undefined;
  let next = nextLineId({ orderItem: [...order.orderItem, ...earlier] });
  return donorProducts(context, order, linesIn(context, liveLines(order))).map((installed) => {
    const { href, place, characteristic, productSpecification } = installed;
    const id = earlier.find(({ product }) => referredId(product) === installed.id)?.id ?? next++;
    const line = lineFor(id, 'delete', installed, valuesOf(characteristic));
    const product = { ...line.product, href, ...(productSpecification.id === 'ACCESS' && { place }) };
    return { ...line, product, state: order.state };
  });
}
