import type { ProductItem } from '../catalog/product-item.ts';
import type { Situation } from '../rulebook/situation.ts';
import type { OrderRequest } from './order.ts';

/** An order's line, as the rules see it. */
export interface Line extends ProductItem {
  sent: OrderRequest['orderItem'][number];
}

export const linesOf = (situation: Situation<OrderRequest>): Line[] =>
  situation.body.orderItem.map((sent, index) => ({
    id: String(sent.id),
    pointer: `/orderItem/${index}`,
    specification: sent.product.productSpecification.id,
    productType: situation.productTypeOf(sent.product.productSpecification.id),
    product: sent.product,
    relations: (sent.orderItemRelationship ?? []).map(({ id, type }) => ({ id: String(id), type })),
    relationsField: 'orderItemRelationship',
    sent,
  }));
