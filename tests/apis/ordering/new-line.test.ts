import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { flat } from '../../journey.fixtures.ts';
import {
  ATTRIBUTE,
  bitstream,
  combo,
  cpe,
  CREATION,
  DATE,
  draft,
  HOUSE,
  INFORMATION,
  linesOf,
  ont,
  place,
  specificationsOf,
  STATE,
  stb,
  task,
  valuesOf,
  verified,
  wanted,
} from './orders.fixtures.ts';

const installedBy = async ({ read, client }) => client.products.onLink((await read()).orderItem[0].product.id);

test('the products are installed with their relations, history and assigned values, and a task is not', async () => {
  const order = await verified('newLine', { products: [bitstream(), ont, cpe, stb, task] });
  await order.wait('P7D');
  const all = ['ACCESS', 'BITSTREAML2', 'ACCESS_TERMINAL', 'CPE', 'STB'];
  expect(await order.news()).toEqual([['4', STATE, 'completed'], ...all.map((each) => ['4', CREATION, each])]);

  const products = await installedBy(order);
  const [access, broadband, terminal, modem] = products;
  expect(specificationsOf(products)).toEqual(all);
  expect(valuesOf(access.characteristic)).toEqual({
    technology: 'FTTH',
    linkId: access.id,
    areaType: 'REGULATED',
    offerAreaType: '3B',
    dla: 'FTTH',
  });
  expect(valuesOf(broadband.characteristic)).toMatchObject({
    serviceOption: '300M/50M',
    classOfService: 'C3',
    vlan: expect.stringMatching(/^\d+$/),
  });
  expect(valuesOf(modem.characteristic)).toMatchObject({
    deliveryType: 'TECHNICAL_PARTNER_DELIVERY',
    accessTerminal: 'false',
  });
  expect(new Set([terminal, modem].map((device) => valuesOf(device.characteristic).serialNumber)).size).toBe(2);
  expect(modem.productRelationship).toMatchObject([{ type: 'RELIES_ON', product: { id: broadband.id } }]);
  expect(modem.productOrderItem).toMatchObject([{ orderId: order.id, orderItemId: '4', orderItemAction: 'add' }]);
  expect((await order.read()).orderItem[2].product).toMatchObject({
    id: terminal.id,
    characteristic: terminal.characteristic,
  });
});

test("an ACCESS line with no place takes the qualification's, with its estimate", async () => {
  const kit = createTestKit();
  const { request } = await draft(kit, 'newLine', { place: HOUSE });
  delete request.orderItem[0].product.place;
  const { id } = await kit.client.orders.create(request);
  await kit.simulator.advance({ by: 'PT1M' });
  await kit.client.orders.acceptEstimate(id);
  await kit.simulator.advance({ by: 'P7D' });
  const [access] = await installedBy({ client: kit.client, read: () => kit.client.orders.get(id) });
  expect([access.place.id, valuesOf(access.characteristic).offerAreaType]).toEqual([HOUSE, '3B']);
});

describe('self-installation', () => {
  const own = { deliveryType: 'NONE', equipmentNetId: 'MWDK0000ABCD', serialNumber: 'OWN-1' };
  const options = {
    products: [bitstream(), wanted('CPE', { ...combo.characteristics, ...own })],
    requestedCompletionDate: DATE,
  };

  test("completes on the requested date, with the operator's own device", async () => {
    const order = await verified('newLine', options);
    await order.wait('P30D');
    expect((await order.read()).completionDate).toBe(DATE);
    expect(valuesOf((await installedBy(order))[2].characteristic)).toMatchObject(own);
  });

  test('resumes with no visit, and completes a minute later if the date has passed', async () => {
    const { id, act, wait, simulator, client, read } = await verified('newLine', options);
    await act('technicalFailure', { code: '2009' });
    await simulator.advance({ to: '2027-01-07T09:00:00+01:00' });
    await client.orders.resume(id);
    await wait('PT1H');
    expect((await read()).completionDate).toBe('2027-01-07T09:01:00+01:00');
  });

  test('with a plain CPE is rejected with 1016, and the reason', async () => {
    const kit = createTestKit();
    const products = [bitstream(), wanted('CPE', { ...cpe.characteristics, deliveryType: 'NONE' })];
    const { id } = await kit.client.orders.create((await draft(kit, 'newLine', { ...options, products })).request);
    await kit.simulator.advance({ by: 'PT1M' });
    expect((await kit.client.orders.get(id)).additionalState).toMatchObject({
      code: '1016',
      description: expect.stringMatching(
        /^Inne formalne odrzucenie zamówienia \(opis w komunikacie\): .*accessTerminal/,
      ),
    });
  });

  test('has no technician to fit a device', async () => {
    const { act } = await verified('newLine', options);
    await expect(act('fitDevice')).rejects.toMatchObject({ status: 409 });
  });
});

describe('a cost estimate', () => {
  const estimated = () => verified('newLine', { place: HOUSE });

  test('2b: the order waits, and the operator is asked', async () => {
    const { id, wait, latest, read } = await place('newLine', { place: HOUSE });
    await wait('PT1M');
    expect((await latest()).map(({ body }) => body)).toMatchObject([
      { eventType: STATE, event: { whProductOrderV2: { state: 'pending' } } },
      {
        eventType: INFORMATION,
        resourcePath: `productOrderManagement/v2/productOrder/${id}/productOrderCharacteristic`,
        fieldPath: 'accept=name/costEstimation',
      },
    ]);
    expect(valuesOf((await read()).productOrderCharacteristic).costEstimation).toBe('2500.00');
  });

  test('2b1: accepted, unannounced, the order keeps its visit', async () => {
    const { id, client, news, wait, read } = await estimated();
    expect((await client.orders.acceptEstimate(id)).state).toBe('inprogress');
    expect(await news()).toEqual([]);
    await wait('P7D');
    expect((await read()).completionDate).toBe('2026-12-28T10:00:00+01:00');
  });

  test('2b1: accepted with another visit, the first is released', async () => {
    const { id, client, rebook, visitStatus, read } = await estimated();
    const visit = await rebook();
    await client.orders.acceptEstimate(id, { appointmentId: visit.id });
    expect([await visitStatus(), await visitStatus(visit), (await read()).state]).toEqual([
      'cancelled',
      'confirmed',
      'inprogress',
    ]);
  });

  test('2b1a: refused', async () => {
    const { id, client, news, visitStatus } = await estimated();
    expect((await client.orders.refuseEstimate(id)).state).toBe('cancelled');
    expect(await news()).toEqual([['4', STATE, 'cancelled']]);
    expect(await visitStatus()).toBe('cancelled');
  });

  test('2b1a: ten working days pass', async () => {
    const { simulator, wait, news } = await estimated();
    await simulator.advance({ to: '2027-01-11T23:59:59+01:00' });
    expect(await news()).toEqual([]);
    await wait('PT1S');
    expect(await news()).toEqual([['4', STATE, 'cancelled']]);
  });

  test("once the visit's time has come, accepting takes a new one", async () => {
    const { id, client, simulator, visitStatus, rebook, wait, read } = await estimated();
    await simulator.advance({ to: '2026-12-28T08:00:00+01:00' });
    expect([await visitStatus(), (await read()).state]).toEqual(['failed', 'pending']);
    await expect(client.orders.acceptEstimate(id)).rejects.toMatchObject({ status: 422 });
    await client.orders.acceptEstimate(id, { appointmentId: (await rebook()).id });
    await wait('P7D');
    expect((await read()).completionDate).toBe('2026-12-30T10:00:00+01:00');
  });

  test('a second estimate replaces the first', async () => {
    const { id, client, act } = await estimated();
    await client.orders.acceptEstimate(id);
    const { productOrderCharacteristic } = await act('requestEstimate', { cost: '3100.00' });
    expect(productOrderCharacteristic.filter(({ name }) => name === 'costEstimation')).toMatchObject([
      { value: '3100.00' },
    ]);
  });

  test('the verb for an RTN does not accept a cost by mistake', async () => {
    const { id, client, read } = await estimated();
    await expect(client.orders.resume(id)).rejects.toThrow(/pending\.estimate, and does not await resumption/);
    expect((await read()).state).toBe('pending');
  });
});

describe('the technician', () => {
  test('adds an ONT beside a CPE that was to act as one', async () => {
    const order = await verified('newLine', { products: [bitstream(), combo] });
    const changed = await order.act('fitDevice');
    expect(await order.news()).toEqual([['4', ATTRIBUTE, 'inprogress']]);
    expect(changed.orderItem[3]).toMatchObject({
      id: '4',
      action: 'add',
      state: 'inprogress',
      productOffering: { id: 'ACCESS_TERMINAL_3B' },
      appointment: { id: order.visit.id },
      orderItemRelationship: [{ id: '1', type: 'RELIES_ON' }],
    });
    await order.wait('P7D');
    const products = await installedBy(order);
    expect(specificationsOf(products)).toEqual(['ACCESS', 'BITSTREAML2', 'ACCESS_TERMINAL', 'CPE']);
    expect(valuesOf(products[3].characteristic).accessTerminal).toBe('false');
  });

  test('3: completes with another device, which an attribute change announces', async () => {
    const { act, news } = await verified('newLine', { place: flat(2) });
    expect(linesOf(await act('completeWithDevice', { specification: 'POE_INJECTOR', replaces: '3' })).slice(2)).toEqual(
      [
        ['add', 'ACCESS_TERMINAL', 'cancelled'],
        ['add', 'POE_INJECTOR', 'completed'],
      ],
    );
    expect(await news()).toEqual([
      ['4', ATTRIBUTE, 'completed'],
      ...['ACCESS', 'BITSTREAML2', 'POE_INJECTOR'].map((each) => ['4', CREATION, each]),
    ]);
  });

  test.each([
    [{}, /two of ACCESS_TERMINAL/],
    [{ specification: 'DATA2' }, /no device "DATA2"/],
    [{ replaces: '2' }, /no device on line "2"/],
  ])('cannot fit %j', async (input, reason) => {
    const { act, news } = await verified('newLine');
    await expect(act('fitDevice', input)).rejects.toThrow(reason);
    expect(await news()).toEqual([]);
  });
});
