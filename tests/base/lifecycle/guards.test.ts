// What the simulator offers is what it accepts, and the machines show the guards and deadlines.
import { profiles } from '@mwdk/core/registry';
import { internalsOf } from '@mwdk/core/simulator';
import { allKinds } from '@mwdk/core/src/registry/concepts.ts';
import { buildDocument, buildServiceTest, machines } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { createActor, createMachine } from 'xstate';
import { getPathsFromEvents } from 'xstate/graph';
import { bookVisit, linksOf, orderLine } from '../../journey.fixtures.ts';

const refusalOf = ({ simulator }, resource, id, type, input = {}) =>
  simulator.act({ ...input, resource, id, type }).then(
    () => expect.unreachable(`${type} was accepted`),
    (error) => error,
  );
const allowedFor = async (kit, resource, id) => (await refusalOf(kit, resource, id, 'noSuchEvent')).allowed;

const order = (state, options) => async (kit) => (await kit.given.order(state, options)).id;
const after =
  (setUp, resource, ...events) =>
  async (kit) => {
    const id = await setUp(kit);
    for (const type of events) await kit.simulator.act({ resource, id, type });
    return id;
  };

async function amended(kit) {
  const { id } = await kit.given.order();
  return (await kit.client.orders.change(id, { description: 'Zmiana' })).id;
}

/** A second order for a flat that an open order already has. */
async function duplicate(kit) {
  await kit.simulator.act({ resource: 'productOrder', id: (await orderLine(kit)).id, type: 'verify' });
  return (await orderLine(kit, { externalId: 'second' })).id;
}

async function uploaded({ client }) {
  const request = buildDocument({ operator: '4', type: 'DRA', fileName: 'opis.txt', mimeType: 'text/plain' });
  return (await client.documents.upload(request, new TextEncoder().encode('Brak sygnału.'))).id;
}

async function lineTest({ client }) {
  const request = buildServiceTest({ operator: '4', test: 'TEST_GPON', product: '200000000100' });
  return (await client.serviceTests.create(request)).id;
}

const cpe = { specification: 'CPE', characteristics: { modelCode: 'CPESTANDARD', accessTerminal: 'false' } };
const INPUTS = {
  productOrder: {
    reject: { code: '1016' },
    requestEstimate: { cost: '900.00' },
    technicalFailure: { code: '2003' },
    fitDevice: cpe,
    completeWithDevice: cpe,
  },
  appointment: { replan: { code: '1' }, rebook: { code: '1' } },
  product: { reconfigure: { characteristics: {} } },
  workOrder: { delay: { minutes: 5 } },
  ticketWorkOrder: { delay: { minutes: 5 } },
};

describe('every event that is listed as allowed is accepted', () => {
  test.each([
    ['a new order', 'productOrder', order('acknowledged')],
    ['an order that will be rejected', 'productOrder', duplicate],
    ['an order in progress', 'productOrder', order('inprogress')],
    ['an amended order', 'productOrder', amended],
    ['an order whose amendment has failed', 'productOrder', after(amended, 'productOrder', 'failAmendment')],
    ['an estimate', 'productOrder', order('pending.estimate')],
    ['an estimate past its visit', 'productOrder', after(order('pending.estimate'), 'productOrder', 'missVisit')],
    ['an RTN', 'productOrder', order('pending.rtn')],
    ['a registration', 'productOrder', order('pending.registration')],
    ['a migration', 'productOrder', order('inprogress', { process: 'migration' })],
    ['a migration with no visit', 'productOrder', order('inprogress', { process: 'migration', visit: false })],
    ['a modification', 'productOrder', order('inprogress', { process: 'modification' })],
    ['a disconnection', 'productOrder', order('inprogress', { process: 'disconnection' })],
    ['a visit', 'appointment', async (kit) => (await bookVisit(kit)).id],
    ['a link', 'product', async ({ given }) => (await given.line()).linkId],
    ['a work order with no technician', 'workOrder', order('inprogress')],
    ['a technician on the way', 'workOrder', after(order('inprogress'), 'workOrder', 'assign', 'depart')],
    ["a fault's work order", 'ticketWorkOrder', async ({ given }) => (await given.fault({ externalId: 'F-1' })).id],
    ['a new document', 'document', uploaded],
    ['a document in verification', 'document', after(uploaded, 'document', 'startVerification')],
    ['a verified document', 'document', after(uploaded, 'document', 'startVerification', 'complete')],
    ['a failed document', 'document', after(uploaded, 'document', 'startVerification', 'fail')],
    ['a line test', 'serviceTest', lineTest],
  ])('by %s', async (_, resource, setUp) => {
    const first = createTestKit();
    const allowed = await allowedFor(first, resource, await setUp(first));
    expect(allowed).not.toEqual([]);
    for (const type of allowed) {
      const kit = createTestKit();
      const event = { ...INPUTS[resource]?.[type], resource, id: await setUp(kit), type };
      await expect(kit.simulator.act(event), type).resolves.toBeDefined();
    }
  });
});

describe('a guard that fails', () => {
  test.each([
    ['failAmendment', 'hasAmendment', order('inprogress'), 'no change by the operator'],
    ['awaitRegistration', 'addsUnmanagedIp', order('inprogress'), 'IP_UNMANAGED'],
    ['fitDevice', 'technicianComes', order('inprogress', { process: 'migration', visit: false }), 'no visit'],
    ['missVisit', 'holdsVisit', after(order('pending.estimate'), 'productOrder', 'missVisit'), 'no visit'],
    ['requestEstimate', 'passesVerification', duplicate, 'fails formal verification'],
  ])('keeps %s out of the list, and the refusal names %s', async (type, guard, setUp, reason) => {
    const kit = createTestKit();
    const refusal = await refusalOf(kit, 'productOrder', await setUp(kit), type, INPUTS.productOrder[type]);
    expect(refusal).toMatchObject({ status: 409, message: expect.stringMatching(`${guard} .*${reason}`) });
    expect(refusal.allowed).not.toContain(type);
  });

  test('holds again once its fact changes', async () => {
    const kit = createTestKit();
    expect(await allowedFor(kit, 'productOrder', await amended(kit))).toContain('failAmendment');
  });

  test('removes the HAL link of its move', async () => {
    const kit = createTestKit();
    const linksOfVisit = async (id) => Object.keys(await linksOf(kit, `/appointmentManagement/v2/appointment/${id}`));
    expect(await linksOfVisit((await bookVisit(kit)).id)).toEqual(['self', 'move', 'cancel']);

    const { id } = (await kit.given.order()).orderItem.find((line) => line.appointment).appointment;
    expect(await linksOfVisit(id)).toEqual(['self', 'move']);
    await kit.simulator.advance({ to: (await kit.client.appointments.get(id)).validFor.startDateTime });
    expect(await linksOfVisit(id)).toEqual(['self']);
  });
});

test.each(Object.keys(profiles))('the profile %s implements every guard that its charts name', (profile) => {
  const { config, services } = internalsOf(createTestKit({ profile }).simulator).engine;
  const provided = services.flatMap(({ guards = [] }) => guards);
  for (const { name, lifecycles, guards = {} } of config.kinds) {
    const implemented = [
      ...Object.keys(guards),
      ...provided.flatMap((each) => (each.kind.name === name ? each.name : [])),
    ];
    expect(new Set(implemented), name).toEqual(new Set(lifecycles.flatMap((lifecycle) => lifecycle.guards)));
  }
});

describe("a machine's definition", () => {
  const { states } = JSON.parse(JSON.stringify(machines.productOrder.config));

  test('names its guards', () => {
    expect(states.inprogress.on.failAmendment).toMatchObject({
      meta: { guard: 'hasAmendment' },
      description: expect.stringMatching(/^\[hasAmendment\] /),
    });
    expect(machines.productOrder.definition.states.inprogress.on.failAmendment[0].guard).toBe('hasAmendment');
  });

  test("shows a deadline's length under the default policy", () => {
    expect(states.pending.states.rtn.on.expire).toMatchObject({
      meta: { after: '10 DR' },
      description: expect.stringContaining('10 DR'),
    });
  });

  test('has a length for every deadline', () => {
    const moves = allKinds.flatMap(({ lifecycles }) => lifecycles.flatMap((each) => each.states.flatMap(each.moves)));
    expect(moves.filter(({ by, after }) => by === 'deadline' && !after)).toEqual([]);
  });
});

describe('a plain actor', () => {
  test('makes a guarded move, unless the user provides a guard that fails', () => {
    const events = [{ type: 'verify' }, { type: 'awaitRegistration' }];
    const valueUnder = (machine) => {
      const actor = createActor(machine).start();
      for (const event of events) actor.send(event);
      return actor.getSnapshot().value;
    };
    expect(valueUnder(machines.productOrder)).toEqual({ pending: 'registration' });
    expect(getPathsFromEvents(machines.productOrder, events)[0].state.value).toEqual({ pending: 'registration' });
    expect(valueUnder(machines.productOrder.provide({ guards: { addsUnmanagedIp: () => false } }))).toBe('inprogress');
  });

  test.each(Object.keys(machines))('of %s has no delayed transition', (name) => {
    expect(machines[name].events.filter((type) => type.startsWith('xstate.after'))).toEqual([]);
  });
});

test.each([
  ['its config', ({ config }) => createMachine(config)],
  ['the JSON of its config', ({ config }) => createMachine(JSON.parse(JSON.stringify(config)))],
  ['a clone of its config', ({ config }) => createMachine(structuredClone(config))],
  ['its config and its implementations', ({ config, implementations }) => createMachine(config, implementations)],
])('a machine that is rebuilt from %s takes a guarded move', (_, rebuild) => {
  const order = createActor(rebuild(machines.productOrder)).start();
  order.send({ type: 'requestEstimate' });
  expect(order.getSnapshot().value).toEqual({ pending: 'estimate' });
});
