import * as E from 'fp-ts/lib/Either.js';
import { toTaskClient } from 'mwdk/fp';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { resumeOrder } from '../../examples/fp.ts';

test('the example resumes an order once, and explains what it cannot resume', async () => {
  const kit = createTestKit({ strict: true });
  const order = await kit.client.orders.get((await kit.given.order('pending.rtn')).id);
  const now = new Date(await kit.simulator.now()).getTime();
  const resume = (json) => resumeOrder(toTaskClient(kit.client), json, now)();

  const { right: resumed } = await resume(order);
  expect(resumed).toMatchObject({ id: order.id, state: 'inprogress' });
  expect(await resume(resumed)).toEqual(E.left(`Order ${order.id} is inprogress, so it cannot be resumed.`));
  expect((await resume({ ...order, state: 'late' })).left).toMatch(/"late" supplied to : Order\/state/);
});
