// What every API demands of a query: one value for each parameter, and a GET's `fields`, `offset` and `limit`.
import { wireViolation, type Violation } from '../base/wire/error.ts';
import { quote } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';
import { fieldsOf } from '../base/wire/shape.ts';
import type { Envelope } from '../base/rulebook/context.ts';
import type { Operation } from '../base/rulebook/operation.ts';

type Query = NonNullable<Envelope['query']>;

/**
 * Collects a query's parameters. A name with different values gets a list of them, as in `node:querystring`. The type
 * does not show that, because `queryViolations` refuses a list before any rule reads the query.
 */
export function collectQuery(pairs: Iterable<readonly [string, string]>): Record<string, string> {
  const values = new Map<string, Set<string>>();
  for (const [name, value] of pairs) values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  const entries = [...values].map(([name, all]) => [name, all.size > 1 ? [...all] : [...all][0]]);
  return Object.fromEntries(entries) as Record<string, string>;
}

/** Returns the name of a parameter that has more than one value. `type` and `type.eq` are one parameter. */
export const repeatedIn = (query: Query): string | undefined =>
  Object.keys(query).find((name) => {
    const value: unknown = query[name];
    return Array.isArray(value) ? value.length > 1 : value !== undefined && (query[`${name}.eq`] ?? value) !== value;
  });

export const repeatedHint = (name: string): string => `The query has more than one value of ${quote(name)}. Send one.`;

export const selectedFields = ({ fields }: Query): string[] | undefined =>
  typeof fields === 'string' ? fields.split(',').map((name) => name.trim()) : undefined;

const MAXIMA = { offset: 2 ** 31 - 1, limit: LIMITS.pageSize };

/** The 400 of a query, if it has one. It is assumed, because the text names no answer and the maxima are ours. */
export function queryViolations(operation: Operation, query: Query | undefined): Violation[] {
  const { method, routes, ownFields, ownCodes } = operation;
  if (!query) return [];
  const fault = (name: string, hint: string) => {
    const common = wireViolation('InvalidParameter', hint, name.slice(0, 100));
    return [{ ...common, code: ownCodes?.InvalidParameter ?? common.code, pointer: '', assumed: true }];
  };
  const repeated = repeatedIn(query);
  if (repeated !== undefined)
    return fault(repeated, repeatedHint(repeated) + (repeated === 'fields' ? ' Separate the fields by commas.' : ''));
  if (method !== 'GET') return [];
  const selected = ownFields ? undefined : selectedFields(query);
  if (selected) {
    const known = [...new Set(routes.flatMap(({ response }) => Object.keys(fieldsOf(response))))];
    const unknown = selected.find((name) => !known.includes(name));
    if (unknown !== undefined)
      return fault('fields', `There is no first-level field ${quote(unknown)}. Choose from: ${known.join(', ')}.`);
  }
  for (const [name, most] of Object.entries(MAXIMA)) {
    const value = query[name] ?? '0';
    if (typeof value === 'object' || !/^\d+$/.test(String(value)) || Number(value) > most)
      return fault(name, `${name} must be a whole number from 0 to the limit of ${most}, not ${quote(value)}.`);
  }
  return [];
}
