import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { productLifecycle } from './machine.ts';
import { products, type Product } from './codecs.ts';

export const INVENTORY_API = '/productInventoryManagement/v2';

export const productKind: ResourceKind<Product, null> = {
  name: 'product',
  path: `${INVENTORY_API}/product`,
  eventKey: 'product',
  statusField: 'status',
  table: products,
  lifecycles: [productLifecycle],
  // A product is named after its offering.
  viewForOthers: ({ body: { name, productOrderItem, productOffering, productRelationship, ...reduced } }) => reduced,
};
