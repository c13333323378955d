// Requests written from the field tables, without the builders.
import { pairs } from '@mwdk/core/src/apis/ordering/rules/orders.fixtures.ts';
import { builtInCatalog, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, flat } from '../../journey.fixtures.ts';

const OPERATION = 'POST productOfferingQualification';
const PATH = '/productOfferingQualificationManagement/v2/productOfferingQualification';
const ITEMS = '/productOfferingQualificationItem';

const product = (id, more = {}, specification = {}) => ({
  '@type': 'Product',
  productSpecification: { id, '@referredType': 'ProductSpecification', ...specification },
  ...more,
});
const placeAt = (id) => ({ id, role: 'installationAddress', '@referredType': 'TerytAddress' });
const access = product('ACCESS', { place: placeAt(flat()) });
const onFirst = [{ '@type': 'QualificationItemRelationship', id: '1', type: 'RELIES_ON' }];
const request = (products, more = {}) => ({
  '@type': 'WHProductOfferingQualification',
  productOfferingQualificationSpecification: {
    id: 'OFFERQUALIFICATION_001',
    '@referredType': 'ProductOfferingQualificationSpecification',
  },
  relatedParty: [{ id: '4', role: 'owner', '@referredType': 'Organization' }],
  productOfferingQualificationItem: products.map((each, index) => ({
    '@type': 'ProductOfferingQualificationItem',
    id: String(index + 1),
    expectedActivationDate: '2027-01-15T00:00:00+01:00',
    product: each,
    ...(index > 0 && { qualificationItemRelationship: onFirst }),
  })),
  ...more,
});
const strict = createTestKit({ strict: true });
const post = (body, kit = strict) => call(kit, 'POST', PATH, body);
const rulesOf = (body, options = {}) => validate(OPERATION, body, options).violations.map(({ rule }) => rule);

test('ACCESS can be sent as the inventory shows it, but TARGETS must name its own dependants', async () => {
  const installed = await strict.client.products.get('200000000100');
  expect(installed.productRelationship.map(({ type }) => type)).toEqual(['TARGETS', 'TARGETS']);
  expect((await post(request([installed]))).body).toMatchObject({ qualificationResult: 'qualified' });

  installed.productRelationship[0].product.id = '200000000201';
  expect((await post(request([installed]))).body).toMatchObject({
    message: expect.stringContaining('relację produktową niezgodną z Katalogiem'),
  });
});

test.each([
  ["a link's own technology", { characteristic: pairs({ linkId: '200000000100' }) }, 'unqualified'],
  ['any technology of a building', { place: placeAt(flat(1, 127)) }, 'qualified'],
])('without a technology, 8G is compared with %s', async (_name, where, result) => {
  const fast = product('BITSTREAML2', { characteristic: pairs({ serviceOption: '8G/1G' }) });
  expect((await post(request([product('ACCESS', where), fast]))).body.qualificationResult).toBe(result);
});

test('a place sent as a value raises a warning, and still needs its role', async () => {
  const kit = createTestKit();
  const value = { '@type': 'TerytAddress', id: flat(), cityCode: '937474', streetCode: '11937' };
  const withRole = request([product('ACCESS', { place: { ...value, role: 'installationAddress' } })]);
  const { body } = await post(withRole, kit);
  expect(body.productOfferingQualificationItem[0].product.place).toMatchObject(placeAt(flat()));
  expect(validate(OPERATION, withRole).warnings).toMatchObject([{ pointer: `${ITEMS}/0/product/place/@referredType` }]);
  expect(rulesOf(request([product('ACCESS', { place: value })]))).toEqual(['ValidatePlaceDefaultValue-Qualification']);
});

test.each([
  ['ACCESS_TERMINAL', 'ONT'],
  ['ACCESS_TERMINAL', 'Zakończenie abonenckie ONT'],
  ['DATA2PLUS', 'DATA2PLUS - VLAN N:1 w klasie C3'],
  ['DATA2PLUS', 'DATA2PLUS – VLAN N:1 w klasie C3'],
])('%s may be named "%s"', async (id, name) => {
  expect((await post(request([access, product(id, {}, { name })]))).status).toBe(201);
});

test('a characteristic may have 2,048 characters', async () => {
  const ont = (length) => product('ACCESS_TERMINAL', { characteristic: pairs({ serialNumber: 'x'.repeat(length) }) });
  expect((await post(request([access, ont(2048)]))).status).toBe(201);
  expect((await post(request([access, ont(2049)]))).body.code).toBe(24);
});

const OWN = 'productOfferingQualificationCharacteristic';
const own = (type, name, value) =>
  request([access], {
    [OWN]: [{ '@type': type.replace('*', 'ProductOfferingQualificationCharacteristic'), name, value }],
  });

test.each([
  [`/${OWN}/0/value`, own('*Value', 'maxSpeed', '7M/banana')],
  [`/${OWN}/0/value`, own('*Value', 'dla', ['FTTH'])],
  [`/${OWN}/0/@type`, own('Banana', 'maxSpeed', '100M/10M')],
  [
    `${ITEMS}/1/product/productSpecification/@referredType`,
    request([access, product('ACCESS_TERMINAL', {}, { '@referredType': 'Banana' })]),
  ],
  [
    '/relatedParty/0/@referredType',
    request([access], { relatedParty: [{ id: '4', role: 'owner', '@referredType': 'Banana' }] }),
  ],
])('a wrong %s is a warning, and is refused when strict', async (pointer, body) => {
  expect(validate(OPERATION, body)).toMatchObject({ valid: true, warnings: [{ pointer }] });
  expect((await post(body)).body.code).toBe(24);
});

test("a fetched catalog's retired specifications and numeric characteristics are used", async () => {
  const catalog = structuredClone(builtInCatalog);
  const specificationOf = (id) => catalog.specifications.find((each) => each.id === id);
  specificationOf('POE_INJECTOR').lifecycleStatus = 'Retired';
  specificationOf('DATA2').characteristics.find(({ name }) => name === 'customerVlan').numeric = true;
  const { client } = createTestKit({ world: { catalog } });
  expect((await client.specifications.get('POE_INJECTOR')).lifecycleStatus).toBe('Retired');
  expect((await client.specifications.get('DATA2')).productSpecCharacteristic).toContainEqual(
    expect.objectContaining({ name: 'customerVlan', valueType: 'Number' }),
  );

  const facts = { catalog: await client.catalog.fetch() };
  const rulesFor = (second) => rulesOf(request([access, second]), { facts });
  const vlan = (customerVlan) => product('DATA2', { characteristic: pairs({ customerVlan }) });
  expect([
    rulesFor(product('POE_INJECTOR', {}, { version: '1' })),
    rulesFor(product('POE_INJECTOR', {}, { name: specificationOf('POE_INJECTOR').name })),
    rulesFor(vlan('abc')),
    rulesFor(vlan('35')),
  ]).toEqual([
    ['ValidateProductSpecificationVersion-Qualification'],
    ['ValidateProductSpecificationName-Qualification'],
    ['ValidateProductCharacteristic-Qualification'],
    [],
  ]);
});
