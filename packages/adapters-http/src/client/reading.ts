// The verbs that read, the same for every resource.
import type { Operation } from '@mwdk/core/rulebook';
import type { CallOptions, Pipeline } from './pipeline.ts';
import type { Outgoing } from './transport.ts';

export interface Page<Item> {
  items: Item[];
  /** How many there are in all. */
  total: number;
}

export interface PageOptions {
  offset?: number;
  limit?: number;
}

/** `get(id)`. */
export const getter =
  <Body>(pipeline: Pipeline, operation: Operation) =>
  (id: string, options?: CallOptions): Promise<Body> =>
    pipeline.send<Body>(operation, { params: { id } }, options);

/** One page of a list. One object in a list's place is a list of one. */
export async function readPage<Item>(
  pipeline: Pipeline,
  operation: Operation,
  request: Outgoing,
  { offset, limit, ...options }: PageOptions & CallOptions = {},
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

/** Awaited, one page. In `for await`, every item from `offset` on, with `limit` as the size of a page. */
export type Listing<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

export function listing<Item>(
  pipeline: Pipeline,
  operation: Operation,
  query: Outgoing['query'],
  options?: PageOptions & CallOptions,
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

/** `list(filters and paging)`. The filters are the query parameters that the operation names. */
export const lister =
  <Item, Filters extends object = object>(pipeline: Pipeline, operation: Operation) =>
  (options?: Filters & PageOptions & CallOptions): Listing<Item> => {
    const names = operation.routes.flatMap((route) => route.query ?? []);
    const filters = Object.entries(options ?? {}).filter(
      ([name, value]) => names.includes(name) && value !== undefined,
    );
    const query = Object.fromEntries(filters.map(([name, value]) => [name, String(value)]));
    return listing<Item>(pipeline, operation, query, options);
  };
