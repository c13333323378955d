import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { products, type Product } from './codecs.ts';
import { productLifecycle } from './machine.ts';

export const INVENTORY_API = '/productInventoryManagement/v2';

/** What the provider knows of a product and the API does not show. Most products have none of it. */
export interface ProductData {
  /** The technology that an ONT was made for, if that is not its link's. On ACCESS, that of an unlisted ONT. */
  ontTechnology?: string;
  /** The id of the device that a repair has put in its place. */
  replacedBy?: string;
}

export const productKind: ResourceKind<Product, ProductData | null, typeof productLifecycle, 'product'> = {
  name: 'product',
  path: `${INVENTORY_API}/product`,
  eventKey: 'product',
  statusField: 'status',
  table: products,
  factOf: ({ body, data }) => (data?.ontTechnology ? { ...body, ontTechnology: data.ontTechnology } : body),
  lifecycles: [productLifecycle],
  // The name is hidden too, because it is the name of the offering.
  viewForOthers: ({ body: { name, productOrderItem, productOffering, productRelationship, ...reduced } }) => reduced,
};
