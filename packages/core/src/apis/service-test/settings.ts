import { section } from '../../base/wire/section.ts';
import { id, list, struct } from '../../base/wire/shape.ts';
import type { ProductType } from '../catalog/catalog.ts';

const types = list(id);
const ANY_SERVICE: ProductType[] = ['PRODUCT', 'VLAN_BROADBAND', 'VLAN_VAS'];

export const serviceTestPolicy = section(
  { productTypes: struct({ TEST_GPON: types, GET_TRAFFIC: types, TEST_COMPLEX: types, CHECK_IMPACT: types }) },
  {
    /**
     * The product types that each line test suits. The specification states the first two, and we assume the others.
     */
    productTypes: {
      TEST_GPON: ['PRODUCT'],
      GET_TRAFFIC: ['VLAN_BROADBAND', 'VLAN_VAS'],
      TEST_COMPLEX: ANY_SERVICE,
      CHECK_IMPACT: ANY_SERVICE,
    } satisfies Record<string, ProductType[]>,
  },
);
