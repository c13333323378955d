import { createInspector } from '@statelyai/inspect';
import { machines } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { createActor, createMachine } from 'xstate';
import { getShortestPaths } from 'xstate/graph';
import { orderLine } from '../journey.fixtures.ts';

test('a resource is an actor in @statelyai/inspect, with its events and snapshots', async () => {
  const sent = [];
  const kit = createTestKit({ inspect: createInspector({ send: (event) => sent.push(event) }) });
  const { id } = await orderLine(kit);
  await expect(kit.simulator.act({ resource: 'productOrder', id, type: 'complete' })).rejects.toThrow();
  await kit.simulator.advance({ by: 'P7D' });

  const [actor, ...rest] = sent.filter(({ sessionId }) => sessionId === `productOrder:${id}`);
  expect(actor).toMatchObject({ type: '@xstate.actor', name: 'productOrder', snapshot: { value: 'acknowledged' } });
  expect(rest.map(({ type, event, snapshot }) => [type, event.type, snapshot?.value])).toEqual([
    ['@xstate.event', 'xstate.init', undefined],
    ['@xstate.snapshot', 'xstate.init', 'acknowledged'],
    ['@xstate.event', 'verify', undefined],
    ['@xstate.snapshot', 'verify', 'inprogress'],
    ['@xstate.event', 'complete', undefined],
    ['@xstate.snapshot', 'complete', 'completed'],
  ]);
  expect(rest.at(-1).snapshot.status).toBe('done');
  // The viewer draws the chart from this.
  expect(Object.keys(createMachine(JSON.parse(actor.definition)).states)).toContain('pending');
  expect(sent.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['productOfferingQualification', 'appointment', 'product']),
  );
  expect(JSON.stringify(sent)).not.toContain('Klient Testowy');
});

test.each(Object.keys(machines))('%s runs under a plain createActor, and every state can be reached', (name) => {
  const machine = machines[name];
  const reached = getShortestPaths(machine).map(({ steps }) => {
    const actor = createActor(machine).start();
    for (const { event } of steps.slice(1)) actor.send(event);
    return actor.getSnapshot();
  });
  for (const state of Object.keys(machine.states))
    expect(
      reached.some((snapshot) => snapshot.matches(state)),
      state,
    ).toBe(true);
});
