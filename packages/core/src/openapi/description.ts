// OpenAPI 3.1, from the same operations and codecs that the server and the client read.
import type { When } from '../base/calendar/time.ts';
import { conventionsOf, nameOf, type Operation, type Route } from '../base/rulebook/operation.ts';
import { variablesOf } from '../base/rulebook/route.ts';
import { channel, note, period, placeRef } from '../base/wire/common.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { definitionOf, type Shape } from '../base/wire/shape.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { CONTROL_TAG, controlPaths } from './control.ts';
import type { RequestExample } from './examples/example.ts';
import { requestExamples } from './examples/index.ts';
import { parametersOf, sharedParameters } from './parameters.ts';
import { fileSchema, halLinks, responsesOf, sharedHeaders } from './responses.ts';
import { pascalCase, Schemas } from './schemas.ts';
import { webhooksOf } from './webhooks.ts';

const SHARED = {
  Channel: channel,
  Note: note,
  Period: period,
  PlaceRef: placeRef,
};
const VERBS = { GET: 'get', POST: 'create', PATCH: 'update', DELETE: 'delete' };

const infoOf = ({ subject, ...names }: Profile['info']) => ({
  ...names,
  description:
    `${subject}, as the mwdk library reads the published text. It has not been checked against ` +
    'the live service. Schemas describe the shape of a body. Each error response lists the rules that cause it.',
  license: { name: 'MIT', identifier: 'MIT' },
});

const tagOf = ({ api }: Operation) => api.split('/')[1] ?? api;

function examplesOf(operation: Operation, all: readonly RequestExample[]): JsonObject {
  const own = all.filter((example) => example.operation === nameOf(operation));
  const valueOf = (body: object) => (operation.multipart ? { resource: body, file: "(the file's bytes)" } : body);
  return Object.fromEntries(own.map(({ name, summary, body }) => [name, { summary, value: valueOf(body) }]));
}

function requestBodyOf(operation: Operation, schemas: Schemas, all: readonly RequestExample[]): JsonObject | undefined {
  const { request, method, resource, multipart } = operation;
  if (!request) return undefined;
  const schema = schemas.of(request, pascalCase(`${resource} ${VERBS[method]}`));
  // The charset is part of the key so that generated clients send it: without it the service answers 415.
  const type = conventionsOf(operation).strictContentType
    ? `application/${method === 'PATCH' ? 'merge-patch+json' : 'json'}; charset=UTF-8`
    : 'application/json';
  const examples = examplesOf(operation, all);
  if (!multipart) return { required: true, content: { [type]: { schema, examples } } };
  const parts = {
    // It has no `type`, because tools that do not parse multipart/mixed would validate the raw text against it.
    schema: {
      required: ['resource', 'file'],
      properties: { resource: schema, file: fileSchema('application/octet-stream') },
    },
    encoding: { resource: { contentType: type } },
    examples,
  };
  return { required: true, description: 'Two parts: the JSON, and the file.', content: { 'multipart/mixed': parts } };
}

/** Returns a unique id, such as `getDocument` or `listDocument`. A taken id gets a suffix, such as `ByExternalId`. */
function operationIdOf({ method, resource }: Operation, route: Route, taken: Set<string>): string {
  const variables = variablesOf(route);
  const steps = route.path
    .split('/')
    .filter((step) => step !== '' && !step.startsWith(':') && !variables.includes(step));
  const words = [resource, ...steps.slice(1).filter((step) => !resource.toLowerCase().includes(step.toLowerCase()))];
  const verb = method === 'GET' && variables.length === 0 ? 'list' : VERBS[method];
  const plain = verb + pascalCase(words.join(' '));
  const id = taken.has(plain) ? `${plain}By${pascalCase([...variables, ...(route.query ?? [])].join(' '))}` : plain;
  taken.add(id);
  return id;
}

/** Describes an operation that the operator serves and the network owner calls: the activator's. */
function callbackOf(operation: Operation, schemas: Schemas, examples: readonly RequestExample[]): JsonObject {
  const { api, resource, routes, status, summary } = operation;
  const { path = '', response } = routes[0] ?? {};
  const answer = (codec: Shape | undefined, name: string) =>
    codec && { 'application/json': { schema: schemas.of(codec, pascalCase(resource) + name) } };
  return {
    operationId: `on${pascalCase(resource)}`,
    summary,
    description: `Your activator serves this, at \`${api}${path}\`. Report the result with \`POST /notification\`.`,
    security: [],
    requestBody: requestBodyOf(operation, schemas, examples),
    responses: {
      [status]: { description: 'Accepted.', content: answer(response, 'Receipt') },
      default: { description: 'Not accepted.' },
    },
  };
}

/** The dates in the examples are valid at `now`. */
export function describeApi(operations: readonly Operation[], profile: Profile, url: string, now: When): JsonObject {
  const { kinds, info } = profile;
  const examples = requestExamples(profile, now);
  const schemas = new Schemas();
  schemas.components.HalLinks = halLinks;
  for (const { errors } of operations.map(conventionsOf)) schemas.name(errors.codec, errors.name);
  for (const [name, codec] of Object.entries(SHARED)) schemas.name(codec, name);
  const routes = operations.flatMap((operation) => operation.routes.map((route) => ({ operation, route })));
  // Resources are named first, so that a part which a request shares is named after the resource.
  const reads = routes.filter(({ operation }) => operation.method === 'GET');
  const resources = reads.flatMap(({ operation, route: { response } }) =>
    response && definitionOf(response)?.form === 'struct'
      ? [{ response, name: schemas.name(response, pascalCase(operation.resource)) }]
      : [],
  );
  for (const { response, name } of resources) schemas.of(response, name);

  const paths: Record<string, JsonObject> = {};
  const ids = new Set<string>();
  for (const { operation, route } of routes) {
    const requestBody = requestBodyOf(operation, schemas, examples);
    const item = (paths[operation.api + route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
    item[operation.method.toLowerCase()] = {
      operationId: operationIdOf(operation, route, ids),
      summary: operation.summary,
      ...(operation.assumed && { description: "Assumed: this is Orange Polska's operation." }),
      tags: [tagOf(operation)],
      parameters: parametersOf(operation, route),
      ...(requestBody && { requestBody }),
      responses: responsesOf(operation, route, schemas),
    };
  }

  const webhooks = webhooksOf(kinds, operations, schemas);
  for (const operation of profile.operations.filter(({ servedByOperator }) => servedByOperator))
    webhooks[operation.resource] = { post: callbackOf(operation, schemas, examples) };

  return {
    openapi: '3.1.0',
    info: infoOf(info),
    servers: [{ url }],
    // The text names no scheme. The simulator asks for a token only where the world gives the operator one.
    security: [{}, { bearer: [] }],
    tags: [...[...new Set(operations.map(tagOf))].map((name) => ({ name })), CONTROL_TAG],
    paths: { ...paths, ...controlPaths(profile, schemas) },
    webhooks,
    components: {
      schemas: schemas.components,
      parameters: sharedParameters,
      headers: sharedHeaders,
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        simulatorToken: { type: 'apiKey', in: 'header', name: 'X-Mwdk-Token' },
      },
    },
  };
}
