// The verbs that read, the same for every resource.
import type { Operation } from '@mwdk/core/rulebook/operation.ts';
import type { CallOptions, Outgoing, Pipeline } from './pipeline.ts';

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

/** `list(filters and paging)`. The filters are the query parameters that the operation names. */
export const lister =
  <Item, Filters extends object = object>(pipeline: Pipeline, operation: Operation) =>
  (options?: Filters & PageOptions & CallOptions): Promise<Page<Item>> => {
    const names = operation.routes.flatMap((route) => route.query ?? []);
    const filters = Object.entries(options ?? {}).filter(
      ([name, value]) => names.includes(name) && value !== undefined,
    );
    return readPage(
      pipeline,
      operation,
      { query: Object.fromEntries(filters.map(([name, value]) => [name, String(value)])) },
      options,
    );
  };
