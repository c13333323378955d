// The rows that the "Etap" tables share. Each process's own rows are in its own file.
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import {
  ATTRIBUTE,
  CREATION,
  draft,
  INFORMATION,
  ont,
  ORDERS,
  place,
  REMOVAL,
  STATE,
  unmanaged,
  verified,
  wanted,
} from './orders.fixtures.ts';

const ours = (news) => news.filter(([operator]) => operator === '4');

describe.each(['newLine', 'migration', 'modification', 'disconnection', 'assist'])('%s', (process) => {
  test('a valid order is acknowledged with a 202, and nothing is notified', async () => {
    const kit = createTestKit();
    const { status, body } = await call(kit, 'POST', ORDERS, (await draft(kit, process)).request);
    expect([status, body.state]).toEqual([202, 'acknowledged']);
    expect(await kit.simulator.notifications()).toEqual([]);
  });

  test('an invalid order gets a 4xx, and no resource is made', async () => {
    const kit = createTestKit();
    const { request } = await draft(kit, process);
    expect(await call(kit, 'POST', ORDERS, { ...request, category: 'RETAIL' })).toMatchObject({
      status: 422,
      body: { code: 1 },
    });
    expect((await kit.simulator.facts()).orders).toEqual([]);
  });

  test('formal verification puts it and its lines in progress', async () => {
    const { wait, news, read } = await place(process);
    await wait('PT1M');
    expect(ours(await news())).toEqual([['4', STATE, 'inprogress']]);
    expect(new Set((await read()).orderItem.map(({ state }) => state))).toEqual(new Set(['inprogress']));
  });

  test('a rejection carries its code, and changes nothing else', async () => {
    const { act, news, wait, visit, visitStatus } = await place(process);
    expect((await act('reject', { code: '1009' })).additionalState).toEqual({
      '@type': 'Rejection',
      '@baseType': 'AdditionalState',
      code: '1009',
      description: 'Istnieją zamówienia kolidujące na jeden z produktów/elementów zamówienia',
    });
    await wait('P30D');
    expect(await news()).toEqual([['4', STATE, 'rejected', '1009']]);
    if (visit) expect(await visitStatus()).toBe('confirmed');
  });

  test('it completes by the clock, and says so before the inventory does', async () => {
    const { wait, news, read, visit } = await verified(process);
    await wait('P30D');
    expect((await news())[0]).toEqual(['4', STATE, 'completed']);
    expect((await read()).completionDate).toBe(visit ? '2026-12-28T10:00:00+01:00' : '2027-01-05T12:00:00+01:00');
  });

  test('it fails for good, and leaves the inventory alone', async () => {
    const { act, wait, news, visit, visitStatus } = await verified(process);
    await act('fail');
    await wait('P30D');
    expect(ours(await news())).toEqual([['4', STATE, 'failed']]);
    if (visit) expect(await visitStatus()).toBe('failed');
  });
});

describe.each(['newLine', 'migration', 'modification', 'assist'])('RTN in %s', (process) => {
  async function interrupted() {
    const order = await verified(process);
    await order.act('technicalFailure', { code: '2003' });
    await order.latest();
    return order;
  }

  test('the order waits, and the operator is asked', async () => {
    const { id, act, news, simulator, visitStatus } = await verified(process);
    expect((await act('technicalFailure', { code: '2005' })).additionalState).toMatchObject({
      '@type': 'RTN',
      description: 'Siła wyższa',
    });
    expect(ours(await news())).toEqual([
      ['4', STATE, 'pending', '2005'],
      ['4', INFORMATION, 'pending', '2005'],
    ]);
    expect((await simulator.notifications('4')).find(({ body }) => body.eventType === INFORMATION).body).toMatchObject({
      resourcePath: `productOrderManagement/v2/productOrder/${id}/additionalState`,
      fieldPath: 'accept=code',
    });
    expect(await visitStatus()).toBe('failed');
  });

  test('it resumes with a new visit, unannounced, and completes when that ends', async () => {
    const { id, client, wait, news, read, rebook } = await interrupted();
    await wait('P8D');
    const visit = await rebook();
    const resumed = await client.orders.resume(id, { appointmentId: visit.id });
    expect([resumed.state, resumed.additionalState]).toEqual(['inprogress', undefined]);
    expect(new Set(resumed.orderItem.flatMap((line) => line.appointment?.id ?? []))).toEqual(new Set([visit.id]));
    expect(await news()).toEqual([]);
    await wait('P30D');
    expect(await read()).toMatchObject({ state: 'completed', completionDate: '2027-01-04T10:00:00+01:00' });
  });

  test('it cannot resume with the spent visit, named or not', async () => {
    const { id, client, read, request } = await interrupted();
    await expect(client.orders.resume(id)).rejects.toMatchObject({ status: 422 });
    const bare = { state: 'inprogress', orderItem: [{ id: request.orderItem[0].id }] };
    await expect(client.orders.patch(id, bare)).rejects.toMatchObject({ status: 422 });
    expect((await read()).state).toBe('pending');
  });

  test('the operator declines, which only an assist order notifies', async () => {
    const { id, client, news } = await interrupted();
    expect((await client.orders.abandon(id)).state).toBe('cancelled');
    expect(ours(await news())).toEqual(process === 'assist' ? [['4', STATE, 'cancelled', '2003']] : []);
  });

  test('ten working days pass with no answer', async () => {
    const { simulator, wait, news } = await interrupted();
    await simulator.advance({ to: '2027-01-11T23:59:59+01:00' });
    expect(await news()).toEqual([]);
    await wait('PT1S');
    expect(ours(await news())).toEqual([['4', STATE, 'cancelled', '2003']]);
  });
});

describe.each([
  ['newLine', { products: [unmanaged, ont] }, ['ACCESS', 'IP_UNMANAGED', 'ACCESS_TERMINAL']],
  ['migration', { products: [unmanaged] }, ['ACCESS', 'IP_UNMANAGED']],
  [
    'modification',
    {
      linkId: '200000000500',
      technology: 'FTTH',
      products: [unmanaged],
      requestedCompletionDate: '2026-12-28T10:00:00+01:00',
    },
    ['IP_UNMANAGED'],
  ],
])('registration of IP_UNMANAGED in %s', (process, options, brought) => {
  const plainLine = (id, owner, flat) => ({
    id,
    owner,
    place: `937474#11937#133#${flat}`,
    technology: 'FTTH',
    products: [{ id: `${id}1`, ...wanted('BITSTREAML2', { serviceOption: '300M/50M' }) }],
  });

  async function installed() {
    const kit = createTestKit({
      world: { lines: [plainLine('200000000300', '7', 3), plainLine('200000000500', '4', 5)] },
    });
    const order = await verified(process, options, kit);
    await order.simulator.advance({ to: '2026-12-28T10:00:00+01:00' });
    return { ...order, first: ours(await order.news()) };
  }

  test('4001: the products are installed, and the order waits', async () => {
    const { first, read } = await installed();
    expect(first.slice(0, 1 + brought.length)).toEqual([
      ['4', STATE, 'pending', '4001'],
      ...brought.map((each) => ['4', CREATION, each]),
    ]);
    expect((await read()).additionalState).toMatchObject({
      '@type': 'RegistrationState',
      description: 'Oczekuje na rejestrację usługi',
    });
  });

  test('4002 after a week; 4003 after two, and what the order brought is removed', async () => {
    const { wait, news, visit, visitStatus } = await installed();
    await wait('P7D');
    expect(await news()).toEqual([['4', ATTRIBUTE, 'pending', '4002']]);
    await wait('P6DT23H');
    expect(await news()).toEqual([]);
    await wait('PT1H');
    const [ending, ...rest] = await news();
    expect(ending).toEqual(['4', STATE, 'cancelled', '4003']);
    expect(rest.filter(([, type]) => type === REMOVAL)).toEqual(brought.map((each) => ['4', REMOVAL, each]));
    if (visit) expect(await visitStatus()).toBe('confirmed');
  });

  test('4004: the customer registers, and nothing is installed twice', async () => {
    const { act, wait, news } = await installed();
    await act('register');
    await wait('P30D');
    expect(ours(await news())).toEqual([['4', STATE, 'completed', '4004']]);
  });

  test('the operator cannot answer in place of the customer', async () => {
    const { id, client, read } = await installed();
    await read();
    await expect(client.orders.patch(id, { state: 'inprogress', orderItem: [{ id: '2' }] })).rejects.toMatchObject({
      status: 422,
    });
  });
});
