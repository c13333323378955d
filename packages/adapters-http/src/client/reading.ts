// `get` and `list`, which work in the same way for every resource.
import { queryOf, type Operation } from '@mwdk/core/rulebook';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import type { RequestParts } from './transport.ts';

export interface Page<Item> {
  items: Item[];
  /** The number of items on all pages together. */
  total: number;
}

export interface PageOptions {
  /** The number of items to skip. */
  offset?: number;
  /** The size of a page. */
  limit?: number;
}

export type ListOptions = PageOptions & CallOptions;

/** Makes the `get(id)` method of a resource. */
export const getter =
  <Body>(pipeline: Pipeline, operation: Operation) =>
  (id: string, options?: CallOptions): Promise<Body> =>
    pipeline.send<Body>(operation, { params: { id } }, options);

/** Reads one page. If the service sends a single object instead of an array, that object is the only item. */
export async function readPage<Item>(
  pipeline: Pipeline,
  operation: Operation,
  request: RequestParts,
  { offset, limit, ...options }: ListOptions = {},
): Promise<Page<Item>> {
  const query = { ...request.query, offset: offset?.toString(), limit: limit?.toString() };
  const { body, headers } = await pipeline.exchange<Item | Item[] | undefined>(
    operation,
    { ...request, query },
    options,
  );
  const items = Array.isArray(body) ? body : body === undefined ? [] : [body];
  return { items, total: Number(headers.get('x-total-count') ?? items.length) };
}

/** `await` returns one page. `for await` yields every item from `offset` on, and reads `limit` items at a time. */
export type Listing<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

export function listing<Item>(
  pipeline: Pipeline,
  operation: Operation,
  query: RequestParts['query'],
  options?: ListOptions,
): Listing<Item> {
  const read = (offset: number | undefined) => readPage<Item>(pipeline, operation, { query }, { ...options, offset });
  const first = read(options?.offset);
  return Object.assign(first, {
    async *[Symbol.asyncIterator]() {
      let offset = options?.offset ?? 0;
      for (let page = await first; page.items.length > 0; page = await read(offset)) {
        yield* page.items;
        offset += page.items.length;
        if (!(offset < page.total)) return;
      }
    },
  });
}

/** Makes the `list(options)` method of a resource. An option that the operation declares as a query parameter is a filter. */
export const lister =
  <Item, Filters extends object = object>(pipeline: Pipeline, operation: Operation) =>
  (options?: Filters & ListOptions): Listing<Item> => {
    const names = operation.routes.flatMap(queryOf);
    const filters = Object.entries(options ?? {}).filter(
      ([name, value]) => names.includes(name) && value !== undefined,
    );
    const query = Object.fromEntries(filters.map(([name, value]) => [name, String(value)]));
    return listing<Item>(pipeline, operation, query, options);
  };
