// Modification, assist and disconnection orders, and what they leave on the link.
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { BROADBAND, CPE, LINK, ONT } from '../../journey.fixtures.ts';
import {
  bitstream,
  CHANGE,
  combo,
  COMBO_LINK,
  cpe,
  CREATION,
  DATE,
  draft,
  linesOf,
  ont,
  REMOVAL,
  specificationsOf,
  STATE,
  stb,
  task,
  valuesOf,
  verified,
  wanted,
} from './orders.fixtures.ts';

/** Runs an order to its end, and gives the inventory's notifications and the link by specification. */
async function completed(process, options) {
  const order = await verified(process, options);
  await order.wait('P30D');
  const [first, ...rest] = await order.news();
  expect(first).toEqual(['4', STATE, 'completed']);
  const products = await order.client.products.onLink(options.linkId ?? LINK);
  const link = Object.fromEntries(specificationsOf(products).map((each, index) => [each, products[index]]));
  return { ...order, link, inventory: rest.map(([, ...told]) => told) };
}

const swapsIn = ({ orderItem }) =>
  orderItem
    .flatMap((line) => line.orderItemRelationship ?? [])
    .filter(({ type }) => type === 'IS_TARGETED')
    .map(({ id }) => orderItem.find((line) => line.id === id).product.id);

describe('modification', () => {
  test('another speed needs no visit, and changes one product', async () => {
    const { id, link, inventory } = await completed('modification', {
      technology: 'FTTH',
      products: [bitstream('1G/300M'), ont],
      requestedCompletionDate: DATE,
    });
    expect(inventory).toEqual([[CHANGE, 'BITSTREAML2']]);
    expect(valuesOf(link.BITSTREAML2.characteristic)).toEqual({
      serviceOption: '1G/300M',
      classOfService: 'C3',
      pduType: 'Ethernet',
    });
    expect(link.BITSTREAML2).toMatchObject({
      id: BROADBAND,
      productOrderItem: [{ orderId: id, orderItemAction: 'modify' }],
    });
  });

  test('another technology swaps the ONT, and each product is notified once', async () => {
    const { request, link, inventory, client } = await completed('modification', {});
    expect(swapsIn(request)).toEqual([ONT]);
    expect(inventory).toEqual([
      [CREATION, 'ACCESS_TERMINAL'],
      [REMOVAL, 'ACCESS_TERMINAL'],
      [CHANGE, 'ACCESS'],
      [CHANGE, 'BITSTREAML2'],
    ]);
    expect(valuesOf(link.ACCESS.characteristic)).toMatchObject({ technology: 'XGSPON', linkId: LINK });
    expect(link.ACCESS.productRelationship.map(({ product }) => product.id)).toEqual([
      BROADBAND,
      link.ACCESS_TERMINAL.id,
    ]);
    expect((await client.products.get(ONT)).status).toBe('terminated');
  });

  test('another broadband product takes over the CPE', async () => {
    const products = [wanted('DATA2', { serviceOption: '600M/100M', remoteId: 'NEW-1' })];
    const { link, inventory, client } = await completed('modification', {
      technology: 'FTTH',
      products,
      requestedCompletionDate: DATE,
    });
    expect(inventory).toEqual([
      [CREATION, 'DATA2'],
      [REMOVAL, 'BITSTREAML2'],
      [CHANGE, 'ACCESS'],
      [CHANGE, 'CPE'],
    ]);
    expect(link.CPE).toMatchObject({
      id: CPE,
      productRelationship: [{ type: 'RELIES_ON', product: { id: link.DATA2.id } }],
    });
    expect(await client.products.findByRemoteId('DATA2', 'NEW-1', { consent: true })).toHaveLength(1);
  });

  test('it fails if the link has gone meanwhile', async () => {
    const { simulator, wait, latest, news } = await verified('modification');
    await simulator.act({ resource: 'product', id: LINK, type: 'remove' });
    await latest();
    await wait('P7D');
    expect(await news()).toEqual([['4', STATE, 'failed']]);
  });
});

describe('assist', () => {
  const broadband = wanted('BITSTREAML2');

  test('a task alone leaves the inventory as it is', async () => {
    expect((await completed('assist', {})).inventory).toEqual([]);
  });

  test('a device is added to the broadband product', async () => {
    const { link, inventory } = await completed('assist', { products: [bitstream('1G/300M'), stb, task] });
    expect(inventory).toEqual([
      [CREATION, 'STB'],
      [CHANGE, 'BITSTREAML2'],
    ]);
    expect(valuesOf(link.BITSTREAML2.characteristic).serviceOption).toBe('600M/100M');
    expect(link.STB).toMatchObject({
      place: { id: '937474#11937#133#1' },
      productRelationship: [{ product: { id: BROADBAND } }],
    });
  });

  test('a CPE is swapped for its like', async () => {
    const { request, link, inventory } = await completed('assist', { products: [broadband, cpe], replace: [CPE] });
    expect(swapsIn(request)).toEqual([CPE]);
    expect(inventory).toEqual([
      [CREATION, 'CPE'],
      [REMOVAL, 'CPE'],
      [CHANGE, 'BITSTREAML2'],
    ]);
    expect(link.CPE.id).not.toBe(CPE);
  });

  test('an ONT and a CPE give way to one device', async () => {
    const { request, link } = await completed('assist', { products: [broadband, combo] });
    expect(swapsIn(request).sort()).toEqual([ONT, CPE]);
    expect(Object.keys(link)).toEqual(['ACCESS', 'BITSTREAML2', 'CPE']);
    expect(valuesOf(link.CPE.characteristic)).toMatchObject({ modelCode: 'CPECOMBO', accessTerminal: 'true' });
  });

  test('a CPE stops acting as the ONT when one is ordered', async () => {
    const { link, inventory } = await completed('assist', {
      linkId: COMBO_LINK,
      products: [wanted('DATA2'), wanted('CPE'), ont],
    });
    expect(inventory).toEqual([
      [CREATION, 'ACCESS_TERMINAL'],
      [CHANGE, 'ACCESS'],
      [CHANGE, 'CPE'],
    ]);
    expect(valuesOf(link.CPE.characteristic)).toMatchObject({ serialNumber: 'CPE000000201', accessTerminal: 'false' });
  });

  test('and when the technician fits one', async () => {
    const { act, wait, client } = await verified('assist', { linkId: COMBO_LINK, products: [wanted('DATA2'), task] });
    expect(linesOf(await act('fitDevice')).slice(1)).toEqual([
      ['add', 'ACCESS_TERMINAL', 'inprogress'],
      ['modify', 'CPE', 'inprogress'],
    ]);
    await wait('P7D');
    const products = await client.products.onLink(COMBO_LINK);
    expect(specificationsOf(products)).toEqual(['ACCESS', 'DATA2', 'ACCESS_TERMINAL', 'CPE']);
    expect(valuesOf(products[3].characteristic).accessTerminal).toBe('false');
  });
});

describe('disconnection', () => {
  test.each([
    ['standard', '1', DATE, DATE],
    ['withdrawal', '2', undefined, '2026-12-22T09:01:30+01:00'],
    ['immediate', '3', undefined, '2026-12-22T09:01:30+01:00'],
  ])('in the %s mode removes everything', async (mode, code, requestedCompletionDate, completionDate) => {
    const { request, link, inventory, read } = await completed('disconnection', { mode, requestedCompletionDate });
    expect(valuesOf(request.productOrderCharacteristic).deactivationType).toBe(code);
    expect(inventory).toEqual(['ACCESS', 'BITSTREAML2', 'ACCESS_TERMINAL', 'CPE'].map((each) => [REMOVAL, each]));
    expect([link, (await read()).completionDate]).toEqual([{}, completionDate]);
  });

  test('has no RTN', async () => {
    const { act } = await verified('disconnection');
    await expect(act('technicalFailure', { code: '2003' })).rejects.toMatchObject({
      status: 409,
      allowed: ['complete', 'fail'],
    });
  });
});

test.each([
  [
    'modification',
    { technology: 'FTTH', products: [bitstream('600M/100M'), ont] },
    /already is as the qualification asks/,
  ],
  ['modification', { technology: 'FTTH', products: [bitstream('1G/300M')] }, /needs no technician/],
  ['modification', { replace: [BROADBAND] }, /no installed device/],
  ['assist', { replace: [CPE] }, /no CPE to replace/],
  ['assist', { products: [wanted('DATA2'), task] }, /Use buildModificationOrder/],
  ['assist', { linkId: COMBO_LINK, products: [wanted('DATA2'), ont] }, /Qualify with a CPE item too/],
  ['migration', { linkId: undefined }, /give buildQualification its linkId/],
  ['disconnection', { mode: 'soon' }, /mode must be/],
  ['disconnection', { installed: [] }, /installed must list/],
])('the %s builder refuses %j', async (process, options, reason) => {
  await expect(draft(createTestKit(), process, options)).rejects.toThrow(reason);
});
