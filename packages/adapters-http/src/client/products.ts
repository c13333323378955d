import type { Product } from '@mwdk/core';
import { getProduct, relatedIds } from '@mwdk/core/apis';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, readPage } from './reading.ts';

export interface SearchOptions extends CallOptions {
  /** Whether the customer has agreed to the search. Without consent, the service refuses it. */
  consent: boolean;
}

export type ProductCalls = {
  /** Reads one installed product. */
  get(id: string, options?: CallOptions): Promise<Product>;
  /** Returns the active products of one of your own links, with ACCESS first. */
  onLink(linkId: string, options?: CallOptions): Promise<Product[]>;
  /** Searches for the ACCESS product with this `linkId`. The customer must have agreed. */
  findByLinkId(linkId: string, options: SearchOptions): Promise<Product[]>;
  /** Searches for the products of one specification with this `remoteId`. The customer must have agreed. */
  findByRemoteId(specification: string, remoteId: string, options: SearchOptions): Promise<Product[]>;
};

export function productCalls(pipeline: Pipeline): ProductCalls {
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
    get,
    async onLink(linkId, options) {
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
    findByLinkId: (linkId, options) => search('ACCESS', 'linkId', linkId, options),
    findByRemoteId: (specification, remoteId, options) => search(specification, 'remoteId', remoteId, options),
  };
}
