import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { customer } from '../journey.fixtures.ts';
import { scratchFile } from '../scratch.fixtures.ts';
import { copyOfSample, fileStore } from '../storage/stores.fixtures.ts';
import { at, backend, notification, orderChange, orderState } from './backend.fixtures.ts';
import { mirrorWithCustomers, peopleIn } from './erasure.fixtures.ts';

const FAR = '2030-01-01';
const idsOf = async (mirror, kind) => (await mirror.list(kind)).map(({ id }) => id);
const workOrder = (externalId, minute = 0) =>
  notification('WorkOrderStatusChangeNotification', { workOrder: { externalId, status: { status: 'x' } } }, minute);

async function inFile(on = {}) {
  const path = scratchFile();
  return { ...(await mirrorWithCustomers(await fileStore(path), on)), bytes: () => readFileSync(path, 'utf8') };
}

describe('forget', () => {
  test('erases an order and a ticket from the state file, with their events, tasks and work orders', async () => {
    const { mirror, order, open, fault, bytes } = await inFile();
    expect(peopleIn(bytes())).toEqual(['buyer', 'caller', 'neighbour']);
    const before = await mirror.events();

    const erased = await mirror.forget('productOrder', order.id);
    expect(erased).toEqual({ resources: 3, events: before.length - (await mirror.events()).length });
    expect(peopleIn(bytes())).toEqual(['caller', 'neighbour']);
    await mirror.forget('troubleTicket', fault.id);
    expect(peopleIn(bytes())).toEqual(['neighbour']);
    for (const id of [order.id, order.request.externalId, 'FAULT-1']) expect(bytes()).not.toContain(id);

    expect(await idsOf(mirror, 'productOrder')).toEqual([open.id]);
    expect(await mirror.list('workOrder')).toMatchObject([{ externalId: open.request.externalId }]);
    const ofOpen = ({ id }) => id === open.id;
    expect((await mirror.events()).filter(ofOpen)).toEqual(before.filter(ofOpen));
    expect(await mirror.forget('productOrder', order.id)).toEqual({ resources: 0, events: 0 });
  });

  test('lets neither a repeat, a read nor a list bring a closed resource back', async () => {
    const handler = vi.fn();
    const on = { ProductOrderStateChangeNotification: handler, TroubleTicketStatusChangeNotification: handler };
    const { mirror, client, order, fault, repeatAll, bytes } = await inFile(on);
    // The events go first, so their ids are not there to recognise a repeat by.
    await mirror.forgetEvents(FAR);
    await mirror.forget('productOrder', order.id);
    await mirror.forget('troubleTicket', fault.id);
    handler.mockClear();

    expect(await repeatAll()).toEqual([200]);
    expect(await client.orders.get(order.id)).toMatchObject({ state: 'cancelled' });
    await client.workOrders.get(order.request.externalId);
    expect((await client.tickets.list()).items).toMatchObject([{ id: fault.id }]);
    expect(peopleIn(bytes())).toEqual(['neighbour']);
    expect(handler.mock.calls.filter(([{ id }]) => id === order.id || id === fault.id)).toEqual([]);
  });

  test('ignores repeats about an open order, but follows it again when it changes', async () => {
    const { mirror, simulator, open, repeatAll } = await mirrorWithCustomers(createMemoryStore());
    await mirror.forget('productOrder', open.id);
    await repeatAll();
    expect(await mirror.get('productOrder', open.id)).toBeUndefined();
    await simulator.act({ resource: 'productOrder', id: open.id, type: 'technicalFailure', code: '2005' });
    expect(await mirror.awaiting()).toMatchObject([{ id: open.id, state: 'pending.rtn' }]);
  });

  test("leaves the work order of an open order that has a rejected one's externalId", async () => {
    const { mirror, post } = backend();
    await post(orderState('inprogress', 0, { externalId: 'TWIN' }));
    await post(orderState('rejected', 1, { id: '2', externalId: 'TWIN' }));
    await post(workOrder('TWIN'));
    expect(await mirror.forget('productOrder', '2')).toEqual({ resources: 1, events: 1 });
    expect(await mirror.forget('productOrder', '1')).toEqual({ resources: 2, events: 2 });
  });

  test('works in bounded transactions, and can be repeated after a failure', async () => {
    const memory = createMemoryStore();
    const deletions = [];
    let failAt = Infinity;
    const transact = (work) =>
      memory.transact((transaction) => {
        const index = deletions.push(0) - 1;
        if (index === failAt) throw new Error('The disk is full.');
        const remove = (...target) => (deletions[index]++, transaction.delete(...target));
        const get = (_, name) => (name === 'delete' ? remove : transaction[name].bind(transaction));
        return work(new Proxy({}, { get }));
      });
    const { mirror, post } = backend({ store: { ...memory, transact } });
    for (let count = 0; count < 450; count++) await post(orderChange({ description: 'same' }));
    failAt = deletions.length + 1;
    await expect(mirror.forget('productOrder', '1')).rejects.toThrow('The disk is full.');
    expect(await mirror.forget('productOrder', '1')).toEqual({ resources: 1, events: 250 });
    expect([await mirror.events(), Math.max(...deletions)]).toEqual([[], 200]);
  });

  test('names a wrong kind or a missing id', async () => {
    const { mirror } = backend();
    await expect(mirror.forget('order', '1')).rejects.toThrow('The mirror holds no "order"');
    await expect(mirror.forget('productOrder', undefined)).rejects.toThrow('forget needs the id of a productOrder');
  });
});

describe('prune', () => {
  test('erases what is closed and old from the state file, and keeps what is open', async () => {
    const { mirror, simulator, order, open, bytes } = await inFile();
    const closedAt = Date.parse(await simulator.now());
    expect(await mirror.prune(closedAt - 60_000)).toMatchObject({ resources: 0 });

    await mirror.prune(closedAt);
    expect(peopleIn(bytes())).toEqual(['neighbour']);
    expect(await mirror.events()).toEqual([]);
    expect(await idsOf(mirror, 'appointment')).toContain(open.visit.id);

    // A visit's age is counted from its end.
    await mirror.prune(FAR);
    expect(await idsOf(mirror, 'appointment')).toEqual([]);
    expect(await idsOf(mirror, 'productOrder')).toEqual([open.id]);
    expect(await mirror.list('workOrder')).toMatchObject([{ externalId: open.request.externalId }]);
    expect(await mirror.get('productOrder', order.id)).toBeUndefined();
  });

  test("keeps an unhandled event and its resource until the handler has run, for a part's event too", async () => {
    const handler = vi.fn().mockRejectedValueOnce(new Error('down'));
    const { mirror, listener, post } = backend({ on: { WorkOrderStatusChangeNotification: handler } });
    await post(orderState('completed', 0, { externalId: 'A' }));
    await post(workOrder('A'));
    expect(await mirror.prune(FAR)).toEqual({ resources: 0, events: 1 });
    await listener.retry();
    expect(await mirror.prune(FAR)).toEqual({ resources: 2, events: 1 });
  });

  test('erases an old work order that has no order, and an event about no resource', async () => {
    const { mirror, post } = backend();
    await post(workOrder('A', 1));
    await post(workOrder('B', 2));
    await post(notification('Unheard', { customer }));
    expect(await mirror.prune(at(1))).toEqual({ resources: 1, events: 2 });
    expect(await mirror.list('workOrder')).toMatchObject([{ externalId: 'B' }]);
  });

  test('gets past more resources than a page holds, kept or not', async () => {
    const { mirror, post } = backend({
      on: { ProductOrderStateChangeNotification: ({ id }) => id < 210 && Promise.reject() },
    });
    for (let id = 0; id < 420; id++) await post(orderState('completed', 0, { id: String(id) }));
    expect(await mirror.prune(FAR)).toEqual({ resources: 210, events: 210 });
  });
});

test('forgetEvents leaves nothing of the events in the state file', async () => {
  const path = scratchFile();
  const { mirror, post } = backend({ store: await fileStore(path) });
  await post(notification('Unheard', { customer }));
  expect(readFileSync(path, 'utf8')).toContain(customer.name);
  expect(await mirror.forgetEvents(FAR)).toBe(1);
  expect(readFileSync(path, 'utf8')).not.toContain(customer.name);
});

test('forget and prune find the records of format 1', async () => {
  const path = copyOfSample('format-1.mirror.state');
  const mirror = createMirror({ store: await fileStore(path), operator: '4' });
  const [cancelled] = await mirror.list('productOrder', { status: 'cancelled' });
  const [task] = await mirror.list('cancelProductOrderTask');
  await mirror.forget('productOrder', cancelled.id);
  expect((await mirror.events()).filter(({ id }) => id === cancelled.id)).toEqual([]);
  expect(await mirror.get('cancelProductOrderTask', task.id)).toBeUndefined();

  await mirror.prune(FAR);
  for (const kind of ['cancelFaultTicketTask', 'cancelAssistTicketTask', 'serviceTest', 'document', 'appointment'])
    expect(await mirror.list(kind), kind).toEqual([]);
  expect((await mirror.list('troubleTicket')).map(({ status }) => status)).toEqual(['resolved']);
  for (const kind of ['productOrder', 'troubleTicket'])
    for (const id of await idsOf(mirror, kind)) await mirror.forget(kind, id);
  expect(readFileSync(path, 'utf8')).not.toContain(customer.number);
});
