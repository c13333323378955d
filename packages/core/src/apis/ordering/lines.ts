import type { RuleContext } from '../../base/rulebook/context.ts';
import type { ProductItem } from '../catalog/product-item.ts';
import type { LinePatch, Order, OrderPatch, OrderRequest } from './codecs.ts';
import type { RequestLine } from './line-parts.ts';
import { lineWithId } from './patch.ts';

/** A line as a POST or a PATCH sends it. In a PATCH, any field but its id may be left out. */
export interface SentLine extends ProductItem {
  sent: LinePatch;
}

/** An order's line, as the rules see it. */
export interface Line extends SentLine {
  sent: RequestLine;
}

function asItem<Sent extends LinePatch>(context: RuleContext, sent: Sent, index: number, specification: string) {
  const line = {
    id: String(sent.id),
    pointer: `/orderItem/${index}`,
    specification,
    productType: context.productTypeOf(specification),
    product: { productSpecification: { id: specification }, ...sent.product },
    relations: (sent.orderItemRelationship ?? []).map(({ id, type }) => ({ id: String(id), type })),
    relationsField: 'orderItemRelationship',
    sent,
  };
  if (line.productType || specification === '') return line;
  // The service may have products that the built-in catalog lacks. Reading `catalog` for one of them makes the findings
  // of the check that asks for its type assumed. Other lines have no getter, because it slows down every field.
  return {
    ...line,
    get productType() {
      return context.catalog.specification(specification)?.type;
    },
  };
}

export const linesIn = (context: RuleContext, lines: OrderRequest['orderItem']): Line[] =>
  lines.map((sent, index) => asItem(context, sent, index, sent.product.productSpecification.id));

export const linesOf = (context: RuleContext<OrderRequest>): Line[] => linesIn(context, context.body.orderItem);

/**
 * Returns a patch's lines. A line without a specification takes that of the stored line with the same id, or else an
 * empty string.
 */
export const patchLinesOf = (context: RuleContext<OrderPatch, Order>): SentLine[] =>
  (context.body.orderItem ?? []).map((sent, index) => {
    const named =
      sent.product?.productSpecification ??
      lineWithId(context.current.orderItem, sent.id)?.product.productSpecification;
    return asItem(context, sent, index, named?.id ?? '');
  });
