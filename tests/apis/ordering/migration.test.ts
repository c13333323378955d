import { defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { FOREIGN_LINK } from '../../journey.fixtures.ts';
import {
  bitstream,
  cpe,
  CREATION,
  DATE,
  INFORMATION,
  linesOf,
  ont,
  place,
  REMOVAL,
  STATE,
  unmanaged,
  valuesOf,
  verified,
} from './orders.fixtures.ts';

const THEIRS = ['ACCESS', 'BITSTREAML2', 'ACCESS_TERMINAL'];
const both = (...rest) => [
  ['4', STATE, ...rest],
  ['7', STATE, ...rest],
];

test('2 and 3: the donor gets the same event, with only its own lines and no notes or documents', async () => {
  const notes = [{ author: 'Desk', text: 'Ring twice', date: '2026-12-22' }];
  const { id, wait, latest, clientFor } = await place('migration', { products: [bitstream(), ont, cpe], notes });
  await expect(clientFor('7').orders.get(id)).rejects.toMatchObject({ status: 404 });
  await wait('PT1M');
  const [ours, theirs, ...rest] = (await latest()).filter(({ resource }) => resource === 'productOrder');
  expect([ours.operator, theirs.operator, theirs.body.eventId, theirs.body.eventType, rest]).toEqual([
    '4',
    '7',
    ours.body.eventId,
    STATE,
    [],
  ]);

  const [mine, view] = [ours, theirs].map(({ body }) => body.event.whProductOrderV2);
  expect(linesOf(mine)).toEqual([...THEIRS, 'CPE'].map((each) => ['add', each, 'inprogress']));
  expect([mine.note.length, mine.documents.length]).toEqual([1, 1]);
  expect(linesOf(view)).toEqual(THEIRS.map((each) => ['delete', each, 'inprogress']));
  expect(view.orderItem[0].product.id).toBe(FOREIGN_LINK);
  expect([view.note, view.documents]).toEqual([undefined, undefined]);
  expect(await clientFor('7').orders.get(id)).toEqual(view);
});

test('the donor can only look, and nobody else can', async () => {
  const operators = [...defaultWorld.operators, { ...defaultWorld.operators[0], id: '12' }];
  const kit = createTestKit({ world: { operators, lines: defaultWorld.lines } });
  const { id, clientFor } = await verified('migration', {}, kit);
  await expect(clientFor('7').orders.change(id, { description: 'Mine' })).rejects.toMatchObject({ status: 404 });
  await expect(clientFor('7').orders.cancel(id, { reason: '3002' })).rejects.toMatchObject({ status: 422 });
  await expect(clientFor('12').orders.get(id)).rejects.toMatchObject({ status: 404 });
});

test("4 and 5: both hear of completion, the recipient's products are made and the donor's removed", async () => {
  const { id, wait, news, read, client, clientFor } = await verified('migration');
  await wait('P7D');
  expect(await news()).toEqual([
    ...both('completed'),
    ...THEIRS.map((each) => ['4', CREATION, each]),
    ...THEIRS.map((each) => ['7', REMOVAL, each]),
  ]);
  expect(await clientFor('7').products.get(FOREIGN_LINK)).toMatchObject({
    status: 'terminated',
    productOrderItem: [{ orderId: id, orderItemAction: 'delete' }],
  });
  const { linkId } = valuesOf((await read()).orderItem[0].product.characteristic);
  expect(await client.products.findByLinkId(linkId, { consent: true })).toMatchObject([
    { place: { id: '937474#11937#133#3' }, relatedParty: [{ id: '4' }] },
  ]);
});

test('with no visit, the ONT on the wall is kept', async () => {
  const { wait, read } = await verified('migration', { requestedCompletionDate: DATE });
  await wait('P30D');
  expect(valuesOf((await read()).orderItem[2].product.characteristic).serialNumber).toBe('ONT000000301');
});

test('5a and 5a1: the donor hears of an RTN, and is not asked', async () => {
  const { act, news } = await verified('migration');
  await act('technicalFailure', { code: '2002' });
  expect(await news()).toEqual([...both('pending', '2002'), ['4', INFORMATION, 'pending', '2002']]);
});

test.each([
  ['5b1 and 5b2: declining', ({ id, client }) => client.orders.abandon(id), [['7', STATE, 'cancelled', '2002']]],
  ['5c1 and 5c2: silence', ({ wait }) => wait('P30D'), both('cancelled', '2002')],
])('%s after an RTN is told to the donor, who keeps the link', async (_, answer, expected) => {
  const order = await verified('migration');
  await order.act('technicalFailure', { code: '2002' });
  await order.latest();
  await answer(order);
  expect(await order.news()).toEqual(expected);
  expect(await order.clientFor('7').products.onLink(FOREIGN_LINK)).toHaveLength(3);
});

test('5d1 and 5d2: both hear of a failure', async () => {
  const { act, news } = await verified('migration');
  await act('fail');
  expect(await news()).toEqual(both('failed'));
});

test('3b: the donor hears of completion only once the customer has registered', async () => {
  const { act, news } = await verified('migration', { products: [unmanaged, ont] });
  await act('complete');
  expect((await news()).filter(([, type]) => type === STATE)).toEqual([['4', STATE, 'pending', '4001']]);
  await act('register');
  expect(await news()).toEqual(both('completed', '4004'));
});

test('it fails if the link has gone meanwhile', async () => {
  const { simulator, wait, latest, news } = await verified('migration');
  await simulator.act({ resource: 'product', id: FOREIGN_LINK, type: 'remove' });
  await latest();
  await wait('P7D');
  expect(await news()).toEqual(both('failed'));
});
