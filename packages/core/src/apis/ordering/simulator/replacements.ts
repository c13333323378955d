// An open order follows a repair: a line that names a replaced device then names its replacement.
import { referredId, valueOf } from '../../../base/wire/common.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onChange } from '../../../simulator/engine/service.ts';
import type { Product } from '../../inventory/codecs.ts';
import { productKind } from '../../inventory/kind.ts';
import { isOpen, orders, ordersNaming, type Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import type { OrderLine } from '../process.ts';

function lineFollowing(line: OrderLine, old: Product, replacement: Product): OrderLine {
  const { product } = line;
  if (line.action === 'add' || referredId(product) !== old.id) return line;
  // A value that only described the old device, such as its serial number, describes the new one.
  const characteristic = product.characteristic?.map((each) =>
    each.value === valueOf(old.characteristic, each.name)
      ? { ...each, value: valueOf(replacement.characteristic, each.name) ?? each.value }
      : each,
  );
  const { id, href } = replacement;
  return {
    ...line,
    product: { ...product, id, ...(product.href && { href }), ...(characteristic && { characteristic }) },
  };
}

export const followReplacement = onChange(productKind, async (work, { move, after: old }) => {
  const replacedBy = move && old.data?.replacedBy;
  const replacement = replacedBy && (await work.load(productKind, replacedBy));
  if (!replacement) return;
  const following = (order: Order): Order => ({
    ...order,
    orderItem: order.orderItem.map((line) => lineFollowing(line, old.body, replacement.body)),
  });
  for (const { id } of await decide(work, (facts) => facts.all(orders, ordersNaming(old.id)).filter(isOpen))) {
    const order = await work.load(kind, id);
    // An order that awaits registration has already done its work.
    if (order?.owner !== old.owner || order.state === 'pending.registration') continue;
    const { beforeAmendment } = order.data;
    const data = { ...order.data, ...(beforeAmendment && { beforeAmendment: following(beforeAmendment) }) };
    await work.revise(kind, order, { body: following(order.body), data });
  }
});
