import type { Product } from '@mwdk/core';
import { getProduct } from '@mwdk/core/inventory/concept.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, readPage } from './reading.ts';

export interface SearchOptions extends CallOptions {
  /** Whether the customer has agreed to the search. The service refuses one without. */
  consent: boolean;
}

export function productVerbs(pipeline: Pipeline) {
  async function search(specification: string, name: string, value: string, { consent, ...options }: SearchOptions) {
    const query = {
      'productSpecification.id': specification,
      'characteristic.name': name,
      'characteristic.value': value,
    };
    return (
      await readPage<Product>(
        pipeline,
        getProduct,
        { query, headers: { X_CLIENT_ASSENT: consent ? 'TRUE' : 'FALSE' } },
        options,
      )
    ).items;
  }

  return {
    products: {
      get: getter<Product>(pipeline, getProduct),
      findByLinkId: (linkId: string, options: SearchOptions) => search('ACCESS', 'linkId', linkId, options),
      findByRemoteId: (specification: string, remoteId: string, options: SearchOptions) =>
        search(specification, 'remoteId', remoteId, options),
    },
  };
}
