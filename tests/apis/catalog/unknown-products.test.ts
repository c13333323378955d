import { builtInCatalog, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { orderLine } from '../../journey.fixtures.ts';

const cases = Object.values(
  import.meta.glob('../../../packages/core/src/apis/**/*.cases.ts', { eager: true, import: 'default' }),
).flat();

const without = (id) => ({
  ...builtInCatalog,
  specifications: builtInCatalog.specifications.filter((each) => each.id !== id),
  offerings: builtInCatalog.offerings.filter((each) => each.specification !== id),
});

function sureFindings({ operation, body, options }, catalog) {
  const { violations, rejections } = validate(operation, body, { ...options, facts: { ...options.facts, catalog } });
  return [...violations, ...rejections].filter(({ assumed }) => !assumed).map(({ rule }) => rule);
}

const findingsByCase = new Map();
const usualFindings = (each) =>
  findingsByCase.get(each) ?? findingsByCase.set(each, sureFindings(each, builtInCatalog)).get(each);

// The service may sell products that the built-in catalog lacks. Taking a known product out imitates one of them.
test.each([
  'BITSTREAML2',
  'DATA2',
  'IP_UNMANAGED',
  'VOIP_UNICAST',
  'ACCESS_TERMINAL',
  'CPE',
  'STB',
  'ADDITIONALTASK',
  'SIM',
])('a rule that fails only because the built-in catalog lacks %s is assumed', (id) => {
  const smaller = without(id);
  const tried = cases.filter(
    ({ body, options }) =>
      (options.facts?.catalog ?? builtInCatalog) === builtInCatalog &&
      JSON.stringify([body, options.query, options.current]).includes(`"${id}"`),
  );
  const added = tried.flatMap((each) => {
    const found = sureFindings(each, smaller);
    const known = found.length > 0 ? usualFindings(each) : [];
    return found.filter((rule) => !known.includes(rule)).map((rule) => `${each.operation} ${rule}`);
  });
  expect(tried.length).toBeGreaterThan(0);
  expect([...new Set(added)]).toEqual([]);
});

test.each(['MULTICAST', 'DATA_QOS_IPOE'])('the client sends an order and a change with %s', async (specification) => {
  const kit = createTestKit();
  const { id, request } = await orderLine(kit);
  await kit.simulator.advance({ by: 'PT1M' });
  const line = {
    ...request.orderItem[1],
    id: '9',
    productOffering: { id: specification, '@referredType': 'ProductOffering' },
    product: {
      '@type': 'Product',
      characteristic: [{ '@type': 'ProductCharacteristic', name: 'classOfService', value: 'C1' }],
      productSpecification: { id: specification, version: '1', '@referredType': 'ProductSpecification' },
    },
    orderItemRelationship: [{ '@type': 'OrderItemRelationship', id: '2', type: 'RELIES_ON' }],
  };
  const sent = [];
  const { orders } = kit.clientFor('4', {
    fetch(url, init) {
      if (init.method === 'GET') return kit.fetch(url, init);
      sent.push(init.method);
      return Response.json({ id, state: 'inprogress' });
    },
  });
  await orders.create({ ...request, orderItem: [...request.orderItem, line] });
  await orders.patch(id, { '@type': 'WHProductOrderV2', orderItem: [{ ...line, appointment: undefined }] });
  await orders.change(id, { add: [{ specification, offering: specification }] });
  expect(sent).toEqual(['POST', 'PATCH', 'PATCH']);
});
