// The simulator's own routes. The live service has none of them.
import type { JsonObject } from '../base/wire/json.ts';
import type { Shape } from '../base/wire/shape.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { clockMove } from '../simulator/clock/timers.ts';
import { endpointsChange } from '../simulator/delivery/endpoints.ts';
import { faultCodecs } from '../simulator/faults/fault.ts';
import { driveRequest, givenRequests } from './control-requests.ts';
import { idOf } from './examples/example.ts';
import { parameter } from './parameters.ts';
import { pascalCase, type Schemas } from './schemas.ts';

export const CONTROL_TAG = { name: 'simulator', description: 'The control API. Only the simulator has it.' };

const TEXT = { type: 'string' };
const COUNT = { type: 'integer', minimum: 0 };
const OBJECT = { type: 'object', additionalProperties: true };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (items: object) => ({ type: 'array', items });
const object = (required: JsonObject, optional: JsonObject = {}) => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});
const json = (schema: object, example?: object) => ({ 'application/json': { schema, ...(example && { example }) } });

const COMPONENTS = {
  SimulatorError: object(
    {},
    { message: TEXT, allowed: { ...listOf(TEXT), description: 'With a 409: the events that are possible.' } },
  ),
  SimulatorClock: object({ now: { ...TEXT, format: 'date-time' } }),
  SimulatorEvent: {
    ...object({ resource: TEXT, type: TEXT }, { id: TEXT }),
    description: "The resource's kind and id, an event of its lifecycle, and that event's own fields, such as `code`.",
    additionalProperties: true,
  },
  SimulatorNotification: object(
    { id: TEXT, operator: TEXT, resource: TEXT, resourceId: TEXT, body: OBJECT, delivery: TEXT },
    { attempts: listOf(OBJECT) },
  ),
  SimulatorActivation: object({ id: TEXT, operator: TEXT, state: TEXT, request: OBJECT }, { attempts: listOf(OBJECT) }),
  SimulatorWarning: object(
    { rule: TEXT, hint: TEXT, count: COUNT },
    { operator: TEXT, operation: TEXT, pointer: TEXT },
  ),
  SimulatorActiveFault: { ...object({ id: TEXT }, { matched: COUNT, struck: COUNT }), additionalProperties: true },
  SimulatorPath: object({ description: TEXT, events: listOf(TEXT), outcome: TEXT }),
};

type Body = [schema: object, example: object];
type ControlRoute = [route: string, operationId: string, summary: string, response: object, body?: Body];

function givenRoutes(schemas: Schemas): ControlRoute[] {
  const body = (name: keyof typeof givenRequests, example: object): Body => [
    schemas.of(givenRequests[name], `Given${pascalCase(name)}`),
    example,
  ];
  const line = object({ linkId: TEXT, place: TEXT, products: listOf(ref('Product')) });
  const [order, ticket] = [ref('ProductOrder'), ref('TroubleTicket')];
  const path = { machine: 'productOrder', events: ['verify', 'technicalFailure', 'resume', 'complete'] };
  return [
    [
      'post /given/line',
      'givenLine',
      'Install a line in a flat of its own',
      line,
      body('line', { technology: 'FTTH' }),
    ],
    [
      'post /given/order',
      'givenOrder',
      'Place an order and move it to a state',
      order,
      body('order', { state: 'pending.rtn', process: 'migration' }),
    ],
    [
      'post /given/ticket',
      'givenTicket',
      'Open a ticket and move it to a state',
      ticket,
      body('ticket', { type: 'complaint', state: 'pending' }),
    ],
    [
      'post /given/fault',
      'givenFault',
      'Open a fault that is in progress',
      ticket,
      body('fault', { linkId: '200000000100' }),
    ],
    [
      'post /given/document',
      'givenDocument',
      'Upload a document and move it to a state',
      ref('Document'),
      body('document', { type: 'PZO' }),
    ],
    [
      'post /drive',
      'drive',
      'Move a resource along a path of its lifecycle',
      OBJECT,
      [schemas.of(driveRequest, 'GivenPath'), path],
    ],
  ];
}

function controlRoutes(schemas: Schemas): ControlRoute[] {
  const [clock, notification, fault] = [
    ref('SimulatorClock'),
    ref('SimulatorNotification'),
    ref('SimulatorActiveFault'),
  ];
  const faults = Object.entries<Shape>(faultCodecs).map(([type, codec]) =>
    schemas.of(codec, `SimulatorFault${pascalCase(type)}`),
  );
  const failure = { resource: 'productOrder', id: idOf('productOrder'), type: 'technicalFailure', code: '2003' };
  const endpoints: Body = [
    schemas.of(endpointsChange, 'SimulatorEndpoints'),
    { notificationUrl: 'https://operator.example/notifications' },
  ];
  return [
    ['get /clock', 'getClock', 'Read simulated time', clock],
    [
      'post /clock',
      'advanceClock',
      'Move time forward, with either `to` or `by`',
      clock,
      [schemas.of(clockMove, 'SimulatorClockMove'), { by: 'PT2H' }],
    ],
    ['post /settle', 'settle', 'Wait for what is due, and for the notifications that are being posted', clock],
    [
      'post /events',
      'act',
      'Act as the back office',
      { anyOf: [OBJECT, listOf(OBJECT)] },
      [ref('SimulatorEvent'), failure],
    ],
    [
      'get /paths/{machine}',
      'listPaths',
      'List paths that together take every transition of a lifecycle',
      listOf(ref('SimulatorPath')),
    ],
    [
      'get /notifications?operator&offset&limit',
      'listSentNotifications',
      'List notifications, oldest first',
      listOf(notification),
    ],
    ['post /notifications/{id}/resend', 'resendNotification', 'Post a notification again', notification],
    ['patch /operators/{id}', 'setEndpoints', "Set an operator's URLs", endpoints[0], endpoints],
    [
      'get /activations?operator',
      'listActivations',
      'List the activations of devices',
      listOf(ref('SimulatorActivation')),
    ],
    [
      'get /warnings',
      'listWarnings',
      'List the warnings that accepted requests have raised',
      listOf(ref('SimulatorWarning')),
    ],
    ['get /facts', 'getFacts', 'Read all that the simulator knows, for `mwdk validate --facts`', OBJECT],
    ['get /faults', 'listFaults', 'List the active faults', listOf(fault)],
    [
      'post /faults',
      'addFault',
      'Make calls or notifications go wrong',
      fault,
      [{ anyOf: faults }, { type: 'latency', ms: 500, times: 3 }],
    ],
    ['delete /faults', 'clearFaults', 'Remove all faults', listOf(fault)],
    ['delete /faults/{id}', 'clearFault', 'Remove one fault', listOf(fault)],
    ['post /reset', 'reset', 'Reset the simulator to its initial state', clock],
  ];
}

/** The schemas of the APIs' resources must have their names before this is called. */
export function controlPaths(profile: Profile, schemas: Schemas): Record<string, JsonObject> {
  Object.assign(schemas.components, COMPONENTS);
  const tags = [CONTROL_TAG.name];
  const refused = {
    description: '400 for bad input, 401 or 403 from the guard, 404 for an unknown id, 409 for a forbidden move.',
    content: json(ref('SimulatorError')),
  };
  const health = (description: string) => ({ description, content: json(object({ status: TEXT })) });
  const responses = { 200: health('The store answers.'), default: health('503: the store does not answer.') };
  const paths: Record<string, JsonObject> = {
    '/health': {
      get: { operationId: 'getHealth', summary: 'Check that the simulator is ready', tags, security: [], responses },
    },
  };
  const routes = [...(profile.operation('POST productOrder') ? givenRoutes(schemas) : []), ...controlRoutes(schemas)];
  for (const [route, operationId, summary, response, body] of routes) {
    const [method = '', path = '', query] = route.split(/[ ?]/);
    const variables = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => parameter('path', name, true));
    const filters = query
      ?.split('&')
      .map((name) => parameter('query', name, false, undefined, name === 'operator' ? TEXT : COUNT));
    (paths[`/_sim${path}`] ??= {})[method] = {
      operationId,
      summary,
      tags,
      security: [{}, { simulatorToken: [] }],
      parameters: [...variables, ...(filters ?? [])],
      ...(body && { requestBody: { required: true, content: json(...body) } }),
      responses: { 200: { description: 'Success.', content: json(response) }, default: refused },
    };
  }
  return paths;
}
