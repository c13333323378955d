// `fields`, `offset`, `limit` and HAL: the same for every API.
import type { Envelope } from '../../base/rulebook/context.ts';
import { isObject } from '../../base/wire/json.ts';
import type { Call, Links, Reply } from '../engine/service.ts';

/** The query must have passed `queryViolations`. */
export const pageOf = ({ offset, limit }: NonNullable<Envelope['query']>, pageSize: number): Call['page'] => ({
  offset: Number(offset ?? 0),
  limit: Number(limit ?? pageSize),
});

export function present({ body }: Reply, selection: string[] | undefined, links: Links | undefined): unknown {
  const kept = ([name]: [string, unknown]) =>
    name === 'id' || name === 'href' || name.startsWith('@') || selection?.includes(name);
  const select = (entry: unknown) =>
    selection && isObject(entry) ? Object.fromEntries(Object.entries(entry).filter(kept)) : entry;
  if (Array.isArray(body)) return body.map(select);
  return links ? { ...(select(body) as object), _links: links } : select(body);
}
