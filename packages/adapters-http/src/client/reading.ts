// `get` and `list`, which work in the same way for every resource.
import { queryOf, type Operation } from '@mwdk/core/rulebook';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import type { RequestParts } from './transport.ts';

/** One page of a list. */
export interface Page<Item> {
  items: Item[];
  /** The number of items on all pages together. If the answer lacks `X-Total-Count`, it counts only up to this page's end. */
  total: number;
}

/** The page of a list that a `list` method reads. */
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

/** Reads one page. A single object instead of an array is the only item. `total` is undefined if the answer lacks it. */
export async function readPage<Item>(
  pipeline: Pipeline,
  operation: Operation,
  request: RequestParts,
  { offset, limit, ...options }: ListOptions = {},
): Promise<{ items: Item[]; total?: number }> {
  const query = { ...request.query, offset: offset?.toString(), limit: limit?.toString() };
  const { body, headers } = await pipeline.exchange<Item | Item[] | undefined>(
    operation,
    { ...request, query },
    options,
  );
  const items = Array.isArray(body) ? body : body === undefined ? [] : [body];
  const count = headers.get('x-total-count') ?? '';
  return { items, total: /^\d+$/.test(count) ? Number(count) : Array.isArray(body) ? undefined : items.length };
}

/**
 * The result of a `list` method. `await` returns one page. `for await` yields every item from `offset` on, and reads
 * `limit` items at a time.
 */
export type Listing<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

export function listing<Item>(
  pipeline: Pipeline,
  operation: Operation,
  query: RequestParts['query'],
  options?: ListOptions,
  complete = (item: Item) => item,
): Listing<Item> {
  async function read(offset: number | undefined) {
    const page = await readPage<Item>(pipeline, operation, { query }, { ...options, offset });
    return { ...page, items: page.items.map(complete) };
  }
  const first = read(options?.offset);
  const start = options?.offset ?? 0;
  const firstPage = first.then(({ items, total = start + items.length }) => ({ items, total }));
  return Object.assign(firstPage, {
    async *[Symbol.asyncIterator]() {
      await firstPage;
      let offset = start;
      for (let page = await first; page.items.length > 0;) {
        yield* page.items;
        offset += page.items.length;
        if (offset >= (page.total ?? Infinity)) return;
        // With no total, the list ends at an empty page, or at the same page again if the service ignores `offset`.
        const next = await read(offset);
        if (next.total === undefined && JSON.stringify(next.items) === JSON.stringify(page.items)) return;
        page = next;
      }
    },
  });
}

/**
 * Makes the `list(options)` method of a resource. An option that the operation declares as a query parameter is a filter.
 * `complete` adds to each item what the service may leave out.
 */
export const lister =
  <Item, Filters extends object = object>(pipeline: Pipeline, operation: Operation, complete?: (item: Item) => Item) =>
  (options?: Filters & ListOptions): Listing<Item> => {
    const names = operation.routes.flatMap(queryOf);
    const filters = Object.entries(options ?? {}).filter(
      ([name, value]) => names.includes(name) && value !== undefined,
    );
    const query = Object.fromEntries(filters.map(([name, value]) => [name, String(value)]));
    return listing<Item>(pipeline, operation, query, options, complete);
  };
