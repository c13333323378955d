import { characteristics } from '../../base/wire/common.ts';
import type { ServiceTestRequest, TestSpecification } from './codecs.ts';

export interface ServiceTestOptions {
  /** Your UKE id. */
  operator: string;
  /** The API requires the operator's name too. Default: the id. */
  operatorName?: string;
  test: TestSpecification;
  /** The id of a product that the test suits. A link's id is the id of its ACCESS product. */
  product: string;
  linkId?: string;
  name?: string;
  description?: string;
}

/** Builds the body of `POST serviceTest`. */
export const buildServiceTest = (options: ServiceTestOptions): ServiceTestRequest => {
  const { operator, operatorName = operator, test, product, linkId, name, description } = options;
  return {
    '@type': 'WHServiceTestV2',
    '@baseType': 'ServiceTest',
    mode: 'ONDEMAND',
    ...(name !== undefined && { name }),
    ...(description !== undefined && { description }),
    testSpecification: { '@referredType': 'ServiceTestSpecification', id: test },
    relatedProduct: {
      '@referredType': 'Product',
      id: product,
      ...(linkId !== undefined && { characteristic: characteristics('ProductCharacteristic', { linkId }) }),
    },
    relatedParty: [{ '@referredType': 'Organization', id: operator, name: operatorName, role: 'owner' }],
  };
};
