import { mapOf, struct, text } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { showOne, viewOf } from '../../../simulator/requests/replies.ts';
import { withDependants } from '../codecs.ts';
import { productsOfWorld } from '../installed-lines.ts';
import { productKind } from '../kind.ts';
import { getProduct } from '../operations.ts';
import { searchProducts } from '../search.ts';
import { reconfigureProduct, removeProducts, storeProduct, withCharacteristics } from './changes.ts';

const events = [
  /**
   * Changes an installed product without an order.
   * @event product reconfigure
   * @param characteristics The values to set, by name. The other characteristics stay.
   */
  onEvent(
    productKind,
    'reconfigure',
    (work, { id }, input) =>
      reconfigureProduct(work, id, (product) => withCharacteristics(product, input.characteristics)),
    struct({ characteristics: mapOf(text()) }),
  ),
  /**
   * The products that depend on it are removed too.
   * @event product remove
   */
  onEvent(productKind, 'remove', async (work, { body }) =>
    removeProducts(work, await decide(work, (facts) => withDependants(facts, body))),
  ),
];

export const inventoryService = {
  handlers: [
    handle(getProduct, async (work, { params, query, sender, page: { offset, limit } }) => {
      if (params.id !== undefined) return showOne(work, productKind, params.id, sender);
      const found = await decide(work, (facts) => searchProducts(facts, query));
      const body = [];
      for (const { id } of found.slice(offset, offset + limit)) {
        const product = await work.load(productKind, id);
        if (product) body.push(viewOf(productKind, product, sender));
      }
      return { body, total: found.length };
    }),
  ],
  events,
  async seed(work) {
    for (const product of productsOfWorld(work.config.world, work.config.baseUrl)) await storeProduct(work, product);
  },
} satisfies Service;
