// "Modyfikacja otwartego zamówienia", and the cancel task.
import { describe, expect, test } from 'vitest';
import { linksOf } from '../../journey.fixtures.ts';
import {
  ATTRIBUTE,
  bitstream,
  cpe,
  HOUSE,
  linesOf,
  ont,
  ORDERS,
  place,
  REMOVAL,
  specificationsOf,
  STATE,
  stb,
  unmanaged,
  readyDocument,
  valuesOf,
  verified,
  wanted,
} from './orders.fixtures.ts';

const TASK = 'CancelProductOrderTaskStateChangeNotification';
const note = { author: 'Desk', text: 'The customer rang', date: '2026-12-22T09:05:00+01:00' };

describe('changing an order in progress', () => {
  const repeater = wanted('REPEATER_WIFI', { modelCode: 'REPEATERSTANDARD' });
  const open = () => verified('newLine', { products: [bitstream(), ont, cpe, stb] });

  test('1: lines are added, changed and taken out, unannounced, and the inventory gets the result', async () => {
    const order = await open();
    const { id, client, news, wait, read, request } = order;
    const documentIds = [await readyDocument(order, 'UMO')];
    await news();
    const changed = await client.orders.change(id, {
      add: [repeater],
      modify: { 2: { serviceOption: '600M/100M' } },
      remove: ['5'],
      notes: [note],
      documentIds,
    });
    expect(changed).toMatchObject({
      state: 'inprogress',
      note: [note],
      documents: [request.documents[0], { id: documentIds[0] }],
    });
    expect(linesOf(changed).slice(4)).toEqual([
      ['add', 'STB', 'cancelled'],
      ['add', 'REPEATER_WIFI', 'inprogress'],
    ]);
    expect(await news()).toEqual([]);

    await wait('P7D');
    const products = await client.products.onLink((await read()).orderItem[0].product.id);
    expect(specificationsOf(products)).toEqual(['ACCESS', 'BITSTREAML2', 'ACCESS_TERMINAL', 'CPE', 'REPEATER_WIFI']);
    expect(valuesOf(products[1].characteristic).serviceOption).toBe('600M/100M');
  });

  test('1: a device added to an assist order relies on the installed broadband product', async () => {
    const { id, client } = await verified('assist', { products: [wanted('BITSTREAML2'), stb] });
    const { orderItem } = await client.orders.change(id, { add: [repeater] });
    expect(orderItem[1].product.productRelationship).toMatchObject([{ product: { id: '200000000101' } }]);
  });

  test('1a: an invalid change gets a 4xx, and the order stays as it was', async () => {
    const { id, client, read } = await open();
    const before = await read();
    await expect(client.orders.change(id, { add: [cpe] }, { check: false })).rejects.toMatchObject({ status: 422 });
    await expect(client.orders.patch(id, { state: 'cancelled' })).rejects.toMatchObject({ status: 422 });
    await expect(client.orders.change(id, { notes: [note] }, { ifMatch: 'stale' })).rejects.toMatchObject({
      status: 412,
    });
    await expect(client.orders.change(id, { remove: ['9'] })).rejects.toThrow('no open line "9"');
    expect(await read()).toEqual(before);
  });

  test('2: the last change fails, and the notification brings the order without it', async () => {
    const { id, client, act, latest, read } = await open();
    const before = await client.orders.change(id, { description: 'This one stays' });
    await client.orders.change(id, { remove: ['5'], notes: [note] });
    await act('failAmendment');
    expect((await latest()).map(({ body }) => [body.eventType, body.event.whProductOrderV2])).toEqual([
      [ATTRIBUTE, before],
    ]);
    expect(await read()).toEqual(before);
    await expect(act('failAmendment')).rejects.toMatchObject({ status: 409 });
  });

  test('only an order in progress can be changed', async () => {
    const { id, client } = await place('newLine');
    await expect(client.orders.change(id, { notes: [note] })).rejects.toMatchObject({ status: 422 });
  });
});

describe('a cancel task', () => {
  async function cancel({ id, client, wait }) {
    const task = await client.orders.cancel(id, { reason: '3001' });
    expect(task.state).toBe('acknowledged');
    await wait('PT1M');
    return client.orderCancelTasks.get(task.id);
  }

  test.each(['newLine', 'migration', 'modification', 'disconnection', 'assist'])(
    'exit code 1: cancels %s',
    async (process) => {
      const order = await verified(process);
      expect(await cancel(order)).toMatchObject({
        state: 'done',
        exitCode: '1',
        exitCodeDescription: 'anulowanie zamówienia wykonane',
      });
      await order.wait('P30D');
      const donor = process === 'migration' ? [['7', STATE, 'cancelled']] : [];
      expect(await order.news()).toEqual([['4', STATE, 'cancelled'], ...donor, ['4', TASK, 'done']]);
      if (order.visit) expect(await order.visitStatus()).toBe('cancelled');
    },
  );

  test('cancels an order that awaits an estimate', async () => {
    const order = await verified('newLine', { place: HOUSE });
    expect([(await cancel(order)).state, (await order.read()).state, await order.visitStatus()]).toEqual([
      'done',
      'cancelled',
      'cancelled',
    ]);
  });

  test('cancels an order that awaits registration, and takes its products out', async () => {
    const order = await verified('newLine', { products: [unmanaged, ont] });
    await order.act('awaitRegistration');
    await order.latest();
    await cancel(order);
    expect((await order.news()).map(([, type]) => type)).toEqual([STATE, REMOVAL, REMOVAL, REMOVAL, TASK]);
  });

  test('exit code 2: the order completes first', async () => {
    const order = await verified('newLine');
    await order.simulator.advance({ to: '2026-12-28T09:59:50+01:00' });
    expect(await cancel(order)).toMatchObject({
      state: 'failed',
      exitCode: '2',
      exitCodeDescription: 'anulowanie zamówienia nie jest możliwe na tym etapie',
    });
    expect((await order.read()).state).toBe('completed');
    expect((await order.news()).at(-1)).toEqual(['4', TASK, 'failed']);
  });

  test('exit code 2: the back office says so', async () => {
    const { id, client, clientFor, simulator, read } = await verified('newLine');
    const task = await client.orders.cancel(id, { reason: '3004', note: 'Too late' });
    expect(await simulator.act({ resource: 'cancelProductOrderTask', id: task.id, type: 'fail' })).toMatchObject({
      exitCode: '2',
      note: 'Too late',
    });
    expect((await read()).state).toBe('inprogress');
    await expect(clientFor('7').orderCancelTasks.get(task.id)).rejects.toMatchObject({ status: 404 });
  });
});

test('HAL links offer what the state allows', async () => {
  const order = await verified('newLine', { place: HOUSE });
  const links = () => linksOf(order, `${ORDERS}/${order.id}`);
  expect(Object.keys(await links())).toEqual(['self', 'acceptEstimate', 'refuseEstimate', 'cancel']);
  expect((await links()).cancel).toEqual({
    method: 'POST',
    href: 'http://127.0.0.1:8646/productOrderManagement/v2/cancelProductOrderTask',
  });
  await order.client.orders.acceptEstimate(order.id);
  expect(Object.keys(await links())).toEqual(['self', 'amend', 'cancel']);
  await order.act('technicalFailure', { code: '2001' });
  expect(Object.keys(await links())).toEqual(['self', 'resume', 'abandon', 'cancel']);
  await order.act('expire');
  expect(Object.keys(await links())).toEqual(['self']);
});
