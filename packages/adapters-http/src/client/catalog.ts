import type { Catalog, ProductOffering, ProductSpecification } from '@mwdk/core';
import { catalogOf, getOffering, getSpecification } from '@mwdk/core/apis';
import { nameOf, type Operation } from '@mwdk/core/rulebook';
import { MwdkError } from './error.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, lister, readPage, type Listing, type ListOptions } from './reading.ts';

export type OfferingCalls = {
  /** Reads one offering of the catalog. */
  get(id: string, options?: CallOptions): Promise<ProductOffering>;
  /** Lists the offerings of the catalog. */
  list(options?: ListOptions): Listing<ProductOffering>;
};

export type SpecificationCalls = {
  /** Reads one product specification, such as `ACCESS`. */
  get(id: string, options?: CallOptions): Promise<ProductSpecification>;
  /** Lists the product specifications of the catalog. */
  list(options?: ListOptions): Listing<ProductSpecification>;
};

export type CatalogCalls = {
  /** Reads the service's whole catalog, and returns it as plain JSON for `facts.catalog` or for a simulator's world. */
  fetch(options?: CallOptions): Promise<Catalog>;
};

/** Reads every page, or throws: with an incomplete catalog, the rules would refuse correct requests. */
async function readAll<Item extends { id: string }>(pipeline: Pipeline, operation: Operation, options?: CallOptions) {
  const found = new Map<string, Item>();
  for (;;) {
    const offset = found.size;
    const { items, total } = await readPage<Item>(pipeline, operation, {}, { ...options, offset: offset || undefined });
    for (const item of items) found.set(item.id, item);
    if (total === undefined ? found.size === offset : found.size >= total) return [...found.values()];
    if (found.size === offset)
      throw new MwdkError(`returned only ${offset} of its ${total} entries.`, {
        operation: nameOf(operation),
        status: 200,
      });
  }
}

export const offeringCalls = (pipeline: Pipeline): OfferingCalls => ({
  get: getter(pipeline, getOffering),
  list: lister(pipeline, getOffering),
});

export const specificationCalls = (pipeline: Pipeline): SpecificationCalls => ({
  get: getter(pipeline, getSpecification),
  list: lister(pipeline, getSpecification),
});

export const catalogCalls = (pipeline: Pipeline): CatalogCalls => ({
  fetch: async (options) =>
    catalogOf(
      await readAll<ProductSpecification>(pipeline, getSpecification, options),
      await readAll<ProductOffering>(pipeline, getOffering, options),
    ),
});
