// Every time limit here has a number of its own, so a timer that reads the wrong policy key fires at the wrong time.
import { lifecycleNamed } from '@mwdk/core/lifecycle';
import { ticketKind } from '@mwdk/core/src/apis/ticket/kind.ts';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { ont, unmanaged, verified } from './ordering/orders.fixtures.ts';
import { announce, underWay } from './ticket/tickets.fixtures.ts';

const policy = {
  ordering: { estimateWorkingDays: 1, resumptionWorkingDays: 3, registrationReminderDays: 6, registrationDays: 9 },
  ticket: {
    confirmationWorkingDays: 4,
    answerWorkingDays: 5,
    escalationWorkingDays: 2,
    plannedWorkHours: 7,
    repairHours: { critical: 11, major: 13, minor: 17 },
    massFaultHours: 19,
    complaintDays: 21,
    closingHours: 23,
  },
};

/** Expects that the resource's next notification is sent exactly at `time`, and shows `status`. */
async function expectNext({ simulator }, resource, id, time, status) {
  const sent = async () =>
    (await simulator.notifications('4')).filter((each) => each.resource === resource && each.resourceId === id);
  const earlier = (await sent()).length;
  await simulator.advance({ to: `${time}:00+01:00` });
  const { eventTime, event } = (await sent())[earlier]?.body ?? {};
  const [shown] = Object.values(event ?? {});
  expect([eventTime, shown?.state ?? shown?.status]).toEqual([`${time}:00+01:00`, status]);
}

// Each wait starts on Tuesday 22 December at 09:01. The working days after it are 23, 28 to 31 December, 4 and 5 January.
describe('an order', () => {
  test.each([
    ['an estimate', 'requestEstimate', { cost: '2500.00' }, [['2026-12-24T00:00', 'cancelled']]],
    ['a decision to resume', 'technicalFailure', { code: '2003' }, [['2026-12-30T00:00', 'cancelled']]],
    [
      'the registration of its ONT',
      'awaitRegistration',
      {},
      [
        ['2026-12-28T09:01', 'pending'],
        ['2026-12-31T09:01', 'cancelled'],
      ],
    ],
  ])('waits for %s as long as its own limit says', async (_what, event, input, steps) => {
    const order = await verified('newLine', { products: [unmanaged, ont] }, createTestKit({ policy }));
    await order.act(event, input);
    for (const [time, state] of steps) await expectNext(order, 'productOrder', order.id, time, state);
  });
});

describe('a ticket', () => {
  async function expectSteps(type, options, ...steps) {
    const { kit, id } = await underWay(type, { kit: createTestKit({ policy }), ...options });
    for (const [time, status] of steps) await expectNext(kit, 'troubleTicket', id, time, status);
  }

  test.each(['fault', 'massFault'])('the repair of a %s waits for confirmation', (type) =>
    expectSteps(type, { events: [['resolve']] }, ['2026-12-31T00:00', 'closed']),
  );

  test.each(['complaint', 'financialComplaint'])('the question on a %s is escalated, and then expires', (type) =>
    expectSteps(
      type,
      { events: [['requestInformation', { text: 'Kiedy?' }]] },
      ['2027-01-01T00:00', 'pending'],
      ['2027-01-06T00:00', 'resolved'],
    ),
  );

  test.each(['complaint', 'financialComplaint', 'technicalAssist'])('a resolved %s is closed', (type) =>
    expectSteps(type, { events: [['resolve']] }, ['2026-12-23T08:01', 'closed']),
  );

  test.each([
    ['faultTicket', 'resolved', 'expire', '2 DR', '4 DR'],
    ['complaintTicket', 'pending', 'escalate', '3 DR', '5 DR'],
    ['complaintTicket', 'pending', 'expire', '2 DR from the escalation', '6 DR from the escalation'],
  ])('the chart %s states the length of %s/%s', (name, state, event, byDefault, underPolicy) => {
    const lifecycle = lifecycleNamed(ticketKind, name);
    const move = lifecycle.step(state, event);
    const ticket = { ...policy.ticket, escalationWorkingDays: 6 };
    expect([move.after, lifecycle.lengthUnder({ ticket }, move)]).toEqual([byDefault, underPolicy]);
  });

  // These count from the opening, at 09:00.
  test.each([
    ['fault', { severity: 'critical' }, '2026-12-22T20:00'],
    ['fault', { severity: 'major' }, '2026-12-22T22:00'],
    ['fault', { severity: 'minor' }, '2026-12-23T02:00'],
    ['massFault', {}, '2026-12-23T04:00'],
    ['complaint', {}, '2027-01-12T09:00'],
    ['financialComplaint', {}, '2027-01-12T09:00'],
  ])('a %s %o is resolved at %s', (type, options, time) => expectSteps(type, options, [time, 'resolved']));

  test("the provider's mass fault lasts as long as any other", async () => {
    const kit = createTestKit({ policy });
    const [{ id }] = await announce(kit, 'openMassFault');
    await expectNext(kit, 'troubleTicket', id, '2026-12-23T04:00', 'closed');
  });

  test('planned work lasts its hours from its start', async () => {
    const kit = createTestKit({ policy });
    const [{ id }] = await announce(kit, 'planWork', { start: '2026-12-28T01:00:00+01:00' });
    await expectNext(kit, 'troubleTicket', id, '2026-12-28T01:00', 'inprogress');
    await expectNext(kit, 'troubleTicket', id, '2026-12-28T08:00', 'closed');
  });
});
