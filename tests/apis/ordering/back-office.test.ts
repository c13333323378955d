// Every event that the back office or the clock may send, in every state of every process.
import { machines } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { HOUSE, ont, place, unmanaged } from './orders.fixtures.ts';

const FIELD = { complete: 'completed', fail: 'failed', failAmendment: 'inprogress' };
const VISITED = { ...FIELD, technicalFailure: 'pending', fitDevice: 'inprogress' };
const REGISTERING = { ...VISITED, complete: 'pending', awaitRegistration: 'pending' };
const acknowledged = { verify: 'inprogress', reject: 'rejected' };
const rtn = { expire: 'cancelled' };
const registration = { register: 'completed', remind: 'pending', expire: 'cancelled' };

const CHARTS = [
  [
    'productOrder',
    'newLine',
    { products: [unmanaged, ont] },
    {
      acknowledged: { ...acknowledged, requestEstimate: 'pending' },
      inprogress: { ...REGISTERING, completeWithDevice: 'pending', requestEstimate: 'pending' },
      estimate: { missVisit: 'pending', expire: 'cancelled' },
      rtn,
      registration,
    },
  ],
  [
    'migrationOrder',
    'migration',
    { products: [unmanaged, ont] },
    { acknowledged, inprogress: REGISTERING, rtn, registration },
  ],
  [
    'modificationOrder',
    'modification',
    { products: [unmanaged, ont] },
    { acknowledged, inprogress: REGISTERING, rtn, registration },
  ],
  ['disconnectionOrder', 'disconnection', {}, { acknowledged, inprogress: FIELD }],
  ['assistOrder', 'assist', {}, { acknowledged, inprogress: VISITED, rtn }],
];

const WAY_TO = {
  acknowledged: [],
  inprogress: ['verify'],
  estimate: ['requestEstimate'],
  rtn: ['verify', 'technicalFailure'],
  registration: ['verify', 'complete'],
};
const device = { specification: 'POE_INJECTOR' };
const INPUT = {
  reject: { code: '1016' },
  technicalFailure: { code: '2006' },
  requestEstimate: { cost: '900.00' },
  fitDevice: device,
  completeWithDevice: device,
};

describe.each(CHARTS)('%s', (name, process, options, chart) => {
  async function orderIn(state) {
    const order = await place(process, options, createTestKit({ manual: true }));
    for (const event of WAY_TO[state]) await order.act(event, INPUT[event]);
    if (state === 'inprogress') await order.client.orders.change(order.id, { description: 'Changed' });
    return order;
  }

  test('is pending only for the causes in its table', () => {
    const causes = Object.keys(machines[name].states.pending?.states ?? {});
    expect(causes).toEqual(Object.keys(chart).slice(2));
  });

  test.each(Object.entries(chart))('%s allows just its own events, and each has its effect', async (state, events) => {
    const { allowed } = await (await orderIn(state)).act('unheardOf').catch((error) => error);
    expect([...allowed].sort()).toEqual(Object.keys(events).sort());
    for (const [event, expected] of Object.entries(events))
      expect([event, (await (await orderIn(state)).act(event, INPUT[event])).state]).toEqual([event, expected]);
  });
});

test('in manual mode nothing is verified or completed by the clock, but deadlines pass', async () => {
  const { act, wait, read } = await place('newLine', { place: HOUSE }, createTestKit({ manual: true }));
  await wait('PT1H');
  expect((await read()).state).toBe('acknowledged');
  await act('verify');
  await wait('P30D');
  expect((await read()).state).toBe('cancelled');
});
