import { expect, test } from 'vitest';
import { call, CPE, SECOND_LINK } from '../../journey.fixtures.ts';
import { announce, CHANGE, opened, RESOLVED, STATUS, statuses, TICKETS, told, underWay } from './tickets.fixtures.ts';

const repaired = (options) => underWay('fault', { events: [['resolve']], ...options });

test('1b, 2: it is captured, then passes verification', async () => {
  const { news, wait } = await opened('fault');
  await wait('PT1M');
  expect(await news()).toMatchObject([
    told(STATUS, { status: 'captured', statusChangeReason: 'Rozpoczęto weryfikację formalną zgłoszenia' }),
    told(STATUS, { status: 'inprogress', statusChangeReason: 'Zgłoszenie procesowane', description: 'Nie działa' }),
  ]);
});

test('2a: a second fault on the line is rejected', async () => {
  const { kit, news, wait } = await underWay('fault');
  const { id } = await opened('fault', { products: [CPE] }, kit);
  await wait('PT1M');
  const description = 'Istnieje niezakończone zgłoszenie Uszkodzenia / Asysty dla danej Usługi';
  expect(await news()).toMatchObject([
    told(STATUS, { id, status: 'captured' }),
    told(STATUS, {
      id,
      status: 'rejected',
      statusChangeReason: 'Zgłoszenie odrzucone',
      additionalState: { '@type': 'Rejection', '@baseType': 'AdditionalState', code: '1', description },
    }),
  ]);
});

test.each([
  ['openMassFault', {}, '2'],
  ['planWork', { start: '2026-12-22T09:00:00+01:00' }, '21'],
])('2a: a fault is rejected after %s', async (event, input, code) => {
  const { kit, get, wait } = await opened('fault');
  await announce(kit, event, input);
  await wait('PT1M');
  expect(await get()).toMatchObject({ status: 'rejected', additionalState: { code } });
});

test('3: a visit is set, and the notification holds only what changed', async () => {
  const { kit, id, act, news, get } = await underWay('fault');
  await act('scheduleVisit', { start: '2026-12-23T12:00:00+01:00' });
  const [{ eventType, event }] = await news();
  expect(eventType).toBe(CHANGE);
  expect(event.troubleTicket).toEqual({
    '@type': 'FaultTicketV1_5',
    '@baseType': 'TroubleTicket',
    id,
    lastUpdate: '2026-12-22T09:01:00+01:00',
    expectedResolutionDate: '2026-12-23T14:00:00+01:00',
    appointmentDate: {
      '@type': 'TimeSlot',
      startDateTime: '2026-12-23T12:00:00+01:00',
      endDateTime: '2026-12-23T14:00:00+01:00',
    },
  });
  expect((await kit.simulator.notifications('4')).at(-1).etag).toBe((await call(kit, 'GET', `${TICKETS}/${id}`)).etag);
  expect(statuses(await get())).toEqual(['acknowledged', 'captured', 'inprogress']);
});

test('3: the date is at risk, and the repair comes on the new one', async () => {
  const { act, news, wait, get } = await underWay('fault');
  const until = '2026-12-30T12:00:00+01:00';
  await act('reportRisk', { code: '10004', until, text: 'Zamknięta piwnica' });
  expect(await news()).toMatchObject([
    told(CHANGE, {
      expectedResolutionDate: until,
      additionalState: { '@type': 'Risk', code: '10004', description: 'Brak dostępu do infrastruktury OI' },
      note: [{ text: 'Zamknięta piwnica' }],
    }),
  ]);
  await wait(until);
  expect(await get()).toMatchObject({
    status: 'resolved',
    resolutionDate: until,
    requestedResolutionDate: '2026-12-23T09:00:00+01:00',
  });
});

test('4: a task cancels it', async () => {
  const { kit, id, tickets, news, wait } = await underWay('fault');
  const task = await tickets.cancelFault(id, { reason: '15002', description: 'Rezygnacja' });
  expect(task.state).toBe('acknowledged');
  await expect(tickets.cancelFault(id, { description: 'Jeszcze raz' })).rejects.toMatchObject({ status: 422 });
  await wait('PT1M');
  const done = { id: task.id, state: 'done', exitCode: '1', exitCodeDescription: 'Anulowanie zgłoszenia wykonane' };
  expect(await news()).toMatchObject([
    { eventType: 'CancelFaultTicketTaskStateChangeNotification', event: { cancelFaultTicketTask: done } },
    told(STATUS, {
      status: 'cancelled',
      statusChangeReason: 'Zgłoszenie anulowane',
      additionalState: { '@type': 'Cancel', code: '15002', description: 'Rezygnacja' },
    }),
  ]);
  expect(await kit.client.cancelFaultTasks.get(task.id)).toMatchObject(done);
  await expect(kit.clientFor('7').cancelFaultTasks.get(task.id)).rejects.toMatchObject({ status: 404 });
});

test('4: the task fails once the fault is repaired', async () => {
  const { id, tickets, news, wait, get } = await repaired();
  await tickets.cancelFault(id, { description: 'Za późno' });
  await wait('PT1M');
  const failed = {
    state: 'failed',
    exitCode: '2',
    exitCodeDescription: 'Anulowanie zgłoszenia nie jest możliwe na tym etapie',
  };
  expect(await news()).toMatchObject([{ event: { cancelFaultTicketTask: failed } }]);
  expect((await get()).status).toBe('resolved');
});

test('5: it is resolved at its expected date, not before', async () => {
  const { get, wait, news } = await underWay('fault');
  const { expectedResolutionDate } = await get();
  await wait(new Date(Date.parse(expectedResolutionDate) - 1000).toISOString());
  expect(await news()).toEqual([]);
  await wait('PT1S');
  expect(await news()).toMatchObject([
    told(RESOLVED, {
      status: 'resolved',
      statusChangeReason: 'Zgłoszenie rozwiązane',
      resolutionDate: expectedResolutionDate,
      additionalState: { '@type': 'Exit', code: '12003' },
    }),
  ]);
});

test('6: the operator confirms the repair, and hears nothing more', async () => {
  const { id, tickets, news, wait } = await repaired();
  const closed = await tickets.confirmRepair(id, { note: 'Działa' });
  expect(closed).toMatchObject({ status: 'closed', note: [{ author: '4', text: 'Działa' }] });
  expect(statuses(closed)).toEqual(['acknowledged', 'captured', 'inprogress', 'resolved', 'closed']);
  await wait('P30D');
  expect(await news()).toEqual([]);
  await expect(tickets.refuseRepair(id)).rejects.toMatchObject({ status: 422 });
});

test('6a: silence closes it at the end of the second working day', async () => {
  const { news, wait } = await repaired();
  await wait('2026-12-28T23:59:59+01:00');
  expect(await news()).toEqual([]);
  await wait('PT1S');
  expect(await news()).toMatchObject([told(STATUS, { status: 'closed', statusChangeReason: 'Zgłoszenie zakończone' })]);
});

test('6b: the operator refuses the repair, and the work starts again', async () => {
  const { id, tickets, news, wait } = await repaired({ note: { text: 'Pilne', author: 'BOK', date: '2026-12-22' } });
  const reopened = await tickets.refuseRepair(id, { note: 'Nadal nie działa' });
  expect(reopened).toMatchObject({ status: 'inprogress', note: [{ text: 'Pilne' }, { text: 'Nadal nie działa' }] });
  expect([reopened.resolutionDate, reopened.additionalState, await news()]).toEqual([undefined, undefined, []]);
  await wait(reopened.expectedResolutionDate);
  expect(await news()).toMatchObject([told(RESOLVED, { resolutionDate: '2026-12-23T09:01:00+01:00' })]);
});

test('6c: the provider closes it', async () => {
  const { act, news } = await repaired();
  await act('close');
  expect(await news()).toMatchObject([told(STATUS, { status: 'closed', statusChangeReason: 'Zgłoszenie zakończone' })]);
});

test('7, 7a: it is held under a mass fault on its line, and released with it', async () => {
  const { kit, id, news, wait, get } = await underWay('fault');
  const [outage] = await announce(kit, 'openMassFault', { until: '2026-12-30T12:00:00+01:00' });
  expect(await news()).toMatchObject([
    told(STATUS, { id: outage.id }),
    told(STATUS, {
      id,
      status: 'held',
      statusChangeReason: 'Zgłoszenie oczekuje na zakończenie innych czynności',
      note: [{ text: `Awaria masowa ${outage.id}` }],
    }),
  ]);
  await wait('2026-12-30T12:00:00+01:00');
  expect(await news()).toMatchObject([
    told(STATUS, { id: outage.id, status: 'closed' }),
    told(STATUS, {
      id,
      status: 'inprogress',
      statusChangeReason: 'Zgłoszenie procesowane',
      note: [{}, { text: expect.stringContaining(outage.id) }],
    }),
  ]);
  await wait('P1D');
  expect((await get()).status).toBe('resolved');
});

test('7, 7a: the back office holds and releases it by hand', async () => {
  const { kit, act } = await underWay('fault');
  await expect(act('hold')).rejects.toMatchObject({ status: 409 });
  const [work] = await announce(kit, 'planWork', { lines: [SECOND_LINK], start: '2027-01-04T01:00:00+01:00' });
  expect(await act('hold', { under: work.id })).toMatchObject({
    status: 'held',
    note: [{ text: `Praca planowa ${work.id}` }],
  });
  expect((await act('release')).status).toBe('inprogress');
});

test('its table has no questions, and no PATCH before the repair', async () => {
  const { id, act, tickets } = await underWay('fault');
  await expect(act('requestInformation', { text: '?' })).rejects.toMatchObject({ status: 409 });
  await expect(tickets.confirmRepair(id)).rejects.toMatchObject({
    status: 422,
    message: expect.stringContaining('Brak wskazanego zgłoszenia w systemie'),
  });
});
