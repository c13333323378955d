import type { ResourceKind } from '../lifecycle/resource.ts';
import { productLifecycle } from './machine.ts';
import { products, type Product } from './product.ts';

export const INVENTORY_API = '/productInventoryManagement/v2';

export const productKind: ResourceKind<Product, null> = {
  name: 'product',
  path: `${INVENTORY_API}/product`,
  eventKey: 'product',
  statusField: 'status',
  table: products,
  lifecycles: [productLifecycle],
  viewForOthers: ({ body: { productOrderItem, productOffering, productRelationship, ...reduced } }) => reduced,
};
