import { dictionaries } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { bookVisit, flat, heard, orderLine } from '../../journey.fixtures.ts';

const stateOf = async ({ client }, id) => {
  const { state, additionalState } = await client.orders.get(id);
  return [state, additionalState?.code];
};
const act = ({ simulator }, id, type) => simulator.act({ resource: 'productOrder', id, type });

test('a flat that starts with an RTN code fails once at the end of its visit, and completes when resumed', async () => {
  const kit = createTestKit();
  const place = flat('2005A', 199);
  const { id, visit } = await orderLine(kit, { place });
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await stateOf(kit, id)).toEqual(['inprogress', undefined]);
  await kit.simulator.advance({ to: visit.validFor.endDateTime });
  expect(await stateOf(kit, id)).toEqual(['pending', '2005']);
  expect((await kit.client.appointments.get(visit.id)).status).toBe('failed');

  const second = await bookVisit(kit, { place, orderId: id, from: '2027-01-11' });
  await kit.client.orders.resume(id, { appointmentId: second.id });
  await kit.simulator.advance({ to: second.validFor.endDateTime });
  expect(await stateOf(kit, id)).toEqual(['completed', undefined]);
});

test('in manual mode, verify and complete meet the outcome of every code', async () => {
  const kit = createTestKit({ manual: true });
  const cases = [
    ...Object.keys(dictionaries.orderRejection).map((code) => [code, 'rejected']),
    ...Object.keys(dictionaries.technicalFailure).map((code) => [code, 'pending']),
  ];
  for (const [code, state] of cases) {
    const { id } = await orderLine(kit, { place: flat(code, 199) });
    await act(kit, id, 'verify');
    if (state === 'pending') await act(kit, id, 'complete');
    expect(await stateOf(kit, id)).toEqual([state, code]);
  }
});

test('in manual mode, time alone brings no outcome', async () => {
  const kit = createTestKit({ manual: true });
  const { id } = await orderLine(kit, { place: flat(1011, 199) });
  await kit.simulator.advance({ by: 'P1D' });
  expect(await stateOf(kit, id)).toEqual(['acknowledged', undefined]);
});

test('an estimate is asked for once', async () => {
  const kit = createTestKit();
  const { id, visit } = await orderLine(kit, { place: flat('Estimate1', 199) });
  await kit.simulator.advance({ by: 'PT1M' });
  expect((await kit.client.orders.get(id)).productOrderCharacteristic).toContainEqual(
    expect.objectContaining({ name: 'costEstimation', value: '2500.00' }),
  );
  await kit.client.orders.acceptEstimate(id);
  await kit.simulator.advance({ to: visit.validFor.endDateTime });
  expect(await stateOf(kit, id)).toEqual(['completed', undefined]);
});

test('a replanned visit is notified, and the order waits for it', async () => {
  const kit = createTestKit();
  const { id, visit } = await orderLine(kit, { place: flat('REPLAN', 199) });
  await kit.simulator.advance({ to: visit.validFor.endDateTime });
  const moved = await kit.client.appointments.get(visit.id);
  expect(moved.validFor.startDateTime).toBe(visit.validFor.endDateTime);
  expect(await heard(kit, 'appointment')).toEqual([['AppointmentAttributeValueChangeNotification', 'confirmed']]);
  expect(await stateOf(kit, id)).toEqual(['inprogress', undefined]);
  await kit.simulator.advance({ to: moved.validFor.endDateTime });
  expect(await stateOf(kit, id)).toEqual(['completed', undefined]);
});

test.each([flat(7, 199), flat(1015, 199), flat('A2005', 199), flat(2005), flat(1011)])('%s has no outcome', (place) =>
  expect(createTestKit().given.line({ place })).resolves.toMatchObject({ place }),
);

test("a world's own flats have outcomes, and the most exact entry wins", async () => {
  const outcomes = { '*': '1014', '1*': '1012', '12': '1011', '': '1036' };
  const kit = createTestKit({ world: { buildings: [{ id: '1#2#3', outcomes }] } });
  for (const [number, code] of [
    ['12', '1011'],
    ['120', '1012'],
    ['7', '1014'],
    ['', '1036'],
    ['constructor', '1014'],
  ]) {
    const { id } = await orderLine(kit, { place: `1#2#3#${number}` });
    expect((await act(kit, id, 'verify')).additionalState.code).toBe(code);
  }
});

test('an order on a working line meets the outcome of its address, if its process allows that', async () => {
  const line = { id: '1', owner: '4', place: flat(2003, 199), technology: 'FTTH' };
  const products = [
    {
      id: '2',
      specification: 'BITSTREAML2',
      characteristics: { serviceOption: '300M/50M', classOfService: 'C3', pduType: 'Ethernet' },
    },
    { id: '3', specification: 'ACCESS_TERMINAL' },
  ];
  for (const [process, state] of [
    ['modification', 'pending'],
    ['assist', 'pending'],
    ['migration', 'pending'],
    ['disconnection', 'completed'],
  ]) {
    const owner = process === 'migration' ? '7' : '4';
    const kit = createTestKit({ world: { lines: [{ ...line, owner, products }] } });
    const { id } = await kit.given.order('inprogress', { process, linkId: '1' });
    expect([process, (await act(kit, id, 'complete')).state]).toEqual([process, state]);
  }
});

test('an outcome that does not exist is refused with its path', () => {
  const world = { unlistedBuilding: { outcomes: { 7: '2999' } } };
  expect(() => createTestKit({ world })).toThrow('/unlistedBuilding/outcomes/7: There is no outcome "2999"');
});
