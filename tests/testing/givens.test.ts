import { defaultWorld, machines } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { getShortestPaths } from 'xstate/graph';
import { specificationsOf, valuesOf } from '../apis/ordering/orders.fixtures.ts';
import { ORDER_MACHINES, TICKET_MACHINES } from './kit.fixtures.ts';

const statesOf = (name) =>
  getShortestPaths(machines[name]).map(({ state: { value } }) =>
    typeof value === 'string' ? value : Object.entries(value).flat().join('.'),
  );

describe('a line', () => {
  test('is in the inventory, in a flat of its own, and no time has passed', async () => {
    const { given, client, simulator } = createTestKit();
    const [first, second] = await Promise.all([given.line(), given.line()]);
    expect(specificationsOf(first.products).sort()).toEqual(['ACCESS', 'ACCESS_TERMINAL', 'BITSTREAML2']);
    expect(await client.products.get(first.linkId)).toMatchObject({ status: 'active', place: { id: first.place } });
    expect(second.place).not.toBe(first.place);
    expect(await simulator.now()).toBe('2026-12-22T09:00:00+01:00');
  });

  test('has the owner, the place and the products that are asked for', async () => {
    const { given, clientFor } = createTestKit();
    const products = [
      { specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } },
      { specification: 'CPE', characteristics: { modelCode: 'CPECOMBO', accessTerminal: 'true' } },
    ];
    const { linkId } = await given.line({ operator: '7', place: '937474#11937#127#5', products });
    const [access, ...rest] = await clientFor('7').products.onLink(linkId);
    expect(access.place.id).toBe('937474#11937#127#5');
    expect(valuesOf(rest.flatMap(({ characteristic }) => characteristic))).toMatchObject({
      serviceOption: '1G/300M',
      modelCode: 'CPECOMBO',
    });
  });

  test('that cannot be installed says why', async () => {
    const { given } = createTestKit();
    await expect(given.line({ place: '937474#11937#131#' })).rejects.toThrow('cost estimate');
    await expect(given.line({ technology: 'VDSL' })).rejects.toThrow('Give a place');
  });
});

test.each(Object.entries(ORDER_MACHINES))('one kit gives a %s order in each of its states', async (process, name) => {
  const { given, fetch } = createTestKit();
  for (const state of statesOf(name)) {
    const order = await given.order(state, { process });
    expect(order.state).toBe(state.split('.')[0]);
    expect(order.additionalState?.code).toBe(
      { rejected: '1016', 'pending.rtn': '2003', 'pending.registration': '4001' }[state],
    );
    // Only the order's own machine refuses with these events.
    const body = JSON.stringify({ resource: 'productOrder', id: order.id, type: 'nothing' });
    const { allowed } = await (await fetch('/_sim/events', { method: 'POST', body })).json();
    const { on = {} } = machines[name].getStateNodeById(`${name}.${state}`).config;
    // The order has not been changed, and one that is in progress has no IP_UNMANAGED.
    const guarded = ['failAmendment', 'awaitRegistration'];
    expect(allowed).toEqual(
      Object.keys(on).filter((event) => on[event].meta.by !== 'operator' && !guarded.includes(event)),
    );
  }
});

test.each(Object.entries(TICKET_MACHINES))('one kit gives a %s in each of its states', async (ticketType, name) => {
  const { given } = createTestKit();
  for (const status of statesOf(name))
    expect(await given.ticket(ticketType, status)).toMatchObject({ ticketType, status });
});

test('what is given goes on by the clock', async () => {
  const { given, client, simulator } = createTestKit();
  const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } }];
  const order = await given.order('acknowledged', { process: 'modification', products, visit: false });
  const fault = await given.fault({ linkId: '200000000100' });
  expect(fault).toMatchObject({ status: 'inprogress', relatedEntity: [{ id: '200000000100' }] });
  await simulator.advance({ by: 'P40D' });
  expect((await client.orders.get(order.id)).state).toBe('completed');
  expect((await client.tickets.get(fault.id)).status).toBe('closed');
});

test('the first operator can be the donor of a migration', async () => {
  const { given, simulator } = createTestKit();
  const { id } = await given.order('completed', { process: 'migration', operator: '7', linkId: '200000000100' });
  const told = (await simulator.notifications('4')).filter(({ resourceId }) => resourceId === id);
  expect(told.map(({ body }) => body.event.whProductOrderV2.state)).toEqual(['inprogress', 'completed']);
});

test("the givens send an operator's token", async () => {
  const operators = [{ ...defaultWorld.operators[0], id: '12', tokens: [{ value: 'sezam' }] }];
  expect((await createTestKit({ world: { operators } }).given.fault()).status).toBe('inprogress');
});

test('the givens send a token that is valid, even if an expired one is listed after it', async () => {
  const tokens = [{ value: 'nowy' }, { value: 'stary', expires: '2026-01-01T00:00:00+01:00' }];
  const operators = [{ ...defaultWorld.operators[0], tokens }];
  expect((await createTestKit({ world: { operators, lines: [] } }).given.fault()).status).toBe('inprogress');
});

test('what cannot be given is named, with what can', async () => {
  const { given } = createTestKit();
  await expect(given.order('pending')).rejects.toThrow('pending.rtn');
  await expect(given.order('pending.rtn', { process: 'disconnection' })).rejects.toThrow('no state "pending.rtn"');
  await expect(given.order('failed', { process: 'constructor' })).rejects.toThrow('Use one of: newLine');
  await expect(given.ticket('outage')).rejects.toThrow('Use one of: fault');
  await expect(createTestKit({ profile: 'tmf646' }).given.line()).rejects.toThrow('has no orders');
});

test.each(['modification', 'migration'] as const)('a given %s keeps the technology of its line', async (process) => {
  const { given, client } = createTestKit({ strict: true });
  const { linkId } = await given.line({ operator: process === 'migration' ? '7' : '4', technology: 'XGSPON' });
  const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } }];
  const { orderItem } = await given.order('completed', { process, linkId, products, visit: false });
  const added = orderItem.find(
    ({ action, product }) => action === 'add' && product.productSpecification.id === 'ACCESS',
  );
  const link = await client.products.get(added?.product.id ?? linkId);
  expect([link.status, valuesOf(link.characteristic).technology]).toEqual(['active', 'XGSPON']);
});
