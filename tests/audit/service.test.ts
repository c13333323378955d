// A service that differs from mwdk in one way gives just that finding.
import { newLineLifecycle } from '@mwdk/core/src/apis/ordering/machine.ts';
import { ticketLifecycles } from '@mwdk/core/src/apis/ticket/machine.ts';
import { buildBooking, buildQualification, createCalendar, defineCustomRule } from 'mwdk';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { call, flat, orderLine } from '../journey.fixtures.ts';
import { act, audit, createRecordedStage, jsonOf, keysOf, openFault, orderIn, wait } from './recording.fixtures.ts';

const ORDERS = '/productOrderManagement/v2/productOrder';
const VISITS = '/appointmentManagement/v2/appointment';
const calendar = createCalendar();
const bookingOn = (day) => buildBooking({ operator: '4', place: flat(), slot: calendar.slotsOn(day)[0] });
const evidenceOn = (report, rule) => report.evidence.rules.find((each) => each.rule === rule);
const moveIn = (report, machine, from, event) =>
  report.evidence.transitions.find((each) => each.machine === machine && each.from === from && each.event === event);

/** Expects just this finding about the service, and none under the policy that it advises. */
function expectOnly(key, exchanges, policy = undefined) {
  const report = audit(exchanges);
  expect(keysOf(report, 'service')).toEqual([key]);
  expect(report.findings[0].policy).toEqual(policy);
  if (policy) expect(keysOf(audit(exchanges, { policy }), 'service')).toEqual([]);
  return report;
}

/** Returns the exchanges with each matching answer's JSON changed. */
const withAnswers = (exchanges, matches, change) =>
  exchanges.map((each) =>
    matches(each) ? { ...each, responseBody: JSON.stringify(change(jsonOf(each.responseBody))) } : each,
  );

describe('a changed rule', () => {
  test('one that the service lacks', async () => {
    const policy = { rules: { AppointmentCategory: 'off' } };
    const stage = await createRecordedStage({ policy });
    await orderLine(stage);
    await call(stage, 'POST', VISITS, { ...bookingOn('2027-01-12'), category: 'repair' });
    const report = expectOnly('service:accepted:AppointmentCategory', stage.exchanges, policy);
    expect(evidenceOn(report, 'AppointmentCategory')).toEqual({
      rule: 'AppointmentCategory',
      verdict: 'contradicted',
      count: 1,
      entries: [stage.exchanges.length],
    });
    expect(evidenceOn(report, 'AppointmentWindow').verdict).toBe('unmet');
  });

  test('one about a state counts only if the state cannot be stale', async () => {
    const policy = { rules: { ValidateCancelOrderSender: 'off' } };
    const stage = await createRecordedStage({ policy });
    const id = await orderIn(stage, 'verify', 'fail');
    await wait(stage, 'PT1M');
    await stage.client.orders.cancel(id, { reason: '3001' });
    expectOnly('service:accepted:ValidateCancelOrderSender', stage.exchanges, policy);
    const withoutEnding = stage.exchanges.filter(({ requestBody }) => !String(requestBody).includes('"failed"'));
    expect(keysOf(audit(withoutEnding))).toEqual([]);
  });

  test('one of a patch counts if the ETag names a version that was seen', async () => {
    const policy = { rules: { AppointmentPatchableFields: 'off' } };
    const stage = await createRecordedStage({ policy });
    const { body, etag } = await call(stage, 'POST', VISITS, bookingOn('2027-01-12'));
    await call(
      stage,
      'PATCH',
      `${VISITS}/${body.id}`,
      { status: 'cancelled', category: 'repair' },
      { 'If-Match': etag },
    );
    expectOnly('service:accepted:AppointmentPatchableFields', stage.exchanges, policy);
    expect(keysOf(audit(stage.exchanges.slice(1)))).toEqual([]);
  });

  test('one of formal verification', async () => {
    const late = async (policy) => {
      const stage = await createRecordedStage({ policy });
      const qualification = await stage.client.qualifications.create(
        buildQualification({ operator: '4', place: flat(), activation: '2027-03-15' }),
      );
      await wait(stage, 'P30D');
      await orderLine(stage, { qualification });
      await wait(stage, 'PT1M');
      return stage.exchanges;
    };
    const usual = audit(await late());
    const [{ rule }] = usual.findings;
    expect(keysOf(usual)).toEqual([expect.stringMatching(/^operator:foreseeableRefusal:NWF\d+$/)]);
    expect(evidenceOn(usual, rule).verdict).toBe('confirmed');
    const policy = { rules: { [rule]: 'off' } };
    expectOnly(`service:accepted:${rule}`, await late(policy), policy);
  });

  test('a warning that the service enforces', async () => {
    const policy = { rules: { ProviderField: 'error' } };
    const stage = await createRecordedStage({ policy });
    await call(stage, 'POST', VISITS, { ...bookingOn('2027-01-12'), id: '7' });
    expectOnly('service:refused:ProviderField', stage.exchanges, policy);
  });

  test('one that only the service has', async () => {
    const rule = defineCustomRule({
      id: 'NoVisitsOnTuesday',
      operation: 'POST appointment',
      message: 'We wtorki nie instalujemy.',
      summary: 'No visit is on a Tuesday.',
      check: () => ({ pointer: '/validFor', hint: 'Take another day.' }),
    });
    const stage = await createRecordedStage({ customRules: [rule] });
    await call(stage, 'POST', VISITS, bookingOn('2027-01-12'));
    expectOnly('service:refused:POST appointment 422 1', stage.exchanges);
  });

  test('a narrower window names the setting', async () => {
    const policy = { calendar: { booking: { minWorkingDays: 15 } } };
    const stage = await createRecordedStage({ policy });
    await call(stage, 'POST', VISITS, bookingOn('2027-01-12'));
    const { findings } = expectOnly('service:refused:AppointmentWindow stricter', stage.exchanges);
    expect(findings[0].advice).toContain('policy.calendar.booking');
    expect(keysOf(audit(stage.exchanges, { policy }))).toEqual(['operator:foreseeableRefusal:AppointmentWindow']);
  });

  test('a rule about the time is undecided if midnight fell within the call', async () => {
    const stage = await createRecordedStage({ now: '2027-01-11T23:59:58+01:00' });
    await call(stage, 'POST', VISITS, bookingOn('2027-01-13'));
    const answeredAt = (Date, durationMs) => audit([{ ...stage.exchanges[0], responseHeaders: { Date }, durationMs }]);
    expect(keysOf(answeredAt('Mon, 11 Jan 2027 23:00:03 GMT', 5000))).toEqual([]);
    expect(keysOf(answeredAt('Mon, 11 Jan 2027 23:00:03 GMT', 50))).toEqual(['service:accepted:AppointmentWindow']);
    expect(keysOf(answeredAt(undefined, 50))).toEqual([]);
  });
});

describe('an error answer', async () => {
  const stage = await createRecordedStage();
  await call(stage, 'POST', VISITS, { ...bookingOn('2027-01-12'), category: 'repair' });
  const answered = (change) => withAnswers(stage.exchanges, () => true, change);

  test('confirms its rule', () => {
    const report = audit(stage.exchanges);
    expect(keysOf(report)).toEqual(['operator:foreseeableRefusal:AppointmentCategory']);
    expect(evidenceOn(report, 'AppointmentCategory')).toMatchObject({ verdict: 'confirmed', entries: [1] });
  });

  test('with another code', () => {
    expectOnly(
      'service:otherCode:AppointmentCategory',
      answered((error) => ({ ...error, code: 199 })),
    );
  });

  test('with another message', () => {
    const change = ({ code, reason }) => ({ code, reason, message: 'Zła kategoria' });
    expectOnly('service:otherMessage:AppointmentCategory', answered(change));
  });

  test.each([
    [503, '{"code":1,"reason":"Błąd wewnętrzny"}'],
    [401, '{"code":42,"reason":"Uprawnienia wygasły"}'],
    [400, '<html>Request rejected</html>'],
    [422, '{"code":422,"message":"Unprocessable"}'],
    [200, '{"error":"login required"}'],
  ])('%i %s is no decision', (status, responseBody) => {
    expect(audit([{ ...stage.exchanges[0], status, responseBody }])).toMatchObject({
      skipped: { failed: 1 },
      findings: [],
    });
  });

  test('that a fault has forced is no decision', async () => {
    const forced = await createRecordedStage();
    await forced.simulator.faults.add({ type: 'error', operation: 'POST appointment', code: 100 });
    await call(forced, 'POST', VISITS, bookingOn('2027-01-12'));
    expect(audit(forced.exchanges)).toMatchObject({ skipped: { failed: 1 }, findings: [] });
  });
});

describe('a changed transition', () => {
  function redirect(lifecycle, event, to) {
    const { step } = lifecycle;
    const spy = vi.spyOn(lifecycle, 'step').mockImplementation((state, sent) => {
      const move = step(state, sent);
      return move && sent === event ? { ...move, to } : move;
    });
    onTestFinished(() => spy.mockRestore());
    return () => spy.mockRestore();
  }

  test('of an order', async () => {
    const restore = redirect(newLineLifecycle, 'fail', 'rejected');
    const stage = await createRecordedStage();
    await stage.client.orders.get(await orderIn(stage, 'verify', 'fail'));
    restore();
    expectOnly('service:unknownTransition:productOrder inprogress rejected', stage.exchanges);
  });

  test('of a ticket, whose history shows even a state that is left out', async () => {
    const restore = redirect(ticketLifecycles.faultTicket, 'resolve', 'closed');
    const stage = await createRecordedStage();
    await act(stage, 'troubleTicket', await openFault(stage), 'resolve');
    restore();
    expectOnly('service:unknownTransition:faultTicket inprogress closed', stage.exchanges);
  });

  test('an assumed one is confirmed by the move, and contradicted by a cancel task that fails', async () => {
    const stage = await createRecordedStage({ manual: true });
    const id = await orderIn(stage, 'verify', 'requestEstimate');
    await act(stage, 'cancelProductOrderTask', (await stage.client.orders.cancel(id, { reason: '3001' })).id, 'fail');
    await wait(stage, 'PT1M');
    await stage.client.orders.get(id);
    const other = await orderIn(stage, 'verify');
    await act(
      stage,
      'cancelProductOrderTask',
      (await stage.client.orders.cancel(other, { reason: '3001' })).id,
      'complete',
    );
    const report = audit(stage.exchanges);
    expect(moveIn(report, 'productOrder', 'inprogress', 'requestEstimate').verdict).toBe('confirmed');
    expect(moveIn(report, 'productOrder', 'pending.estimate', 'cancel').verdict).toBe('contradicted');
    expect(moveIn(report, 'productOrder', 'inprogress', 'cancel').verdict).toBe('confirmed');
    expect(moveIn(report, 'productOrder', 'acknowledged', 'cancel').verdict).toBe('unmet');
  });
});

describe('a changed number', () => {
  async function resume({ client, now }, id) {
    const [slot] = calendar.slotsOn(calendar.addWorkingDays(now, 5));
    const visit = await client.appointments.book(buildBooking({ operator: '4', place: flat(), orderId: id, slot }));
    await client.orders.resume(id, { appointmentId: visit.id });
  }

  const scenarios = {
    'qualification.validDays': (stage) => orderLine(stage),
    'ordering.resumptionWorkingDays': (stage) => orderIn(stage, 'verify', 'technicalFailure'),
    'ordering.estimateWorkingDays': (stage) => orderIn(stage, 'requestEstimate'),
    'ticket.confirmationWorkingDays': async (stage) => act(stage, 'troubleTicket', await openFault(stage), 'resolve'),
  };

  test.each(Object.keys(scenarios).flatMap((setting) => [1, 25].map((value) => [setting, value])))(
    '%s of %i is learnt',
    async (setting, value) => {
      const [section, name] = setting.split('.');
      const policy = { [section]: { [name]: value } };
      const stage = await createRecordedStage({ policy });
      await scenarios[setting](stage);
      await wait(stage, 'P60D');
      const report = expectOnly(`service:otherNumber:${setting}`, stage.exchanges, policy);
      expect(report.policy).toMatchObject(policy);
      expect(keysOf(audit(stage.exchanges, { policy: report.policy }), 'service')).toEqual([]);
    },
  );

  test('an order that still waits gives a lower bound', async () => {
    const stage = await createRecordedStage({
      now: '2027-02-01T09:00:00+01:00',
      policy: { ordering: { resumptionWorkingDays: 30 } },
    });
    const id = await orderIn(stage, 'verify', 'technicalFailure');
    await wait(stage, 'P21D');
    await stage.client.orders.get(id);
    const policy = { ordering: { resumptionWorkingDays: 15 } };
    const report = expectOnly('service:otherNumber:ordering.resumptionWorkingDays', stage.exchanges, policy);
    const bound = {
      setting: 'ordering.resumptionWorkingDays',
      assumed: 10,
      atLeast: 15,
      entries: [stage.exchanges.length],
    };
    expect(report.bounds).toContainEqual(bound);
    expect(report.policy.ordering).toBeUndefined();
  });

  test('so does a late answer that the service takes', async () => {
    const stage = await createRecordedStage({
      now: '2027-02-01T09:00:00+01:00',
      policy: { ordering: { resumptionWorkingDays: 30 } },
    });
    const id = await orderIn(stage, 'verify', 'technicalFailure');
    await wait(stage, 'P21D');
    await resume(stage, id);
    const withoutReads = stage.exchanges.filter(({ method }) => method !== 'GET');
    expectOnly('service:otherNumber:ordering.resumptionWorkingDays', withoutReads, {
      ordering: { resumptionWorkingDays: 15 },
    });
  });

  test('a second wait whose start was lost is not taken for a long first one', async () => {
    const stage = await createRecordedStage({ manual: true });
    const id = await orderIn(stage, 'verify', 'technicalFailure');
    const from = stage.exchanges.length;
    await wait(stage, 'P7D');
    await resume(stage, id);
    await act(stage, 'productOrder', id, 'technicalFailure');
    const to = stage.exchanges.length;
    await wait(stage, 'P40D');
    expect(audit(stage.exchanges).policy.ordering).toEqual({ resumptionWorkingDays: 10 });
    expect(audit(stage.exchanges.toSpliced(from, to - from)).policy.ordering).toBeUndefined();
  });

  test('waits that a service ends by day give bounds, once three of them agree', async () => {
    const stage = await createRecordedStage({ manual: true, now: '2027-02-01T09:00:00+01:00' });
    const bounds = [];
    for (let round = 0; round < 3; round++) {
      const id = await orderIn(stage, 'verify', 'technicalFailure');
      await wait(stage, 'P7D');
      await act(stage, 'productOrder', id, 'expire');
      bounds.push(audit(stage.exchanges).bounds.find(({ setting }) => setting.startsWith('ordering')));
    }
    expect(bounds).toMatchObject([undefined, undefined, { atLeast: 4, atMost: 5 }]);
  });

  test('an operator that always refuses an estimate after two days shows no limit, even if its requests are lost', async () => {
    const stage = await createRecordedStage({ manual: true, now: '2027-02-01T09:00:00+01:00' });
    for (let round = 0; round < 4; round++) {
      const id = await orderIn(stage, 'verify', 'requestEstimate');
      await wait(stage, 'P2D');
      await stage.client.orders.refuseEstimate(id);
      await wait(stage, 'P5D');
    }
    const lastPatch = stage.exchanges.findLast(({ method }) => method === 'PATCH');
    const notifications = stage.exchanges.filter(({ url }) => url.includes('operator.test'));
    const withOnePatch = stage.exchanges.filter((each) => each.method !== 'PATCH' || each === lastPatch);
    for (const recording of [notifications, withOnePatch]) {
      const report = audit(recording);
      expect(report.judged).toBeGreaterThan(10);
      expect(keysOf(report)).toEqual([]);
      expect(report.policy.ordering).toBeUndefined();
    }
  });

  test('one order that is cancelled at midnight does not outweigh those that ran out', async () => {
    const stage = await createRecordedStage({ now: '2027-02-01T09:00:00+01:00' });
    const ids = [];
    for (let round = 0; round < 3; round++) ids.push(await orderIn(stage, 'verify', 'technicalFailure'));
    await stage.control('clock', { to: '2027-02-04T00:00:00+01:00' });
    await stage.control('events', { resource: 'productOrder', id: ids[0], type: 'expire' });
    await wait(stage, 'P7D');
    await stage.client.orders.get(ids[1]);
    expect(audit(stage.exchanges)).toMatchObject({ findings: [] });
    await wait(stage, 'P30D');
    expect(audit(stage.exchanges)).toMatchObject({
      findings: [{ kind: 'missedDecision', count: 2 }],
      policy: { ordering: { resumptionWorkingDays: 10 } },
    });
  });

  test('a validity of 21 times 24 hours is 21 days, also when the clocks change within it', async () => {
    const stage = await createRecordedStage({ now: '2027-03-20T23:30:00+01:00' });
    await stage.client.qualifications.create(
      buildQualification({ operator: '4', place: flat(), activation: '2027-04-15' }),
    );
    const inUtc = (body) => ({ ...body, expirationDate: '2027-04-10T22:30:00Z' });
    for (const recording of [stage.exchanges, withAnswers(stage.exchanges, ({ status }) => status === 201, inUtc)])
      expect(audit(recording)).toMatchObject({ findings: [], policy: { qualification: { validDays: 21 } } });
  });
});

describe('what mwdk does not know', async () => {
  const stage = await createRecordedStage();
  await stage.client.orders.get(await orderIn(stage, 'verify', 'technicalFailure'));
  const read = (change) =>
    withAnswers(
      stage.exchanges,
      ({ method }) => method === 'GET',
      (order) => ({ ...order, ...change }),
    );
  const notified = (eventType) =>
    stage.exchanges.map((each) => ({
      ...each,
      requestBody: each.requestBody?.replace('ProductOrderInformationRequiredNotification', eventType),
    }));

  test.each([
    ['unknownField:productOrder.slaLevel', read({ slaLevel: 'gold' })],
    ['unknownCode:productOrder.additionalState.code 2099', read({ additionalState: { code: '2099' } })],
    ['unknownState:productOrder suspended', read({ state: 'suspended' })],
    ['unknownEvent:ProductOrderJeopardyNotification', notified('ProductOrderJeopardyNotification')],
    // Each of these may be a customer's data.
    [
      'unknownField:productOrder.(withheld)',
      read({ 'Anna Nowak': 1, '+48600100200': 1, 'anna@example.com': 1, testowy: 1, klientTestowy: 1 }),
    ],
    ['unknownCode:productOrder.additionalState.code (withheld)', read({ additionalState: { code: '600100200' } })],
    ['unknownState:productOrder (withheld)', read({ state: 'waits for Anna Nowak' })],
    ['unknownEvent:(withheld)', notified('Call 600100200')],
  ])('%s', (key, exchanges) => {
    expect(JSON.stringify(expectOnly(`service:${key}`, exchanges))).not.toMatch(/nowak|anna|600100200|testowy|gold/i);
  });

  test("a field of the operator's own is not the service's, even if its request was lost", async () => {
    const own = await createRecordedStage();
    const { body } = await call(own, 'POST', ORDERS, {
      ...(await orderLine(own)).request,
      externalId: 'B',
      campaign: 'spring',
    });
    expect(await own.client.orders.get(body.id)).toMatchObject({ campaign: 'spring' });
    expect(keysOf(audit(own.exchanges), 'service')).toEqual([]);
    expect(keysOf(audit(own.exchanges.slice(-1)), 'service')).toEqual([]);
  });
});
