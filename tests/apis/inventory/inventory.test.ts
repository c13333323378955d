import { defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { BROADBAND, call, CPE, flat, heard, LINK, ONT, orderLine } from '../../journey.fixtures.ts';

const consent = { consent: true };
const relations = (product) => product.productRelationship.map(({ type, product: { id } }) => [type, id]);

test('relations run both ways', async () => {
  const { products } = createTestKit().client;
  expect(relations(await products.get(LINK))).toEqual([
    ['TARGETS', BROADBAND],
    ['TARGETS', ONT],
  ]);
  expect(relations(await products.get(BROADBAND))).toEqual([
    ['RELIES_ON', LINK],
    ['TARGETS', CPE],
  ]);
});

test('a search answers with a list', async () => {
  const { products } = createTestKit().client;
  expect(await products.findByLinkId(LINK, consent)).toMatchObject([
    { id: LINK, productSpecification: { id: 'ACCESS', productSpecificationType: 'PRODUCT' } },
  ]);
  expect(await products.findByRemoteId('DATA2', 'REMOTE-4-2', consent)).toMatchObject([{ id: '200000000201' }]);
  expect(await products.findByRemoteId('DATA2PLUS', 'REMOTE-4-2', consent)).toEqual([]);
  expect(await products.findByLinkId(BROADBAND, consent)).toEqual([]);
});

test('filters work with .eq', async () => {
  const path = `/productInventoryManagement/v2/product?productSpecification.id.eq=ACCESS&characteristic.name.eq=linkId&characteristic.value.eq=${LINK}`;
  const kit = createTestKit();
  const { body, headers } = await call(kit, 'GET', path, undefined, { X_CLIENT_ASSENT: 'TRUE' });
  expect([body[0].id, headers.get('x-total-count')]).toEqual([LINK, '1']);
  expect((await call(kit, 'GET', path)).body).toMatchObject({ code: 25, reason: 'Brak nagłówka HTTP' });
});

test('someone who is not the owner sees no orders, offering or relations', async () => {
  const kit = createTestKit();
  const { name, productOrderItem, productOffering, productRelationship, ...reduced } =
    await kit.client.products.get(LINK);
  expect([productOrderItem, productOffering, productRelationship]).not.toContain(undefined);
  expect(name).toBe(productOffering.name);
  expect(await kit.clientFor('7').products.get(LINK)).toEqual(reduced);
  expect(await kit.clientFor('7').products.findByLinkId(LINK, consent)).toEqual([reduced]);
});

test('a copper link is 422/70, and an inactive operator gets 400/26', async () => {
  const kit = createTestKit();
  await expect(kit.client.products.findByLinkId('200000000400', consent)).rejects.toMatchObject({
    status: 422,
    code: 70,
  });
  await expect(kit.clientFor('9').products.get(LINK)).rejects.toMatchObject({ status: 400, code: 26 });
});

test('removing a product takes along what relies on it, and changes what it relied on', async () => {
  const kit = createTestKit();
  await kit.simulator.act({ resource: 'product', id: BROADBAND, type: 'remove' });
  expect(await heard(kit)).toEqual([
    ['ProductRemoveNotification', 'terminated'],
    ['ProductRemoveNotification', 'terminated'],
    ['ProductAttributeValueChangeNotification', 'active'],
  ]);
  expect(relations(await kit.client.products.get(LINK))).toEqual([['TARGETS', ONT]]);
});

test('a changed remoteId is found under its new value only', async () => {
  const { simulator, client } = createTestKit();
  await simulator.act({
    resource: 'product',
    id: '200000000201',
    type: 'reconfigure',
    characteristics: { remoteId: 'NEW' },
  });
  expect(await client.products.findByRemoteId('DATA2', 'NEW', consent)).toHaveLength(1);
  expect(await client.products.findByRemoteId('DATA2', 'REMOTE-4-2', consent)).toEqual([]);
});

test("a product's place is named by its address", async () => {
  const kit = createTestKit();
  expect((await kit.client.products.get(LINK)).place.name).toBe('Katowice Ulica 3 Maja 133 1');
  expect((await installedLink(kit)).place.name).toBe('Katowice Ulica 3 Maja 125 1');
});

/** Orders a line, lets it be installed, and returns its ACCESS product. */
async function installedLink(kit) {
  const { id } = await orderLine(kit);
  await kit.simulator.advance({ by: 'P14D' });
  return kit.client.products.get((await kit.client.orders.get(id)).orderItem[0].product.id);
}

test("a new product skips an id that one of the world's products has", async () => {
  const { id } = await installedLink(createTestKit());
  const kit = createTestKit({ world: { lines: [{ ...defaultWorld.lines[0], id }] } });
  const before = await kit.client.products.get(id);
  const link = await installedLink(kit);
  expect([link.id === id, link.place.id]).toEqual([false, flat()]);
  expect(await kit.client.products.get(id)).toEqual(before);
});
