import { conventionsOf, isConditional, type Operation, type Route } from '../base/rulebook/operation.ts';
import { queryOf, returnsList, variablesOf } from '../base/rulebook/route.ts';
import { SENDER_HEADER } from '../base/wire/conventions.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { LIMITS } from '../base/wire/limits.ts';

const TEXT = { type: 'string' };

export const parameter = (
  place: string,
  name: string,
  required: boolean,
  description?: string,
  schema: object = TEXT,
) => ({
  name,
  in: place,
  required,
  ...(description && { description }),
  schema,
});

export const sharedParameters = {
  sender: parameter('header', SENDER_HEADER, true, 'Your UKE operator id.', { ...TEXT, minLength: 1, maxLength: 50 }),
  ifMatch: parameter('header', 'If-Match', true, 'The latest ETag of the resource.'),
  fields: parameter(
    'query',
    'fields',
    false,
    'First-level fields, separated by commas. Most APIs allow no sub-resource or reference here. The answer then has only these, `id`, `href` and the `@` fields, whatever its schema requires.',
  ),
  offset: parameter('query', 'offset', false, 'How many entries to skip.', { type: 'integer', minimum: 0 }),
  limit: parameter('query', 'limit', false, 'The maximum number of entries to return.', {
    type: 'integer',
    minimum: 0,
    maximum: LIMITS.pageSize,
  }),
};

const shared = (name: keyof typeof sharedParameters) => ({ $ref: `#/components/parameters/${name}` });

export function parametersOf(operation: Operation, route: Route): JsonObject[] {
  const reads = operation.method === 'GET' && route.response !== undefined;
  const { senderHeader: name, senderOptional } = conventionsOf(operation);
  const fields = operation.ownFields ? parameter('query', 'fields', false, operation.ownFields) : shared('fields');
  const own = { ...sharedParameters.sender, name, required: !senderOptional };
  return [
    ...(name === undefined ? [] : [name === SENDER_HEADER && !senderOptional ? shared('sender') : own]),
    ...(isConditional(operation) ? [shared('ifMatch')] : []),
    ...Object.entries(route.headers ?? {}).map(([name, description]) => parameter('header', name, false, description)),
    ...variablesOf(route).map((name) => parameter('path', name, true)),
    ...queryOf(route).map((name) => parameter('query', name, false)),
    ...(reads ? [fields] : []),
    ...(reads && returnsList(route) ? [shared('offset'), shared('limit')] : []),
  ];
}
