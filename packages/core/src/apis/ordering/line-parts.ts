// Functions that build the parts of an order line. The builders and the simulator share them.
import { characteristics, reference, valueOf } from '../../base/wire/common.ts';
import { offeringIn, type CatalogIndex } from '../catalog/catalog.ts';
import type { Product } from '../inventory/codecs.ts';
import type { OrderRequest } from './codecs.ts';

/** A line of `POST productOrder`, in its wire form. */
export type RequestLine = OrderRequest['orderItem'][number];
type Values = Readonly<Record<string, string | undefined>>;

export const productOf = (specification: string, values: Values = {}): RequestLine['product'] => ({
  '@type': 'Product',
  productSpecification: reference('ProductSpecification', specification),
  ...(Object.values(values).some((value) => value !== undefined) && {
    characteristic: characteristics('ProductCharacteristic', values),
  }),
});

export const lineOf = (
  id: string | number,
  action: RequestLine['action'],
  offering: string,
  product: RequestLine['product'],
): RequestLine => ({
  '@type': 'OrderItemV2',
  '@baseType': 'OrderItem',
  id: String(id),
  action,
  quantity: '1',
  productOffering: reference('ProductOffering', offering),
  product,
});

/** Builds a line that changes or deletes an installed product. */
export function lineFor(id: string | number, action: 'modify' | 'delete', installed: Product, values?: Values) {
  const specification = installed.productSpecification.id;
  const product = { ...productOf(specification, values), id: installed.id };
  return lineOf(id, action, installed.productOffering?.id ?? specification, product);
}

export const toLine = (type: 'RELIES_ON' | 'IS_TARGETED', id: string | number) => ({
  '@type': 'OrderItemRelationship',
  id: String(id),
  type,
});

export const onProduct = (id: string) => ({
  '@type': 'ProductRelationship',
  type: 'RELIES_ON' as const,
  product: reference('Product', id),
});

/** Returns the specification's offering in the same offer area as the order's other lines. */
export function offeringInSameArea({ orderItem }: OrderRequest, specification: string, catalog: CatalogIndex): string {
  const area = orderItem.map((line) => catalog.offering(line.productOffering.id)?.category).find(Boolean);
  return (offeringIn(catalog, specification, area) ?? catalog.offeringsOf(specification)[0])?.id ?? specification;
}

type Described = Pick<Product, 'characteristic'>;

export const actsAsOnt = ({ characteristic }: Described): boolean =>
  valueOf(characteristic, 'accessTerminal') === 'true';

/** Returns whether the operator delivers the product itself, in which case its line names no visit. */
export const isSelfDelivered = ({ characteristic }: Described): boolean =>
  valueOf(characteristic, 'deliveryType') === 'NONE';
