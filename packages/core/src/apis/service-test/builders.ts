import { characteristics } from '../../base/wire/common.ts';
import type { ServiceTestRequest, TestSpecification } from './codecs.ts';

/** The options of `buildServiceTest`. */
export interface ServiceTestOptions {
  /** Your UKE id. */
  operator: string;
  /** Your name, which the API requires as well as the id. Default: the id. */
  operatorName?: string;
  /** The test to run. */
  test: TestSpecification;
  /** The id of a product that the test suits. A link's id is the id of its ACCESS product. */
  product: string;
  /** The id of the product's link, which is sent as a characteristic of the product. */
  linkId?: string;
  /** A name for the test. */
  name?: string;
  /** A description of the test. */
  description?: string;
}

/**
 * Builds the body of `POST serviceTest`, which starts a remote test of a line.
 * @example
 * await client.serviceTests.create(buildServiceTest({ operator: '4', test: 'TEST_GPON', product: linkId }));
 */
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
