// Follows an order to the products that it has changed. Products have no list, so nothing else would find them.
import { asId, type ResourceKey } from '@mwdk/core/mirror';
import { isObject } from '@mwdk/core/wire';
import type { Budget } from './budget.ts';
import type { ListenerContext } from './context.ts';

// The bodies come from outside, and may be partial or malformed.
const objectsIn = (list: unknown) => [list].flat().filter(isObject);

const productIdsIn = (entries: unknown): string[] =>
  objectsIn(entries).flatMap(({ product }) => asId(isObject(product) ? product.id : undefined) ?? []);

/** Reads the order's products and those related to them. Returns false if some are left for the next run. */
export async function followOrder(
  { internals: { reconciling }, bounded }: ListenerContext,
  budget: Budget,
  order: ResourceKey,
  reserve: number,
): Promise<boolean> {
  const load = (key: ResourceKey) => bounded(() => reconciling.load(key));
  const lines = objectsIn((await load(order))?.body.orderItem).filter(({ state }) => state !== 'cancelled');
  const added = productIdsIn(lines.filter(({ action }) => action === 'add'));
  const ids = new Set(productIdsIn(lines));
  // The set grows as relations are found.
  for (const id of ids) {
    const key = { kind: 'product', id } as const;
    const before = await load(key);
    const isCurrent =
      before?.tracking.followedFor === order.id ||
      objectsIn(before?.body.productOrderItem).some(({ orderId }) => String(orderId) === order.id);
    if (!isCurrent) {
      const outcome = budget.allows(reserve) ? await budget.read(key) : 'failed';
      if (outcome === 'failed') return false;
      await bounded(() => reconciling.note(key, { followedFor: order.id }));
    }
    const after = isCurrent ? before : await load(key);
    if (after?.tracking.unannounced && (added.includes(id) || after.body.status === 'terminated'))
      await bounded(() => reconciling.adopt(key, { wholeLife: added.includes(id) }));
    for (const related of [before, after].flatMap((product) => productIdsIn(product?.body.productRelationship)))
      ids.add(related);
  }
  await bounded(() => reconciling.note(order, { unfollowed: undefined }));
  return true;
}
