import { buildBooking, defaultWorld, dictionaries } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { flat, slotAt } from '../../journey.fixtures.ts';
import { INFORMATION, place, STATE, verified } from './orders.fixtures.ts';

const LATER = slotAt('2027-01-07', 12);
const onVisit = ({ simulator, visit }, type, input = {}) =>
  simulator.act({ resource: 'appointment', id: visit.id, type, ...input });

const changes = [
  ['moved by the operator', ({ client, visit }) => client.appointments.move(visit.id, LATER)],
  ['replanned', (order) => onVisit(order, 'replan', { code: '1', validFor: LATER })],
  ['rebooked', (order) => onVisit(order, 'rebook', { code: '1', validFor: LATER })],
];

test.each(
  changes
    .flatMap((change) => [
      [...change, 'before', place],
      [...change, 'after', verified],
    ])
    .map(([how, change, when, start]) => ({ how, change, when, start })),
)('an order follows a visit that is $how $when verification', async ({ change, start }) => {
  const order = await start('newLine');
  await change(order);
  await order.wait('P30D');
  const { completionDate, orderItem } = await order.read();
  expect(completionDate).toBe(LATER.endDateTime);
  for (const { appointment } of orderItem)
    expect(await order.client.appointments.get(appointment.id)).toMatchObject({ status: 'confirmed', validFor: LATER });
});

test('a failed change does not bring back the visit that was rebooked since', async () => {
  const order = await verified('newLine');
  await order.client.orders.change(order.id, { description: 'Undone' });
  await onVisit(order, 'rebook', { code: '2' });
  const { description, orderItem } = await order.act('failAmendment');
  expect([description, await order.visitStatus(orderItem[0].appointment)]).toEqual([undefined, 'confirmed']);
});

test.each(['fail', 'release'])('a visit given up by "%s" is an RTN, not a completion', async (type) => {
  const order = await verified('newLine');
  await onVisit(order, type);
  await order.wait('P7D');
  expect(await order.news()).toEqual([
    ['4', STATE, 'pending', '2013'],
    ['4', INFORMATION, 'pending', '2013'],
  ]);
});

test('a cancelled order frees its slot', async () => {
  const buildings = defaultWorld.buildings.map((building) => ({ ...building, slotCapacity: 1 }));
  const { id, client, visit, wait } = await verified('newLine', {}, createTestKit({ world: { buildings } }));
  const book = () => client.appointments.book(buildBooking({ operator: '4', place: flat(2), slot: visit.validFor }));
  await expect(book()).rejects.toMatchObject({ code: 119 });
  await client.orders.cancel(id, { reason: '3001' });
  await wait('PT1M');
  expect((await book()).status).toBe('confirmed');
});

test("an unverified order that names another's visit does not release it", async () => {
  const { client, request, simulator, visitStatus, act } = await place('newLine', {}, createTestKit({ manual: true }));
  await act('verify');
  const { id } = await client.orders.create({ ...request, externalId: 'TWIN' });
  await expect(simulator.act({ resource: 'productOrder', id, type: 'requestEstimate', cost: '1.00' })).rejects.toThrow(
    /fails formal verification \(1001\)/,
  );
  const task = await client.orders.cancel(id, { reason: '3001' });
  await simulator.act({ resource: 'cancelProductOrderTask', id: task.id, type: 'complete' });
  expect([(await client.orders.get(id)).state, await visitStatus()]).toEqual(['cancelled', 'confirmed']);
});

test("a rejected order's visit serves the corrected one", async () => {
  const { client, request, act, wait } = await place('newLine');
  expect((await act('reject', { code: '1016', description: 'Brak podpisu' })).additionalState.description).toBe(
    'Brak podpisu',
  );
  const { id } = await client.orders.create(request);
  await wait('P7D');
  expect((await client.orders.get(id)).state).toBe('completed');
});

test('each of the 34 NWF codes can be forced, and no other', async () => {
  const { client, request, simulator, act } = await place('newLine', {}, createTestKit({ manual: true }));
  const codes = Object.keys(dictionaries.orderRejection);
  expect(codes).toHaveLength(34);
  for (const code of codes) {
    const { id } = await client.orders.create(request);
    expect(await simulator.act({ resource: 'productOrder', id, type: 'reject', code })).toMatchObject({
      state: 'rejected',
      additionalState: { code },
    });
  }
  await expect(act('reject', { code: '1015' })).rejects.toMatchObject({ status: 400 });
});
