// An offering without a category is sold in every offer area.
import { changePatch } from '@mwdk/core/src/apis/ordering/builders/patches.ts';
import { builtInCatalog, defaultWorld, factsOf, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { orderLine } from '../../journey.fixtures.ts';

/** The built-in catalog, in which this specification has one offering in an area with no building, and one in none. */
const soldEverywhere = (specification) => ({
  ...builtInCatalog,
  offerings: [
    ...builtInCatalog.offerings.filter((each) => each.specification !== specification),
    { id: 'ELSEWHERE', name: 'Oferta lokalna', specification, category: 'NO_BUILDING' },
    { id: 'EVERYWHERE', name: 'Oferta ogólna', specification },
  ],
});

test("a product of the world's lines has it", async () => {
  const { client } = createTestKit({ world: { ...defaultWorld, catalog: soldEverywhere('CPE') } });
  expect((await client.products.get('200000000103')).productOffering?.id).toBe('EVERYWHERE');
});

test('a product that is added to an open order gets it', async () => {
  const catalog = soldEverywhere('REPEATER_WIFI');
  const kit = createTestKit({ world: { catalog } });
  const order = await kit.client.orders.get((await orderLine(kit)).id);
  const sent = changePatch(order, { add: [{ specification: 'REPEATER_WIFI' }], catalog });
  expect(sent.orderItem[0].productOffering.id).toBe('EVERYWHERE');
});

test("the rejection of another area's offering suggests it", async () => {
  const catalog = soldEverywhere('BITSTREAML2');
  const { request } = await orderLine(createTestKit({ world: { catalog } }));
  request.orderItem[1].productOffering.id = 'ELSEWHERE';
  const facts = factsOf({ ...defaultWorld, catalog });
  const { rejections } = validate('POST productOrder', request, { sender: '4', facts });
  expect(rejections).toMatchObject([{ code: '1014', hint: expect.stringMatching(/Use EVERYWHERE\.$/) }]);
});
