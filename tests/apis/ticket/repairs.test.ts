import { expect, test } from 'vitest';
import { BROADBAND, CPE, LINK, ONT, SECOND_LINK } from '../../journey.fixtures.ts';
import { opened, RESOLVED, told, underWay } from './tickets.fixtures.ts';

const valueOf = (product, name) => product.characteristic.find((each) => each.name === name)?.value;
const related = (product) => product.productRelationship.map((relation) => relation.product.id);
const summary = (news) => news.map(({ eventType, event }) => [eventType, event.product?.productSpecification.id]);
const speedOf = async ({ client }) => valueOf(await client.products.get(BROADBAND), 'serviceOption');

test('a swap is noted in the fixed form, and the inventory follows', async () => {
  const { kit, act, news } = await underWay('fault');
  const devices = [
    { id: ONT, serialNumber: 'ONT-NEW' },
    { id: CPE, modelCode: 'CPECOMBO', serialNumber: 'CPE-NEW' },
  ];
  const ticket = await act('resolve', { code: '12009', devices });
  expect(ticket.additionalState).toMatchObject({ code: '12009', description: 'Wymiana ONT i CPE' });
  expect(ticket.note.map(({ text }) => text)).toEqual([
    'Odebrano urządzenia: ONTSTANDARD (ONT000000101), CPESTANDARD (CPE000000101). Dostarczono urządzenia: ONTSTANDARD (ONT-NEW), CPECOMBO (CPE-NEW)',
  ]);
  const heard = await news();
  expect(summary(heard)).toEqual([
    [RESOLVED, undefined],
    ['ProductCreationNotification', 'ACCESS_TERMINAL'],
    ['ProductCreationNotification', 'CPE'],
    ['ProductRemoveNotification', 'ACCESS_TERMINAL'],
    ['ProductRemoveNotification', 'CPE'],
    ['ProductAttributeValueChangeNotification', 'ACCESS'],
    ['ProductAttributeValueChangeNotification', 'BITSTREAML2'],
  ]);
  const [ont, cpe] = heard.slice(1, 3).map(({ event }) => event.product);
  expect(related(await kit.client.products.get(LINK))).toEqual([BROADBAND, ont.id]);
  expect(related(await kit.client.products.get(BROADBAND))).toEqual([LINK, cpe.id]);
  expect(related(cpe)).toEqual([BROADBAND]);
});

test.each([
  ['12002', ['ACCESS_TERMINAL']],
  ['12004', ['CPE']],
  ['12009', ['ACCESS_TERMINAL', 'CPE']],
  ['12006', []],
])('code %s replaces %j', async (code, expected) => {
  const { act, news } = await underWay('fault');
  await act('resolve', { code });
  const removed = summary(await news()).filter(([type]) => type === 'ProductRemoveNotification');
  expect(removed.map(([, specification]) => specification)).toEqual(expected);
});

test('a fault on a device that was swapped still blocks its line', async () => {
  const { kit, id, tickets, wait } = await underWay('fault', {
    products: [CPE],
    events: [['resolve', { code: '12004' }]],
  });
  await tickets.refuseRepair(id);
  const second = await opened('fault', {}, kit);
  await wait('PT1M');
  expect((await second.get()).additionalState.code).toBe('1');
});

test.each([
  [{ code: '13004' }, 400, /12001/],
  [{ code: '12002' }, 409, /ACCESS_TERMINAL/],
  [{ code: '12004', devices: [{ id: CPE }] }, 409, /no device/],
  [{ code: '12003', serviceOption: '300M/50M' }, 400, /serviceOption/],
  [{ code: '12010' }, 409, /lowerOptionAcceptance/],
  [{ code: '12015', serviceOption: '5M/1M' }, 400, /300M\/50M/],
])('resolving with %j changes nothing, and says why', async (input, status, why) => {
  const { act, news, get } = await underWay('fault', { products: [SECOND_LINK] });
  await expect(act('resolve', input)).rejects.toMatchObject({ status, message: expect.stringMatching(why) });
  expect([(await get()).status, await news()]).toEqual(['inprogress', []]);
});

test('with consent the next repair lowers the speed, and a later one restores it', async () => {
  const { kit, id, tickets, wait, news } = await underWay('fault', { events: [['resolve', { code: '12017' }]] });
  expect(await tickets.refuseRepair(id, { acceptLowerSpeed: true })).toMatchObject({ lowerOptionAcceptance: true });
  await wait('P1D');
  expect(await news()).toMatchObject([
    told(RESOLVED, { additionalState: { code: '12010', description: 'Obniżona prędkość' } }),
    { eventType: 'ProductAttributeValueChangeNotification', event: { product: { id: BROADBAND } } },
  ]);
  expect(await speedOf(kit)).toBe('300M/50M');

  await tickets.confirmRepair(id);
  await underWay('fault', { kit, events: [['resolve', { code: '12019' }]] });
  expect(await speedOf(kit)).toBe('600M/100M');
});
