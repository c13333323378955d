import type { Catalog, ProductOffering, ProductSpecification } from '@mwdk/core';
import { catalogOf, getOffering, getSpecification } from '@mwdk/core/apis';
import { nameOf, type Operation } from '@mwdk/core/rulebook';
import { MwdkError } from './error.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, lister, readPage } from './reading.ts';

/** Every page, at the service's own page size. A part of a catalog would make the rules refuse what is right. */
async function readAll<Item extends { id: string }>(pipeline: Pipeline, operation: Operation, options?: CallOptions) {
  const found = new Map<string, Item>();
  for (;;) {
    const offset = found.size;
    const { items, total } = await readPage<Item>(pipeline, operation, {}, { ...options, offset: offset || undefined });
    for (const item of items) found.set(item.id, item);
    if (found.size >= total) return [...found.values()];
    if (found.size === offset)
      throw new MwdkError(`gave only ${offset} of its ${total} entries.`, {
        operation: nameOf(operation),
        status: 200,
      });
  }
}

export const catalogVerbs = (pipeline: Pipeline) => ({
  offerings: {
    get: getter<ProductOffering>(pipeline, getOffering),
    list: lister<ProductOffering>(pipeline, getOffering),
  },
  specifications: {
    get: getter<ProductSpecification>(pipeline, getSpecification),
    list: lister<ProductSpecification>(pipeline, getSpecification),
  },
  catalog: {
    /** The service's whole catalog, as plain JSON: for `facts.catalog`, or for a world. */
    fetch: async (options?: CallOptions): Promise<Catalog> =>
      catalogOf(
        await readAll<ProductSpecification>(pipeline, getSpecification, options),
        await readAll<ProductOffering>(pipeline, getOffering, options),
      ),
  },
});
