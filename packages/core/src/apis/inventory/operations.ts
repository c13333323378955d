import { defineOperation } from '../../base/rulebook/operation.ts';
import { list } from '../../base/wire/shape.ts';
import { productCodec } from './codecs.ts';
import { INVENTORY_API } from './kind.ts';
import { productRules } from './rules.ts';
import { FILTERS } from './search.ts';

export const getProduct = defineOperation(
  'GET',
  'product',
)({
  summary: 'Read an installed product by its id, or search by linkId or remoteId',
  api: INVENTORY_API,
  routes: [
    { path: '/product/:id', response: productCodec },
    {
      path: '/product',
      response: list(productCodec),
      query: FILTERS,
      headers: { X_CLIENT_ASSENT: '`TRUE`: the customer has agreed. A search by linkId needs it.' },
    },
  ],
  status: 200,
  bindings: productRules,
});
