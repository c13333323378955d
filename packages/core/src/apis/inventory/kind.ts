import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { productLifecycle } from './machine.ts';
import { products, type Product } from './codecs.ts';

export const INVENTORY_API = '/productInventoryManagement/v2';

export const productKind: ResourceKind<Product, null, typeof productLifecycle, 'product'> = {
  name: 'product',
  path: `${INVENTORY_API}/product`,
  eventKey: 'product',
  statusField: 'status',
  table: products,
  lifecycles: [productLifecycle],
  // The name is hidden too, because it is the name of the offering.
  viewForOthers: ({ body: { name, productOrderItem, productOffering, productRelationship, ...reduced } }) => reduced,
};
