import type { Product } from '@mwdk/core';
import { getProduct, relatedIds } from '@mwdk/core/apis';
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

  const get = getter<Product>(pipeline, getProduct);

  return {
    products: {
      get,
      /** The active products of a link of your own, ACCESS first. */
      async onLink(linkId: string, options?: CallOptions): Promise<Product[]> {
        const ids = new Set([linkId]);
        const found: Product[] = [];
        for (const id of ids) {
          const product = await get(id, options);
          if (product.status !== 'active') continue;
          found.push(product);
          for (const target of relatedIds(product, 'TARGETS')) ids.add(target);
        }
        return found;
      },
      findByLinkId: (linkId: string, options: SearchOptions) => search('ACCESS', 'linkId', linkId, options),
      findByRemoteId: (specification: string, remoteId: string, options: SearchOptions) =>
        search(specification, 'remoteId', remoteId, options),
    },
  };
}
