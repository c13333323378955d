import type { ProductItem } from '../catalog/product-item.ts';
import type { Situation } from '../../base/rulebook/situation.ts';
import type { Order, OrderRequest } from './codecs.ts';
import { lineWithId, type LinePatch, type OrderPatch } from './patch.ts';

/** A line as a POST or a PATCH sends it. In a PATCH, any field but its id may be left out. */
export interface SentLine extends ProductItem {
  sent: LinePatch;
}

/** An order's line, as the rules see it. */
export interface Line extends SentLine {
  sent: OrderRequest['orderItem'][number];
}

const toLine = <Sent extends LinePatch>(situation: Situation, sent: Sent, index: number, specification: string) => ({
  id: String(sent.id),
  pointer: `/orderItem/${index}`,
  specification,
  productType: situation.productTypeOf(specification),
  product: { productSpecification: { id: specification }, ...sent.product },
  relations: (sent.orderItemRelationship ?? []).map(({ id, type }) => ({ id: String(id), type })),
  relationsField: 'orderItemRelationship',
  sent,
});

export const linesIn = (situation: Situation, lines: OrderRequest['orderItem']): Line[] =>
  lines.map((sent, index) => toLine(situation, sent, index, sent.product.productSpecification.id));

export const linesOf = (situation: Situation<OrderRequest>): Line[] => linesIn(situation, situation.body.orderItem);

/** A line that names no specification has that of the stored line with its id, or else the empty one. */
export const patchLinesOf = (situation: Situation<OrderPatch, Order>): SentLine[] =>
  (situation.body.orderItem ?? []).map((sent, index) => {
    const named =
      sent.product?.productSpecification ??
      lineWithId(situation.current.orderItem, sent.id)?.product.productSpecification;
    return toLine(situation, sent, index, named?.id ?? '');
  });
