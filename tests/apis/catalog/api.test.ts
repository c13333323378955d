import { buildQualification, builtInCatalog, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, flat, orderLine } from '../../journey.fixtures.ts';

const API = '/productCatalogManagement/v2';
const kit = createTestKit();
const byId = (a, b) => a.id.localeCompare(b.id);

test('an offering names its specification and its category', async () => {
  expect(await kit.client.offerings.get('DATA2PLUS_FERC')).toMatchObject({
    '@type': 'ProductOffering',
    href: `http://127.0.0.1:8646${API}/productOffering/DATA2PLUS_FERC`,
    lifecycleStatus: 'Launched',
    productSpecification: { id: 'DATA2PLUS', version: '1', '@referredType': 'WHProductSpecification' },
    category: { id: 'FERC', name: 'Oferty FERC', patchable: 'true' },
  });
});

test('a specification has its type, characteristics and relations', async () => {
  expect(await kit.client.specifications.get('ACCESS_TERMINAL')).toMatchObject({
    '@type': 'WHProductSpecification',
    productSpecificationType: 'DEVICE',
    productSpecCharacteristic: [
      { name: 'serialNumber', valueType: 'String', isRequired: false },
      { valueType: 'Dictionary' },
    ],
    productSpecificationRelationship: [{ id: 'ACCESS', type: 'RELIES_ON', relationshipType: 'RELIES_ON' }],
  });
});

test('lists take paging and fields, and one entry has an ETag and a HAL link', async () => {
  const page = await call(kit, 'GET', `${API}/productSpecification?offset=1&limit=1&fields=version`);
  expect(page.headers.get('x-total-count')).toBe(String(builtInCatalog.specifications.length));
  expect(page.body.map(Object.keys)).toEqual([['@type', '@baseType', 'id', 'href', 'version']]);
  const { body, etag } = await call(kit, 'GET', page.body[0].href, undefined, { Accept: 'application/hal+json' });
  expect([body.id, body._links, etag]).toEqual([
    'ACCESS_TERMINAL',
    { self: { href: body.href } },
    expect.stringMatching(/\w/),
  ]);
});

test.each([
  ['GET', '/productOffering/NONE', 404, 60],
  ['GET', '/productSpecification/NONE', 404, 60],
  ['GET', '/productOffering?fields=price', 400, 28],
  ['GET', '/productOffering?category.id=FERC', 400, 28],
  ['POST', '/productOffering', 405, 61],
])('%s %s is %i/%i', async (method, path, status, code) => {
  expect(await call(kit, method, API + path)).toMatchObject({ status, body: { code } });
});

test('a catalog fetched page by page has lost nothing', async () => {
  const { assumed, ...served } = builtInCatalog;
  const fetched = await createTestKit({ policy: { provider: { pageSize: 7 } } }).client.catalog.fetch();
  const sorted = (catalog) => ({ ...catalog, categories: catalog.categories.toSorted(byId) });
  expect(sorted(fetched)).toEqual(sorted(served));
});

test('a violation that rests on a fetched catalog is not assumed', async () => {
  const request = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
  request.productOfferingQualificationItem[0].product.productSpecification.version = '2';
  const assumedWith = (facts) =>
    validate('POST productOfferingQualification', request, { facts }).violations.map(({ assumed }) => assumed);
  expect([assumedWith({}), assumedWith({ catalog: await kit.client.catalog.fetch() })]).toEqual([[true], [false]]);
});

const clientOf = (specifications, offerings, headers = {}) =>
  kit.clientFor('4', {
    fetch: (url) => Response.json(url.includes('productOffering') ? offerings : specifications, { headers }),
  });

const service = { id: 'DATA2', name: 'Dane', version: '3', productSpecificationType: 'VLAN_BROADBAND' };

test("the service's own spelling is read, and what it does not say is marked", async () => {
  const offering = (id, lifecycleStatus) => ({ id, name: id, lifecycleStatus, productSpecification: { id: 'DATA2' } });
  const specification = {
    ...service,
    productSpecificationRelationship: { id: 'ACCESS', relationshipType: 'RELIES_ON' },
    productSpecCharacteristic: ['remoteId', 'vlan', 'newOne'].map((name) => ({ name, valueType: 'String' })),
  };
  expect(
    await clientOf([specification], [offering('A', 'Launched'), offering('B', 'Retired')]).catalog.fetch(),
  ).toMatchObject({
    specifications: [
      {
        reliesOn: ['ACCESS'],
        characteristics: [{ editable: true }, expect.not.objectContaining({ editable: true }), { editable: true }],
      },
    ],
    offerings: [{ id: 'A' }],
    editableAssumed: true,
  });
});

test('a catalog that is cut short or unreadable is an error', async () => {
  await expect(clientOf([service], [], { 'X-Total-Count': '2' }).catalog.fetch()).rejects.toThrow('only 1 of its 2');
  await expect(clientOf([{ ...service, productSpecificationType: 'X' }], []).catalog.fetch()).rejects.toThrow(
    '/specifications/0/type',
  );
});

test('a value can be ordered only while it is valid, and can still be deleted afterwards', async () => {
  const catalog = structuredClone(builtInCatalog);
  catalog.specifications
    .find(({ id }) => id === 'BITSTREAML2')
    .characteristics.find(({ name }) => name === 'serviceOption').validFor = {
    '600M/100M': { startDateTime: '2026-01-01T00:00:00+01:00', endDateTime: '2026-06-30T23:59:59+02:00' },
  };
  const fetched = await createTestKit({ world: { catalog } }).client.catalog.fetch();
  const faults = (operation, body, now) =>
    validate(operation, body, { now, facts: { catalog: fetched } }).violations.map(({ rule }) => rule);

  const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '600M/100M' } }];
  const asked = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15', products });
  const refused = ['ValidateProductCharacteristic-Qualification'];
  expect(
    ['2025-12-31', '2026-01-01', '2026-06-30', '2026-07-01'].map((day) =>
      faults('POST productOfferingQualification', asked, day),
    ),
  ).toEqual([refused, [], [], refused]);

  const { request } = await orderLine(createTestKit(), { products });
  expect(faults('POST productOrder', request, '2026-07-01')).toEqual(['ValidateProductCharacteristic']);
  request.orderItem[1].action = 'delete';
  expect(faults('POST productOrder', request, '2026-07-01')).not.toContain('ValidateProductCharacteristic');
});
