import { Hono } from 'hono';
import { buildBooking, defaultWorld } from 'mwdk';
import { createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, flat } from '../../journey.fixtures.ts';

const PATH = '/appointmentManagement/v2/appointment';
const slot = { startDateTime: '2026-12-28T08:00:00+01:00', endDateTime: '2026-12-28T10:00:00+01:00' };
const booking = buildBooking({ operator: '4', place: flat(), slot });
const nested = (levels) => (levels === 0 ? 1 : { a: nested(levels - 1) });

describe('a bad request is refused with its cause, and leaves nothing stored', () => {
  test.each([
    ['no sender', booking, { TMF_REQUEST_SENDER: undefined }, 400, 25, 'TMF_REQUEST_SENDER'],
    ['an empty sender', booking, { TMF_REQUEST_SENDER: '' }, 400, 26, 'TMF_REQUEST_SENDER'],
    ['no charset', booking, { 'Content-Type': 'application/json' }, 415, 26, 'charset=UTF-8'],
    ['another charset', booking, { 'Content-Type': 'application/json; charset=latin2' }, 415, 26, 'charset=UTF-8'],
    ['another type', booking, { 'Content-Type': 'text/plain; charset=UTF-8' }, 415, 26, 'application/json'],
    ['no body', undefined, {}, 400, 21, 'body'],
    ['an empty body', '', {}, 400, 21, 'body'],
    ['broken JSON', '{"a":', {}, 400, 22, 'JSON'],
    ['a list', [], {}, 400, 22, 'object'],
    ['null', 'null', {}, 400, 22, 'object'],
    ['bytes that are not UTF-8', Uint8Array.of(0x22, 0xb3, 0x22), {}, 400, 22, 'UTF-8'],
    ['deep nesting in an unknown field', { ...booking, extra: nested(40) }, {}, 400, 22, '32'],
    [
      'a missing field',
      { ...booking, validFor: { startDateTime: slot.startDateTime } },
      {},
      400,
      23,
      '/validFor/endDateTime',
    ],
    ['a null for a required field', { ...booking, place: null }, {}, 400, 23, '/place'],
    [
      'a date with no offset',
      { ...booking, validFor: { ...slot, endDateTime: '2026-12-28T10:00:00' } },
      {},
      400,
      24,
      '/validFor/endDateTime',
    ],
    [
      'a day that does not exist',
      { ...booking, validFor: { ...slot, endDateTime: '2027-02-30T10:00:00Z' } },
      {},
      400,
      24,
      '2027-02-30',
    ],
    ['a text that is too long', { ...booking, externalId: 'x'.repeat(26) }, {}, 400, 24, '/externalId'],
    [
      'a malformed place id',
      { ...booking, place: { ...booking.place, id: '937474#11937#125' } },
      {},
      400,
      24,
      '/place/id',
    ],
    ['an unknown type', { ...booking, '@type': 'Visit' }, {}, 400, 24, '/@type'],
    ['a body over the limit', { ...booking, extra: 'x'.repeat(2 ** 20) }, {}, 413, -1, '1048576'],
  ])('%s', async (_name, body, headers, status, code, named) => {
    const kit = createTestKit();
    const answer = await call(kit, 'POST', PATH, body, headers);
    expect([answer.status, answer.body.code]).toEqual([status, code]);
    expect(answer.body).toMatchObject({
      reason: expect.any(String),
      message: expect.any(String),
      requestId: expect.any(String),
    });
    expect(JSON.stringify(answer.body.details)).toContain(named);
    expect((await call(kit, 'GET', PATH)).body).toEqual([]);
  });
});

test.each([
  ['a charset in lower case', booking, { 'Content-Type': 'application/json;charset="utf-8"' }],
  ['a subtype', { ...booking, '@type': 'OurVisit', '@baseType': 'WHAppointment' }, {}],
  ['a text of just the longest length', { ...booking, externalId: 'ż'.repeat(25) }, {}],
])('%s is accepted', async (_name, body, headers) => {
  expect((await call(createTestKit(), 'POST', PATH, body, headers)).status).toBe(201);
});

test('unknown fields are kept, and the fields that the service owns are not taken from the request', async () => {
  const { body } = await call(createTestKit(), 'POST', PATH, { ...booking, ours: [1], id: 'mine', status: 'failed' });
  expect(body).toMatchObject({ ours: [1], id: expect.stringMatching(/^\d{12}$/), status: 'confirmed' });
});

test('every failed check adds a detail, and the first gives the code', async () => {
  const holiday = { startDateTime: '2026-12-24T08:00:00+01:00', endDateTime: '2026-12-24T10:00:00+01:00' };
  const { body } = await call(createTestKit(), 'POST', PATH, { ...booking, category: 'repair', validFor: holiday });
  expect(body).toMatchObject({ code: 100, reason: 'Błąd funkcjonalny' });
  expect(body.details.map(({ code }) => code)).toEqual([100, 103, 109]);
});

describe('paths', () => {
  test.each([`/tmf${PATH}`, `/rest${PATH}`, `/rest-api${PATH}`, '/appointmentManagement/appointment', `${PATH}/`])(
    '%s is served',
    async (path) => {
      expect((await call(createTestKit(), 'POST', path, booking)).status).toBe(201);
    },
  );

  test("the examples' other spellings are served", async () => {
    const { body } = await call(createTestKit(), 'POST', '/productOrderingManagement/v2/ProductOrder', {});
    expect(body.code).toBe(23);
  });

  test.each([
    '/nothing',
    '/appointmentManagement/v2/nothing',
    '/appointmentManagement/v3/appointment',
    `${PATH}/1`,
    `${PATH}/__proto__`,
    `${PATH}/constructor`,
  ])('%s is 404/60', async (path) => {
    const { status, body } = await call(createTestKit(), 'GET', path);
    expect([status, body.code]).toEqual([404, 60]);
  });

  test('a broken percent-encoding is 400/22', async () => {
    expect((await call(createTestKit(), 'GET', `${PATH}/%E0%A4%A`)).body.code).toBe(22);
  });

  test.each(['PUT', 'DELETE'])('%s is 405/61, and says what is allowed', async (method) => {
    const { status, body, headers } = await call(createTestKit(), method, `${PATH}/1`);
    expect([status, body.code, headers.get('allow')]).toEqual([405, 61, 'GET, PATCH']);
  });

  test("the app can be mounted beside a user's own routes", async () => {
    const { simulator } = createTestKit();
    const own = new Hono()
      .route('/opl', createServerApp(simulator))
      .get('/opl/health', (context) => context.json('ours'));
    const mounted = { fetch: (path, init) => own.request(path, init) };
    expect((await call(mounted, 'POST', `/opl${PATH}`, booking)).status).toBe(201);
    expect((await call(mounted, 'GET', '/opl/_sim/clock')).body).toEqual({ now: '2026-12-22T09:00:00+01:00' });
    expect((await call(mounted, 'GET', '/opl/health')).body).toBe('ours');
  });
});

describe('an operator with tokens', () => {
  const [first, second] = defaultWorld.operators;
  const operators = [
    { ...first, tokens: [{ value: 'good' }, { value: 'old', expires: '2026-12-22T09:00:00+01:00' }] },
    { ...second, tokens: [{ value: 'theirs' }] },
  ];
  test.each([
    ['Bearer good', 200, undefined],
    [undefined, 401, 40],
    ['Bearer wrong', 401, 41],
    ['Bearer old', 401, 42],
    ['Bearer theirs', 403, 50],
  ])('sending %s gets %i', async (Authorization, status, code) => {
    const answer = await call(createTestKit({ world: { operators } }), 'GET', PATH, undefined, { Authorization });
    expect([answer.status, answer.body.code]).toEqual([status, code]);
  });
});
