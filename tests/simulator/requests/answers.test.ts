import { createTestKit } from 'mwdk/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { bookVisit, call, flat } from '../../journey.fixtures.ts';

const LIST = '/appointmentManagement/v2/appointment';
const cancel = { status: 'cancelled' };
let kit, path, etag;

beforeEach(async () => {
  kit = createTestKit();
  path = `${LIST}/${(await bookVisit(kit)).id}`;
  ({ etag } = await call(kit, 'GET', path));
});

describe('ETags', () => {
  test('one is unquoted, and changes only with the resource', async () => {
    expect(etag).toMatch(/^[0-9a-f]{32}$/);
    expect((await call(kit, 'GET', `${path}?fields=status`)).etag).toBe(etag);
    const patched = await call(kit, 'PATCH', path, cancel, { 'If-Match': etag });
    expect([patched.status, patched.body.status, patched.body.place.id]).toEqual([200, 'cancelled', flat()]);
    expect(patched.etag).not.toBe(etag);
    expect((await call(kit, 'GET', path)).etag).toBe(patched.etag);
  });

  test('If-Match may be quoted', async () => {
    expect((await call(kit, 'PATCH', path, cancel, { 'If-Match': `"${etag}"` })).status).toBe(200);
  });

  test('a missing If-Match is 400/25', async () => {
    expect((await call(kit, 'PATCH', path, cancel)).body).toMatchObject({
      code: 25,
      message: expect.stringContaining('If-Match'),
    });
  });

  test.each([() => 'stale', () => `W/"${etag}"`])(
    'a stale or weak one is 412 with the resource and its ETag',
    async (ifMatch) => {
      const answer = await call(kit, 'PATCH', path, cancel, { 'If-Match': ifMatch() });
      expect([answer.status, answer.body.status, answer.etag]).toEqual([412, 'confirmed', etag]);
    },
  );

  test('of two patches with one ETag, one wins', async () => {
    const answers = await Promise.all([1, 2].map(() => call(kit, 'PATCH', path, cancel, { 'If-Match': etag })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412]);
  });
});

test('a PATCH must be a merge patch', async () => {
  expect(
    (await call(kit, 'PATCH', path, cancel, { 'If-Match': etag, 'Content-Type': 'application/json; charset=UTF-8' }))
      .status,
  ).toBe(415);
});

test("another operator's resource does not exist", async () => {
  const other = { TMF_REQUEST_SENDER: '7', 'If-Match': etag };
  expect((await call(kit, 'GET', path, undefined, other)).status).toBe(404);
  expect((await call(kit, 'PATCH', path, cancel, other)).status).toBe(404);
  expect((await call(kit, 'GET', LIST, undefined, other)).body).toEqual([]);
});

test('fields selects, and the technical fields, id and href always come', async () => {
  const expected = ['@baseType', '@type', 'category', 'href', 'id', 'status'];
  expect(Object.keys((await call(kit, 'GET', `${path}?fields=status, category`)).body).sort()).toEqual(expected);
  expect(Object.keys((await call(kit, 'GET', `${LIST}?fields=status,category`)).body[0]).sort()).toEqual(expected);
});

test('a list is paged, and says how long it is', async () => {
  for (const number of [2, 3, 4]) await bookVisit(kit, { place: flat(number) });
  const { body, headers } = await call(kit, 'GET', `${LIST}?offset=1&limit=2`);
  expect([body.map(({ place }) => place.id), headers.get('x-total-count')]).toEqual([[flat(2), flat(3)], '4']);
});

test.each(['fields=colour', 'limit=-1', 'limit=1001', 'offset=x'])('%s is 400/28', async (query) => {
  expect((await call(kit, 'GET', `${LIST}?${query}`)).body).toMatchObject({
    code: 28,
    message: expect.stringContaining(query.split('=')[0]),
  });
});

test('HAL links show what the lifecycle allows now', async () => {
  const hal = () => call(kit, 'GET', path, undefined, { Accept: 'application/hal+json' });
  const before = await hal();
  const { href } = before.body;
  expect(before.headers.get('content-type')).toMatch(/^application\/hal\+json/);
  expect(before.body._links).toEqual({
    self: { href },
    move: { href, method: 'PATCH' },
    cancel: { href, method: 'PATCH' },
  });
  await call(kit, 'PATCH', path, cancel, { 'If-Match': etag });
  expect((await hal()).body._links).toEqual({ self: { href } });
});
