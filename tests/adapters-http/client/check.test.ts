// The client's own check may block only what the specification surely forbids.
import { buildQualification, builtInCatalog, validate } from 'mwdk';
import { createClient } from 'mwdk/http';
import { expect, test, vi } from 'vitest';
import { flat } from '../../journey.fixtures.ts';

function clientWith(options = {}) {
  const fetch = vi.fn(async (_url, _init) => Response.json({ id: '1' }, { status: 201 }));
  return { fetch, ...createClient({ baseUrl: 'http://service.test', operator: '4', fetch, ...options }) };
}

// The built-in catalog is a guess, so a version that it lacks may exist in production.
const request = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
request.productOfferingQualificationItem[0].product.productSpecification.version = '77';

test('a request with only an assumed violation is sent', async () => {
  const { violations } = validate('POST productOfferingQualification', request);
  expect(violations.map(({ assumed }) => assumed)).toEqual([true]);

  const { qualifications, fetch } = clientWith();
  expect(await qualifications.create(request)).toEqual({ id: '1' });
  expect(JSON.parse(fetch.mock.calls[0][1].body)).toEqual(request);
});

test('the same request is not sent once the catalog is known', async () => {
  const { qualifications, fetch } = clientWith({ facts: { catalog: { ...builtInCatalog, assumed: false } } });
  await expect(qualifications.create(request)).rejects.toMatchObject({ violations: [{ assumed: false }] });
  expect(fetch).not.toHaveBeenCalled();
});

test("a malformed order is sent under a profile whose ordering API is assumed, and blocked under Orange's", async () => {
  const [si, opl] = [clientWith({ profile: 'si' }), clientWith()];
  await si.orders.create({});
  await expect(opl.orders.create({})).rejects.toMatchObject({ status: 400 });
  expect([si.fetch.mock.calls.length, opl.fetch.mock.calls.length]).toEqual([1, 0]);
});
