import { lifecycles } from '@mwdk/core/registry';
import { movesOf } from '@mwdk/inspector/src/chart/outline.ts';
import { createInspector } from '@statelyai/inspect';
import { defaultPolicy } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { withPage } from './page.fixtures.ts';

async function demoOrder(options = {}) {
  const kit = withPage(options);
  const order = await kit.post('demo');
  const act = (type, input = {}) => kit.simulator.act({ resource: order.kind, id: order.id, type, ...input });
  await act('verify');
  return { ...kit, id: order.id, act, show: () => kit.view('resource', order) };
}

test('the page offers a move only while its guard holds, and says why not', async () => {
  const { client, id, show } = await demoOrder();
  const plain = await show();
  expect(plain.moves.map(({ event }) => event)).not.toContain('failAmendment');
  expect(plain.blocked).toContainEqual(expect.stringContaining('hasAmendment'));

  await client.orders.change(id, { description: 'Zmiana' });
  const changed = await show();
  expect(changed.moves.map(({ event }) => event)).toContain('failAmendment');
  expect(changed.blocked).not.toContainEqual(expect.stringContaining('hasAmendment'));
});

test.each([3, 7])("the page shows a deadline of %i DR if its simulator's policy says so", async (days) => {
  const { act, show } = await demoOrder({ policy: { ordering: { resumptionWorkingDays: days } } });
  await act('technicalFailure', { code: '2003' });
  const { deadline, chart } = await show();
  expect(deadline).toMatchObject({ event: 'expire', after: `${days} DR` });
  expect(JSON.stringify(chart)).toContain(`expire (${days} DR)`);
});

test.each(Object.values(lifecycles))('each number in a deadline of $name follows the policy', (lifecycle) => {
  const policy = JSON.parse(JSON.stringify(defaultPolicy), (_, value) => (typeof value === 'number' ? 977 : value));
  const counted = movesOf(lifecycle).filter(({ after = '' }) => /\d/.test(after));
  expect(counted.filter((move) => !lifecycle.lengthUnder(policy, move).includes('977'))).toEqual([]);
});

test("the definition that Stately's inspector receives has the guards and the lengths", async () => {
  const sent = [];
  await createTestKit({ inspect: createInspector({ send: (event) => sent.push(event) }) }).given.order();
  const { definition } = sent.find(({ type, name }) => type === '@xstate.actor' && name === 'productOrder');
  const { inprogress, pending } = JSON.parse(definition).states;
  expect(inprogress.on.failAmendment.guard).toBe('hasAmendment');
  expect(pending.states.estimate.on.expire).toMatchObject({
    description: expect.stringContaining('10 DR'),
    meta: { after: '10 DR' },
  });
});
