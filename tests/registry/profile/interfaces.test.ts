// A profile in the OpenAPI file, the client and the command.
import { PROFILE_NAMES } from '@mwdk/core/registry';
import { Validator } from '@seriousme/openapi-schema-validator';
import { buildBooking } from 'mwdk';
import { createClient } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { at, booking, search, tmf } from '../../apis/appointment-tmf646/tmf646.fixtures.ts';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { call, flat, slotAt } from '../../journey.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';

async function described(profile) {
  const { body: api } = await call(createTestKit({ profile }), 'GET', '/_sim/openapi.json');
  expect(await new Validator().validate(structuredClone(api))).toEqual({ valid: true });
  return api;
}

test("S-I's OpenAPI file has its paths, its error form and its codes", async () => {
  const { paths, components } = await described('si');
  expect(Object.keys(paths).filter((path) => path.includes('appointmentManagement/v2'))).toEqual([]);
  const { responses } = paths['/appointmentManagement/v1/appointment'].post;
  expect([406 in responses, 415 in responses, responses[422].description.includes('- 113,')]).toEqual([
    true,
    false,
    true,
  ]);
  expect(responses[404].content['application/json'].schema.$ref).toMatch(/ErrorRepresentationV1$/);
  expect(components.schemas.ErrorRepresentationV1.properties).not.toHaveProperty('requestId');
  expect(paths['/productOrderManagement/v2/productOrder'].post.description).toMatch(/^Assumed/);
});

test("TMF646's has its routes and five webhooks, and asks for no header", async () => {
  const { paths, webhooks } = await described('tmf646');
  const routes = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, { tags }]) => (tags.includes('simulator') ? [] : `${method} ${path}`)),
  );
  expect(routes.sort()).toEqual([
    'delete /api/hub/{id}',
    'get /api/appointment',
    'get /api/appointment/{id}',
    'patch /api/appointment/{id}',
    'post /api/appointment',
    'post /api/freeSlot/search',
    'post /api/hub',
  ]);
  expect(Object.keys(webhooks)).toHaveLength(5);
  expect(JSON.stringify(paths)).not.toMatch(/sender|ifMatch|charset|"412"/);
});

test('the TMF646 client sends plain JSON in one request, and refuses in English what surely fails', async () => {
  const [kit, sent] = [tmf(), []];
  const fetch = (url, init) => (sent.push([init.method, init.headers]), kit.fetch(url, init));
  const { id } = await kit.client.appointments.book(booking());
  const { appointments } = createClient({ baseUrl: 'http://127.0.0.1:8646', profile: 'tmf646', fetch });
  await appointments.cancel(id);
  await expect(appointments.book(booking({ address: undefined }))).rejects.toMatchObject({
    reason: 'Missing body field',
  });
  expect(sent).toEqual([['PATCH', { Accept: 'application/json', 'Content-Type': 'application/json' }]]);
  await expect(appointments.cancel(id)).rejects.toThrow(
    '409/110. state lifecycle is not respected /state: The appointment is cancelled',
  );
});

test('mwdk validate takes a profile, and suggests one', async () => {
  const slot = slotAt('2026-12-28');
  const future = saved(buildBooking({ operator: '4', place: flat(), slot, futureOrderId: 'F' }));
  expect((await mwdk('validate', '--profile', 'si', future)).code).toBe(0);
  expect(await mwdk('validate', future)).toMatchObject({ code: 1, out: expect.stringContaining('"si"') });

  const check = (...args) => mwdk('validate', '--profile', 'tmf646', '--now', START, ...args);
  expect((await check('--policy', saved({}), saved(booking()), saved(search({ weekNumber: '1' })))).code).toBe(0);
  expect(await check(saved(booking(at('2026-12-21'))))).toMatchObject({
    code: 1,
    out: expect.stringContaining('startDate must not be in the past'),
  });
  expect(await mwdk('validate', saved(booking()))).toMatchObject({ code: 2, err: expect.stringContaining('"tmf646"') });
  expect(await mwdk('validate', '--profile', 'x', future)).toMatchObject({
    code: 2,
    err: expect.stringContaining(PROFILE_NAMES.join(', ')),
  });

  const kit = tmf();
  await kit.client.hub.register({ callback: 'http://listener.test' });
  const current = saved(await kit.client.appointments.book(booking()));
  expect((await check('--current', current, saved({ state: 'attended' }))).out).toContain('TmfLifecycle');
  expect((await check('--facts', saved(await kit.simulator.facts()), saved(booking()))).out).toContain('TmfSlotFree');
  expect((await mwdk('explain', 'appointment on a slot already booked')).out).toContain(
    '409/119 in the profile tmf646',
  );
});

test('mwdk serve keeps a hub over a restart, and refuses its state under another profile', async () => {
  const heard = [];
  const listener = createServer(async (request, response) => {
    heard.push((await json(request)).eventType);
    response.writeHead(201).end();
  });
  const flags = ['--now', START, '--state', scratchFile()];
  const clientOf = ({ url }) => createClient({ baseUrl: url, profile: 'tmf646' });

  const first = await serve([...flags, '--profile', 'tmf646']);
  await clientOf(first).hub.register({ callback: await listening(listener) });
  await first.stop('SIGTERM');
  expect(await (await serve(flags)).ended).toMatchObject({ code: 2, err: expect.stringContaining('profile "tmf646"') });
  const second = await serve([...flags, '--profile', 'tmf646']);
  await clientOf(second).appointments.book(booking());
  await second.simulator.advance({ by: 'PT1S' });
  expect(heard).toEqual(['appointmentCreationNotification']);
}, 60_000);
