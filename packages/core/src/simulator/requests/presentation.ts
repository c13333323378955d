// `fields`, `offset`, `limit` and HAL: the same for every API.
import type { Envelope } from '../../base/rulebook/context.ts';
import type { Operation } from '../../base/rulebook/operation.ts';
import { refusal } from '../../base/wire/error.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { fieldsOf } from '../../base/wire/shape.ts';
import type { Call, Links, Reply } from '../engine/service.ts';

type Query = NonNullable<Envelope['query']>;

export function pageOf(query: Query, pageSize: number): Call['page'] {
  const read = (name: string, fallback: number, most: number) => {
    const value = query[name];
    if (value === undefined) return fallback;
    if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
    throw refusal(
      'InvalidParameter',
      `${name} must be a whole number from 0 to the limit of ${most}, not ${quote(value)}.`,
      name,
    );
  };
  return { offset: read('offset', 0, 2 ** 31 - 1), limit: read('limit', pageSize, LIMITS.pageSize) };
}

/** The first-level fields that the query selects, or undefined for all. */
export function selectionOf(query: Query, operation: Operation): string[] | undefined {
  if (query.fields === undefined) return undefined;
  const known = new Set(operation.routes.flatMap(({ response }) => Object.keys(fieldsOf(response))));
  const wanted = query.fields.split(',').map((name) => name.trim());
  const unexpected = wanted.find((name) => !known.has(name));
  if (unexpected === undefined) return wanted;
  throw refusal(
    'InvalidParameter',
    `There is no first-level field ${quote(unexpected)}. Choose from: ${[...known].join(', ')}.`,
    'fields',
  );
}

export function present({ body }: Reply, selection: string[] | undefined, links: Links | undefined): unknown {
  const kept = ([name]: [string, unknown]) =>
    name === 'id' || name === 'href' || name.startsWith('@') || selection?.includes(name);
  const select = (entry: unknown) =>
    selection && isObject(entry) ? Object.fromEntries(Object.entries(entry).filter(kept)) : entry;
  if (Array.isArray(body)) return body.map(select);
  return links ? { ...(select(body) as object), _links: links } : select(body);
}
