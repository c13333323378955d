import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { bookVisit, customer, flat, orderLine, slotAt } from '../../journey.fixtures.ts';
import { AWAITING, notified, notifiedStatuses, onVisitDay, ordered } from './work-order.fixtures.ts';

test('a work order is made when its order is verified, and not before', async () => {
  const kit = createTestKit();
  const { request } = await orderLine(kit);
  await expect(kit.client.workOrders.get(request.externalId)).rejects.toMatchObject({ status: 404 });
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await kit.client.workOrders.get(request.externalId)).toMatchObject({
    '@type': 'WorkOrder',
    status: { '@type': 'WorkOrderStatus', status: AWAITING, changeDate: '2026-12-22T09:00:30+01:00' },
    technicianAllocated: false,
    workOrderItem: [
      {
        id: '1',
        relatedParty: [],
        relatedEntity: [{ serviceSpecification: { id: 'BSA' }, place: { id: flat(), role: 'installationAddress' } }],
        appointment: [{ '@type': 'Appointment', date: '2026-12-28 08:00-10:00' }],
      },
    ],
    relatedParty: [
      { '@referredType': 'Organization', id: '4' },
      { role: 'customer', ...customer },
    ],
  });
});

test('it goes through the statuses of delivery, and only setting off is notified', async () => {
  const job = await ordered();
  const statuses = [];
  for (const time of ['07:00', '07:30', '08:00', '10:00']) {
    await job.simulator.advance(onVisitDay(time));
    statuses.push((await job.read()).status.status);
  }
  expect(statuses).toEqual([
    'Technik zajmuje się zamówieniem',
    'Technik jest w drodze',
    'Technik rozpoczął instalację',
    'Zrealizowane',
  ]);
  expect(await job.history()).toEqual([
    AWAITING,
    'Technik zajmuje się zamówieniem',
    'Technik wyruszył w drogę do lokalizacji Klienta',
    'Prace zakończone',
  ]);
  expect(await notified(job)).toEqual([
    {
      '@type': 'WorkOrder',
      externalId: job.externalId,
      status: { '@type': 'WorkOrderStatus', status: 'Technik jest w drodze', changeDate: '2026-12-28T07:30:00+01:00' },
    },
  ]);
});

test('a delay is notified with its minutes, and puts off the arrival', async () => {
  const job = await ordered();
  await job.simulator.advance(onVisitDay('07:45'));
  await job.act('delay', { minutes: 40 });
  await job.simulator.advance(onVisitDay('08:39'));
  expect((await job.read()).status.status).toBe('Technik się spóźni 40 minut. Przepraszamy');
  expect((await job.history()).at(-1)).toBe('Technik się spóźni 40 min.');
  await job.simulator.advance(onVisitDay('08:40'));
  expect((await job.read()).status.status).toBe('Technik rozpoczął instalację');
  expect(await notifiedStatuses(job)).toEqual(['Technik jest w drodze', 'Technik się spóźni 40 minut. Przepraszamy']);
});

test('a change of technician shows in the history', async () => {
  const job = await ordered();
  await job.act('assign', { technician: { id: '1', name: 'Technik A' } });
  await job.act('reassign', { technician: { id: '2', name: 'Technik B' } });
  expect((await job.client.workOrders.history(job.externalId)).at(-1)).toMatchObject({
    status: 'Przekazane do technika',
    oldValue: 'Technik A',
    newValue: 'Technik B',
    eventType: 'other',
  });
  expect((await job.read()).workOrderItem[0].relatedParty).toMatchObject([{ id: '2', role: 'technician' }]);
});

const NEXT_DAY = slotAt('2026-12-29', 12);

test.each(['move', 'replan', 'rebook'])('it follows its visit through a %s', async (type) => {
  const job = await ordered();
  await job.act('assign');
  if (type === 'move') await job.client.appointments.move(job.visit.id, NEXT_DAY);
  else await job.simulator.act({ resource: 'appointment', id: job.visit.id, type, code: '1', validFor: NEXT_DAY });
  expect(await job.read()).toMatchObject({
    status: { status: AWAITING },
    technicianAllocated: false,
    workOrderItem: [{ appointment: [{ date: '2026-12-29 12:00-14:00' }] }],
  });
  await job.simulator.advance({ to: NEXT_DAY.endDateTime });
  expect((await notified(job)).map(({ status }) => status.changeDate)).toEqual(['2026-12-29T11:30:00+01:00']);
});

test('it ends with a failed realisation, and starts again when the order resumes', async () => {
  const job = await ordered();
  await job.simulator.advance(onVisitDay('09:00'));
  await job.simulator.act({
    resource: 'productOrder',
    id: job.id,
    type: 'technicalFailure',
    code: '2001',
  });
  expect((await job.read()).status).toMatchObject({
    status: 'Prace zakończone',
    substatus: 'Rezygnacja z realizacji Zamówienia przez Abonenta (Rezygnacja z Zamówionej Usługi)',
  });
  const visit = await bookVisit(job);
  await job.client.orders.resume(job.id, { appointmentId: visit.id });
  expect((await job.read()).status).toEqual({
    '@type': 'WorkOrderStatus',
    status: AWAITING,
    changeDate: expect.any(String),
  });
  await job.simulator.advance({ to: visit.validFor.endDateTime });
  expect((await job.read()).status.status).toBe('Zrealizowane');
});

test('it ends when its order is cancelled, and no technician sets off', async () => {
  const job = await ordered();
  await job.client.orders.cancel(job.id, { reason: '3001' });
  await job.simulator.advance(onVisitDay('12:00'));
  expect((await job.read()).status).toMatchObject({ status: 'Prace zakończone', substatus: 'rezygnacja Klienta' });
  expect(await notified(job)).toEqual([]);
});

test('in manual mode no technician acts by the clock', async () => {
  const job = await ordered({ manual: true });
  await job.simulator.act({ resource: 'productOrder', id: job.id, type: 'verify' });
  await job.simulator.advance(onVisitDay('09:00'));
  expect(await job.history()).toEqual([AWAITING]);
});
