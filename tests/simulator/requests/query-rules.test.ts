// The lists that refuse a bad query: `validate` and the simulator must agree, at every level of the rule.
import { validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { uploadDocument } from '../../apis/document/documents.fixtures.ts';
import { call } from '../../journey.fixtures.ts';

const APIS = { CatalogQuery: '/productCatalogManagement/v2', DocumentQuery: '/documentManagement/v2' };
const policy = { rules: { CatalogQuery: 'off', DocumentQuery: 'off' } };
const [usual, relaxed] = [createTestKit(), createTestKit({ policy })];
await uploadDocument(relaxed);

test.each([
  ['productOffering', 'colour', 'red', 'CatalogQuery'],
  ['productSpecification', 'id', 'CPE', 'CatalogQuery'],
  ['document', 'colour', 'red', 'DocumentQuery'],
  ['document', 'type.eq', 'UMO', 'DocumentQuery'],
  ['document', 'lifecycleState', 'lost', 'DocumentQuery'],
  ['document', 'creationDate', 'today', 'DocumentQuery'],
  ['document', 'sort', 'colour', 'DocumentQuery'],
  ['document', 'fields', 'attachment', 'DocumentQuery'],
])('%s?%s=%s is refused by %s, unless that is off', async (resource, name, value, rule) => {
  const path = `${APIS[rule]}/${resource}?${name}=${value}`;
  const violationsUnder = (options) =>
    validate(`GET ${resource}`, undefined, { sender: '4', query: { [name]: value }, ...options }).violations;
  const message = `Nieprawidłowa wartość parametru zapytania: ${name}`;
  expect(violationsUnder({})).toMatchObject([{ rule, status: 400, code: 28, message }]);
  expect(await call(usual, 'GET', path)).toMatchObject({ status: 400, body: { code: 28, message } });
  expect([violationsUnder({ policy }), (await call(relaxed, 'GET', path)).status]).toEqual([[], 200]);
});
