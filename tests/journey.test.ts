import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { flat, heard, orderLine } from './journey.fixtures.ts';

test.each([false, true])('a line is qualified, booked, ordered and installed, with strict %s', async (strict) => {
  const kit = createTestKit({ strict });
  const { id, visit, qualification } = await orderLine(kit);
  expect(qualification.qualificationResult).toBe('qualified');
  expect(visit.validFor.startDateTime).toBe('2026-12-28T08:00:00+01:00');
  expect((await kit.client.orders.get(id)).state).toBe('acknowledged');

  await kit.simulator.advance({ to: '2026-12-28T09:59:59+01:00' });
  expect((await kit.client.orders.get(id)).state).toBe('inprogress');
  await kit.simulator.advance({ by: 'P1D' });

  const order = await kit.client.orders.get(id);
  expect(order).toMatchObject({ state: 'completed', completionDate: '2026-12-28T10:00:00+01:00' });
  expect(await kit.client.products.get(order.orderItem[0].product.id)).toMatchObject({
    status: 'active',
    place: { id: flat() },
  });
  expect(await heard(kit, 'productOrder')).toEqual(
    ['inprogress', 'completed'].map((state) => ['ProductOrderStateChangeNotification', state]),
  );
  expect(await heard(kit, 'product')).toEqual(Array(3).fill(['ProductCreationNotification', 'active']));
  expect(await kit.simulator.warnings()).toEqual([]);
});
