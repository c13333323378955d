import { defineOperation } from '../../base/rulebook/operation.ts';
import { list, type Shape } from '../../base/wire/shape.ts';
import { productOfferingCodec, productSpecificationCodec } from './codecs.ts';
import { readRules } from './rules.ts';

const reading = <Resource extends string>(resource: Resource, summary: string, codec: Shape) =>
  defineOperation(
    'GET',
    resource,
  )({
    summary,
    api: '/productCatalogManagement/v2',
    routes: [
      { path: `/${resource}/:id`, response: codec },
      { path: `/${resource}`, response: list(codec), query: [] },
    ],
    status: 200,
    selectable: 'all',
    bindings: readRules,
  });

export const getOffering = reading('productOffering', 'Read an offering, or list them', productOfferingCodec);
export const getSpecification = reading(
  'productSpecification',
  'Read a product specification, or list them',
  productSpecificationCodec,
);
