import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import type { JsonObject } from '../base/wire/json.ts';
import { definitionOf } from '../base/wire/shape.ts';
import { promisesOnlyChanges } from '../registry/partial-events.ts';
import { pascalCase, type Schemas } from './schemas.ts';

const TEXT = { type: 'string' };

/** Returns each type of notification about a kind, with the descriptions of what causes it. */
function causesOf(kind: ResourceKind): Map<string, Set<string>> {
  const creations = kind.lifecycles.flatMap(({ announcedBy }) => announcedBy);
  const causes = new Map(creations.map((type) => [type, new Set([`The ${kind.name} is created`])]));
  const moves = kind.lifecycles.flatMap((lifecycle) => lifecycle.states.flatMap((state) => lifecycle.moves(state)));
  for (const { notifies = [], informs = [], description } of moves) {
    for (const type of [...notifies, ...informs])
      causes.set(type, (causes.get(type) ?? new Set<string>()).add(description));
  }
  return causes;
}

function envelope(type: string, subjects: JsonObject): JsonObject {
  const asks = type.includes('InformationRequired') && { fieldPath: TEXT, resourcePath: TEXT };
  const keys = Object.keys(subjects);
  const properties = {
    eventId: { ...TEXT, description: 'The same for every operator who gets this event, and on a repeat.' },
    eventTime: { ...TEXT, format: 'date-time' },
    eventType: { ...TEXT, enum: [type] },
    event: { type: 'object', ...(keys.length === 1 && { required: keys }), properties: subjects },
    ...asks,
  };
  return { type: 'object', required: Object.keys(properties), properties };
}

/** In a notification that is a merge patch, null removes a field. */
const removable = (properties: JsonObject, isPatch = false): JsonObject =>
  isPatch
    ? Object.fromEntries(
        Object.entries(properties).map(([name, schema]) => [name, { anyOf: [schema, { type: 'null' }] }]),
      )
    : properties;

/** Returns one webhook for each type of notification. An operator receives them all at one URL. */
export function webhooksOf(
  kinds: readonly ResourceKind[],
  operations: readonly Operation[],
  schemas: Schemas,
): JsonObject {
  const routes = operations.flatMap(({ api, routes }) => routes.map((route) => ({ ...route, path: api + route.path })));
  const found = new Map<string, { subjects: JsonObject; causes: string[] }>();
  for (const kind of kinds) {
    const codec = routes.find(
      ({ path, response }) => definitionOf(response)?.form === 'struct' && path.startsWith(`${kind.path}/`),
    )?.response;
    if (!codec) continue;
    const name = pascalCase(kind.name);
    for (const [type, causes] of causesOf(kind)) {
      // Where a notification holds only a part of the resource, no field is promised.
      const isPatch = kind.partialIn?.includes(type) || promisesOnlyChanges(kind, type);
      const isPartial = kind.noticeOf !== undefined || isPatch;
      const subject = isPartial
        ? { type: 'object', properties: removable(schemas.propertiesOf(codec, name), isPatch) }
        : schemas.of(codec, name);
      const known = found.get(type);
      found.set(type, {
        subjects: { ...known?.subjects, [kind.eventKey]: subject },
        causes: [...(known?.causes ?? []), ...causes],
      });
    }
  }

  const webhooks: JsonObject = {};
  for (const [type, { subjects, causes }] of found) {
    schemas.components[type] = envelope(type, subjects);
    webhooks[type] = {
      post: {
        operationId: `on${type}`,
        summary: type,
        description: ['Sent when:', '', ...causes.map((cause) => `- ${cause}`)].join('\n'),
        security: [],
        requestBody: {
          required: true,
          content: { 'application/json': { schema: { $ref: `#/components/schemas/${type}` } } },
        },
        responses: { '2XX': { description: 'Received. After any other status, the notification may be sent again.' } },
      },
    };
  }
  return webhooks;
}
