import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { Hono } from 'hono';
import { createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { uploadDocument } from '../apis/document/documents.fixtures.ts';
import { call, orderLine } from '../journey.fixtures.ts';
import { createConformance } from './conformance.fixtures.ts';

const kit = createTestKit();
const { body: api } = await call(kit, 'GET', '/_sim/openapi.json');
const routes = Object.entries(api.paths).flatMap(([path, item]) =>
  Object.entries(item).map(([method, operation]) => ({ path, method, ...operation })),
);
const ORDER = '/productOrderManagement/v2/productOrder';

test('a public validator accepts it as OpenAPI 3.1, and each schema is JSON Schema', async () => {
  const validator = new Validator();
  expect([await validator.validate(structuredClone(api)), validator.version]).toEqual([{ valid: true }, '3.1']);
  const ajv = new Ajv();
  expect(
    Object.keys(api.components.schemas).filter((name) => !ajv.validateSchema(api.components.schemas[name])),
  ).toEqual([]);
});

test('operation ids are distinct, and no two paths differ only in the names of their variables', () => {
  const repeated = (all) => all.filter((each, index) => all.indexOf(each) !== index);
  expect(repeated(routes.map(({ operationId }) => operationId))).toEqual([]);
  expect(repeated(Object.keys(api.paths).map((path) => path.replace(/\{\w+\}/g, '{}')))).toEqual([]);
});

// An activation's result and the control API need no sender.
test.each(routes.filter(({ path, tags }) => path !== '/notification' && tags[0] !== 'simulator'))(
  '$method $path is served, and asks for the sender',
  async ({ method, path }) => {
    const answer = await call(kit, method.toUpperCase(), path.replace(/\{\w+\}/g, '1'), undefined, {
      TMF_REQUEST_SENDER: undefined,
    });
    expect([answer.status, answer.body.message]).toEqual([400, expect.stringContaining('TMF_REQUEST_SENDER')]);
  },
);

test('a PATCH has its header, its media type and its 412', () => {
  const { parameters, requestBody, responses } = api.paths['/appointmentManagement/v2/appointment/{id}'].patch;
  expect(parameters).toContainEqual({ $ref: '#/components/parameters/ifMatch' });
  expect(Object.keys(requestBody.content)).toEqual(['application/merge-patch+json; charset=UTF-8']);
  expect(responses[412].content['application/json'].schema).toEqual({ $ref: '#/components/schemas/Appointment' });
});

test('a ticket is one of the five types that an operator may open', () => {
  const { content } = api.paths['/troubleTicketManagement/v2/troubleTicket'].post.requestBody;
  const options = Object.values(content)[0].schema.anyOf.map(
    ({ $ref }) => api.components.schemas[$ref.split('/').pop()],
  );
  expect(options.flatMap(({ properties }) => properties.ticketType.enum).sort()).toEqual([
    'complaint',
    'fault',
    'financialComplaint',
    'massFault',
    'technicalAssist',
  ]);
});

test('the four notifications of a document are webhooks', () => {
  expect(
    Object.keys(api.webhooks)
      .filter((type) => type.startsWith('Document'))
      .sort(),
  ).toEqual([
    'DocumentAttributeValueChangeNotification',
    'DocumentCreationNotification',
    'DocumentRemoveNotification',
    'DocumentStateChangeNotification',
  ]);
});

test('a mounted simulator names its own address', async () => {
  const app = new Hono().route('/mock', createServerApp(kit.simulator));
  const response = await app.request('http://localhost:3000/mock/_sim/openapi.json');
  expect((await response.json()).servers).toEqual([{ url: 'http://localhost:3000/mock' }]);
});

test('real answers and notifications conform, and altered ones do not', async () => {
  const { ofResponse, ofNotification } = createConformance(api);
  const { id } = await orderLine(kit);
  await uploadDocument(kit);
  const request = new Request(`http://127.0.0.1${ORDER}/${id}`, { headers: { TMF_REQUEST_SENDER: '4' } });
  const response = await kit.fetch(request.url, { headers: request.headers });
  expect(await ofResponse(request, response)).toEqual([]);
  const order = await response.json();
  expect(await ofResponse(request, Response.json({ ...order, state: 'done' }))).toEqual([
    expect.stringContaining('body/state'),
  ]);
  expect(await ofResponse(request, Response.json(order, { status: 201 }))).toEqual([expect.stringContaining('status')]);

  const sent = (await kit.simulator.notifications()).map(({ body }) => body);
  expect(sent.flatMap(ofNotification)).toEqual([]);
  expect(ofNotification({ ...sent[0], event: {} })).toHaveLength(1);
});
