import { formatInstant } from '../calendar/time.ts';
import { isHardware } from '../catalog/relation-checks.ts';
import { installProducts } from '../inventory/changes.ts';
import { productKind } from '../inventory/kind.ts';
import { newProduct } from '../inventory/new-product.ts';
import type { Resource } from '../lifecycle/resource.ts';
import { operatorIn } from '../provider/endpoints.ts';
import type { Work } from '../provider/work.ts';
import { valuesOf } from '../wire/common.ts';
import { placeOf, type Order } from './order.ts';

type OrderLine = Order['orderItem'][number];

/** Puts the order's added products into the inventory, and gives the order with their ids on its lines. */
export async function install(work: Work, { owner, body: order }: Resource<Order>): Promise<Order> {
  const { catalog } = work.setting;
  const typeOf = (line: OrderLine) => catalog.specification(line.product.productSpecification.id)?.type;
  const added = new Map<OrderLine, { id: string; href: string }>();
  for (const line of order.orderItem) {
    // A task is done, not installed.
    if (line.action === 'add' && typeOf(line) !== 'ADDITIONALTASK') added.set(line, await work.identify(productKind));
  }
  const reliesOn = (line: OrderLine, base: OrderLine) =>
    line.orderItemRelationship?.some(({ id, type }) => type === 'RELIES_ON' && String(id) === String(base.id));
  const idsOf = (chosen: (line: OrderLine) => unknown) =>
    [...added].flatMap(([line, { id }]) => (chosen(line) ? [id] : []));

  const products = [...added].map(([line, identity]) =>
    newProduct(
      {
        ...identity,
        specification: line.product.productSpecification.id,
        offering: line.productOffering.id,
        owner: { id: owner, name: operatorIn(work.setting, owner)?.name ?? owner },
        place: placeOf(order) ?? '',
        startDate: formatInstant(work.now),
        characteristics: {
          ...(isHardware(typeOf(line)) && { serialNumber: `SN${identity.id}` }),
          ...valuesOf(line.product.characteristic),
        },
        reliesOn: idsOf((base) => reliesOn(line, base)),
        targets: idsOf((dependant) => reliesOn(dependant, line)),
        orderItem: {
          '@referredType': 'WHProductOrderV2',
          orderId: order.id,
          orderHref: order.href,
          orderItemId: String(line.id),
          orderItemAction: 'add',
        },
      },
      catalog,
    ),
  );
  await installProducts(work, products);
  return {
    ...order,
    orderItem: order.orderItem.map((line) => ({ ...line, product: { ...line.product, ...added.get(line) } })),
  };
}
