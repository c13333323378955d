// Guideline 120: a resource can be found by an identifier in the query, such as `GET /appointment?externalId=10/06`.
import type { Operation } from '../../base/rulebook/operation.ts';
import { identifierFiltersOf, routeFor } from '../../base/rulebook/route.ts';
import type { JsonObject } from '../../base/wire/json.ts';
import type { Call, Reply } from '../engine/service.ts';
import { cutPage } from './replies.ts';

const WHOLE_LIST = { offset: 0, limit: 2 ** 31 - 1 };

/** Runs a handler. If it returns a list that has no filters of its own, the query's identifiers are applied to it. */
export async function runFiltered(
  { method, routes }: Operation,
  call: Call,
  run: (call: Call) => Promise<Reply>,
): Promise<Reply> {
  const { params, query, page } = call;
  const route = method === 'GET' && Object.keys(query).length > 0 && routeFor(routes, (name) => params[name]);
  const terms = (route ? identifierFiltersOf(route) : []).flatMap((name) => {
    const value = query[name] ?? query[`${name}.eq`];
    return value === undefined ? [] : [{ name, value }];
  });
  if (terms.length === 0) return run(call);
  const entries = (await run({ ...call, page: WHOLE_LIST })).body as readonly JsonObject[];
  return cutPage(
    entries.filter((entry) => terms.every(({ name, value }) => entry[name] === value)),
    page,
  );
}
