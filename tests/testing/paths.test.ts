import { machines } from 'mwdk';
import { MwdkError } from 'mwdk/http';
import { createTestKit, pathsThrough } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { getAdjacencyMap, getPathsFromEvents } from 'xstate/graph';
import { bookVisit, heard, orderLine } from '../journey.fixtures.ts';
import { ORDER_MACHINES, TICKET_MACHINES, withBackend } from './kit.fixtures.ts';

const along = (name, ...events) =>
  getPathsFromEvents(
    machines[name],
    events.map((type) => ({ type })),
  )[0];

test.each(Object.keys(machines))('the paths through %s take every transition', (name) => {
  const label = (state, event) => `${JSON.stringify(state.value)} ${event.type}`;
  const all = Object.values(getAdjacencyMap(machines[name], {})).flatMap(({ state, transitions }) =>
    Object.values(transitions).map(({ event }) => label(state, event)),
  );
  const taken = pathsThrough(machines[name]).flatMap(({ steps }) =>
    steps.slice(1).map(({ event }, index) => label(steps[index].state, event)),
  );
  expect(new Set(taken)).toEqual(new Set(all));
});

test('the paths of a disconnection', () => {
  expect(pathsThrough(machines.disconnectionOrder).map(({ description }) => description)).toEqual(
    expect.arrayContaining([
      'reject: rejected',
      'cancel: cancelled',
      'verify → complete: completed',
      'verify → fail: failed',
      'verify → cancel: cancelled',
      'verify → amend → complete: completed',
    ]),
  );
});

const DRIVEN = [...Object.values(ORDER_MACHINES), ...Object.values(TICKET_MACHINES)];

describe.each(DRIVEN.flatMap((name) => [false, true].map((strict) => [name, strict])))(
  '%s, strict %s',
  (name, strict) => {
    test.each(pathsThrough(machines[name]))('is driven along $description', async (path) => {
      const { drive, clientFor, mirror, problems, simulator } = withBackend({ strict });
      const { id } = await drive(path);
      const client = clientFor('4', { mirror: undefined });
      const [kind, verbs] = name.endsWith('Order')
        ? ['productOrder', client.orders]
        : ['troubleTicket', client.tickets];
      const served = await verbs.get(id);
      expect(served.state ?? served.status).toBe(path.outcome);
      expect(await mirror.get(kind, id)).toEqual(served);
      expect([problems, await simulator.warnings()]).toEqual([[], []]);
    });
  },
);

describe('a drive', () => {
  const resumed = along('productOrder', 'verify', 'technicalFailure', 'resume', 'complete');

  test("takes the test's own order, codes and moves, and tells of each step", async () => {
    const kit = createTestKit();
    const { id } = await orderLine(kit);
    const steps = [];
    await kit.drive(along('productOrder', 'verify', 'technicalFailure', 'abandon'), {
      id,
      moves: {
        technicalFailure: { code: '2013' },
        abandon: async (given) =>
          steps.push(
            (await kit.client.orders.get(given)).additionalState.code,
            (await kit.client.orders.abandon(given)).id,
          ),
      },
      afterStep: ({ by, to }) => steps.push(`${by} ${to}`),
    });
    expect(steps).toEqual(['provider inprogress', 'provider pending.rtn', '2013', id, 'operator cancelled']);
  });

  test.each([
    ['abandon', (orders, id) => orders.abandon(id)],
    ['cancel', (orders, id) => orders.cancel(id, { reason: '3001' })],
  ])('leaves %s to a backend that does it by itself', async (event, answer) => {
    const on = {
      ProductOrderInformationRequiredNotification: ({ resource }) => answer(kit.client.orders, resource.id),
    };
    const kit = withBackend({ on });
    expect((await kit.drive(along('productOrder', 'verify', 'technicalFailure', event))).state).toBe('cancelled');
    expect(kit.problems).toEqual([]);
    expect(await heard(kit, 'cancelProductOrderTask')).toHaveLength(event === 'cancel' ? 1 : 0);
  });

  test.each([
    [['failAmendment'], ['amend', 'failAmendment']],
    [
      ['amend', 'failAmendment'],
      ['amend', 'failAmendment'],
    ],
    [
      ['failAmendment', 'failAmendment'],
      ['amend', 'failAmendment', 'amend', 'failAmendment'],
    ],
  ])('adds a change to %j only where the guard of failAmendment needs one', async (events, expected) => {
    const made = [];
    const path = along('productOrder', 'verify', ...events);
    const kit = createTestKit();
    const { id } = await kit.drive(path, { afterStep: ({ event }) => made.push(event) });
    expect(made).toEqual(['verify', ...expected]);
    // The added change is part of the history, which must still match the path.
    await expect(kit.drive(path, { id })).resolves.toMatchObject({ id });
  });

  test.each([
    ['awaitRegistration', 'addsUnmanagedIp', {}],
    ['fitDevice', 'technicianComes', {}],
    ['fitDevice', 'technicianComes', { fitDevice() {} }],
  ])('that cannot make %s names the guard %s, once', async (event, guard, moves) => {
    const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } }];
    const { message } = await createTestKit()
      .drive(along('modificationOrder', 'verify', event), { products, visit: false, moves })
      .catch((error) => error);
    expect(message.split(guard)).toHaveLength(2);
  });

  test("names the guard that stops an operator's call, and keeps the client's error", async () => {
    const { given, simulator, drive } = createTestKit();
    const { id, appointmentTimeSlot } = await given.ticket('technicalAssist');
    await simulator.advance({ to: appointmentTimeSlot.startDateTime });
    await expect(drive(along('assistTicket', 'verify', 'moveSlot'), { id })).rejects.toSatisfy(
      (error) => error instanceof MwdkError && error.message.includes('noticeKept'),
    );
  });

  test('says where the resource left the path', async () => {
    const kit = createTestKit();
    await expect(kit.drive(resumed, { moves: { resume: (id) => kit.client.orders.abandon(id) } })).rejects.toThrow(
      'left the path at "resume": "abandon" happened instead, and it is cancelled',
    );
    await expect(kit.drive(resumed, { moves: { resume() {} } })).rejects.toThrow('nothing happened');
  });

  test.each([{ profile: 'si' }, { manual: true }, { now: '2027-03-26T23:30:00+01:00' }])(
    'works with %j',
    async (options) => {
      expect((await createTestKit(options).drive(resumed)).state).toBe('completed');
    },
  );

  test('takes any other resource by its id', async () => {
    const kit = createTestKit();
    const path = along('appointment', 'cancel');
    await expect(kit.drive(path)).rejects.toThrow('give its id');
    const { id } = await bookVisit(kit);
    await expect(kit.drive(path, { id })).rejects.toThrow('moves.cancel');
    const moves = { cancel: kit.client.appointments.cancel };
    expect((await kit.drive(path, { id, moves })).status).toBe('cancelled');
  });
});
