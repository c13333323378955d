import { expect, test } from 'vitest';
import { slotAt } from '../../journey.fixtures.ts';
import { CHANGE, INFORMATION, opened, RESOLVED, STATUS, told, underWay } from './tickets.fixtures.ts';

const assist = (...events) => underWay('technicalAssist', { events });
const proposal = slotAt('2026-12-30', 14);
const propose = ['proposeSlot', { start: proposal.startDateTime }];

test('2: it passes verification without being captured', async () => {
  const { news, wait } = await opened('technicalAssist');
  await wait('PT1M');
  expect(await news()).toMatchObject([
    told(STATUS, { status: 'inprogress', statusChangeReason: 'Zgłoszenie procesowane' }),
  ]);
});

test('2a: an open fault on the line rejects it', async () => {
  const { kit, news, wait } = await underWay('fault');
  await opened('technicalAssist', {}, kit);
  await wait('PT1M');
  expect(await news()).toMatchObject([
    told(STATUS, { status: 'rejected', additionalState: { '@type': 'Rejection', code: '1' } }),
  ]);
});

test('3: the provider proposes another slot, and waits', async () => {
  const { id, act, news, wait } = await assist();
  await expect(act('proposeSlot', { start: '2026-12-30T09:00:00+01:00' })).rejects.toMatchObject({ status: 400 });
  await act(...propose);
  await wait('P30D');
  expect(await news()).toMatchObject([
    told(
      INFORMATION,
      { status: 'pending', appointmentTimeSlot: proposal },
      { fieldPath: 'accept=appointmentTimeSlot', resourcePath: `TroubleTicketManagement/v2/TroubleTicket/${id}` },
    ),
  ]);
});

test('3a: the operator accepts it', async () => {
  const { id, tickets, news } = await assist(propose);
  expect(await tickets.acceptSlot(id)).toMatchObject({
    status: 'inprogress',
    appointmentTimeSlot: proposal,
    expectedResolutionDate: proposal.endDateTime,
  });
  expect(await news()).toEqual([]);
});

test('3a: it may be accepted until it begins', async () => {
  const { id, tickets, wait } = await assist(propose);
  await wait('2026-12-30T13:00:00+01:00');
  expect(await tickets.acceptSlot(id)).toMatchObject({ status: 'inprogress', appointmentTimeSlot: proposal });
});

test.each([[[]], [[propose]]])('4: the operator moves the visit (%#)', async (events) => {
  const { id, tickets, news, wait } = await assist(...events);
  const slot = slotAt('2027-01-04', 8);
  expect(await tickets.moveSlot(id, slot)).toMatchObject({ status: 'inprogress', appointmentTimeSlot: slot });
  await wait(slot.endDateTime);
  expect(await news()).toMatchObject([told(RESOLVED, { resolutionDate: slot.endDateTime })]);
});

test('4: on the day of the visit it is too late to move it', async () => {
  const { id, tickets, wait } = await assist();
  await wait('2026-12-29T07:00:00+01:00');
  await expect(tickets.moveSlot(id, proposal)).rejects.toMatchObject({
    status: 422,
    message: expect.stringContaining('2026-12-28'),
  });
});

test('5: a task cancels it', async () => {
  const { kit, id, tickets, news, wait } = await assist();
  const task = await tickets.cancelAssist(id, { description: 'Już działa' });
  await wait('PT1M');
  expect(await news()).toMatchObject([
    {
      eventType: 'CancelAssistTicketTaskStateChangeNotification',
      event: { cancelAssistTicketTask: { id: task.id, state: 'done', exitCode: '1' } },
    },
    told(STATUS, {
      status: 'cancelled',
      additionalState: { '@type': 'Cancel', code: '15001', description: 'Już działa' },
    }),
  ]);
  expect((await kit.client.cancelAssistTasks.get(task.id)).state).toBe('done');
});

test('6, 6a: it is held for a repair, whose date comes later, and then goes on', async () => {
  const { act, news, wait } = await assist();
  const until = '2027-01-12T12:00:00+01:00';
  await act('hold');
  await wait('P14D');
  await act('postpone', { until });
  await wait(until);
  expect(await news()).toMatchObject([
    told(STATUS, { status: 'held' }),
    told(CHANGE, { expectedResolutionDate: until }),
    told(STATUS, { status: 'inprogress', resolutionDate: until }),
  ]);
});

test('7, 8: it is resolved when the visit ends, and closed', async () => {
  const { news, wait } = await assist();
  await wait('P14D');
  const additionalState = {
    '@type': 'Exit',
    code: '13004',
    description: 'Podczas Asysty nie stwierdzono nieprawidłowości',
  };
  expect(await news()).toMatchObject([
    told(RESOLVED, { status: 'resolved', resolutionDate: '2026-12-29T12:00:00+01:00', additionalState }),
    told(STATUS, { status: 'closed', statusChangeReason: 'Zgłoszenie zakończone', additionalState }),
  ]);
});
