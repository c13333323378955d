import { conventionsOf, isConditional, type Operation, type Route } from '../base/rulebook/operation.ts';
import { returnsList } from '../base/rulebook/route.ts';
import { wireViolation } from '../base/wire/error.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { definitionOf } from '../base/wire/shape.ts';
import { HAL } from '../simulator/requests/accept.ts';
import { pascalCase, type Schemas } from './schemas.ts';

export const sharedHeaders = {
  ETag: { description: "A hash of the resource's state. Send it back in If-Match.", schema: { type: 'string' } },
  'X-Total-Count': { description: 'The total number of matching entries.', schema: { type: 'integer', minimum: 0 } },
};

const headers = (...names: (keyof typeof sharedHeaders)[]) => ({
  headers: Object.fromEntries(names.map((name) => [name, { $ref: `#/components/headers/${name}` }])),
});

export const halLinks = {
  type: 'object',
  properties: {
    _links: {
      description: '`self`, and the request for each move that the lifecycle allows the operator now.',
      type: 'object',
      additionalProperties: {
        type: 'object',
        required: ['href'],
        properties: { href: { type: 'string' }, method: { type: 'string' } },
      },
    },
  },
};

/** `format` is for the generators that do not know `contentMediaType`. */
export const fileSchema = (mediaType: string) => ({ type: 'string', format: 'binary', contentMediaType: mediaType });

const LEAST_ACCEPTED = {
  description: 'All that the specification promises: the id, and the `state`, or the `status` of a ticket.',
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'string' }, state: { type: 'string' }, status: { type: 'string' } },
  anyOf: [{ required: ['state'] }, { required: ['status'] }],
};

function success(operation: Operation, route: Route, schemas: Schemas): JsonObject {
  if (route.file) return { description: 'The file.', content: { [route.file]: { schema: fileSchema(route.file) } } };
  if (!route.response) return { description: 'Done.' };
  // If a write answers with the whole resource, its codec already has a name, so `…Receipt` is not used.
  const full = schemas.of(
    route.response,
    pascalCase(operation.resource) + (operation.method === 'GET' ? '' : 'Receipt'),
  );
  const isPartial = operation.status === 202 && !operation.servedByOperator;
  const schema = isPartial ? { anyOf: [full, LEAST_ACCEPTED] } : full;
  const definition = definitionOf(route.response);
  const forms = definition?.form === 'choice' ? definition.options.map(definitionOf) : [definition];
  const linked = forms.some((each) => each?.form === 'struct') && {
    [HAL]: { schema: { allOf: [schema, { $ref: '#/components/schemas/HalLinks' }] } },
  };
  const tagged = conventionsOf(operation).ifMatch ? (['ETag'] as const) : [];
  return {
    description: operation.status === 202 ? 'Accepted. Notifications report the outcome.' : 'Success.',
    ...(returnsList(route) ? headers('X-Total-Count', ...tagged) : headers('ETag')),
    content: { 'application/json': { schema }, ...linked },
  };
}

const ERRORS: Record<number, string> = {
  400: 'The body, a header or a parameter is missing or malformed.',
  401: 'The credentials are missing, wrong or expired.',
  403: 'Access is forbidden.',
  404: 'There is no such resource, or it belongs to another operator.',
  422: 'A rule refuses the request.',
  500: 'The service failed.',
};

export function responsesOf(operation: Operation, route: Route, schemas: Schemas): JsonObject {
  const rules = new Set([...operation.bindings.map(({ rule }) => rule), ...(operation.otherErrors ?? [])]);
  const { errors: form, checksAccept, strictContentType } = conventionsOf(operation);
  const has415 = form.restate(wireViolation('UnsupportedMediaType', '')).status === 415;
  const general: Record<number, string | undefined> = {
    ...ERRORS,
    ...(checksAccept && { 406: 'The Accept header does not allow JSON.' }),
    ...(operation.request && { 413: 'The request is too large.' }),
    ...(operation.request &&
      has415 && {
        415: `The Content-Type or the Content-Encoding is wrong.${strictContentType ? ' JSON needs `charset=UTF-8`.' : ''}`,
      }),
  };
  const content = { 'application/json': { schema: schemas.of(form.codec, form.name) } };
  const statuses = new Set([...Object.keys(general).map(Number), ...[...rules].map(({ status }) => status)]);
  const errors = [...statuses].map((status) => {
    const causes = [...rules]
      .filter((rule) => rule.status === status)
      .map(({ code, id, summary, warning }) => `- ${code}, \`${id}\`${warning ? ' (strict only)' : ''}: ${summary}`);
    return [
      status,
      { description: [general[status] ?? 'The request is refused.', '', ...causes].join('\n').trim(), content },
    ];
  });
  const done = success(operation, route, schemas);
  return {
    [operation.status]: done,
    ...Object.fromEntries(errors),
    ...(isConditional(operation) && {
      412: { ...done, description: 'If-Match is stale. This is the resource as it is now, with its ETag.' },
    }),
    default: { description: 'Any other error, such as 405, 406 or 502.', content },
  };
}
