import { buildAssist, buildFault } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, customer } from '../../journey.fixtures.ts';
import { API, AWAITING, notifiedStatuses, onVisitDay } from './work-order.fixtures.ts';

const EN_ROUTE = 'Technik jest w drodze - prace mogą odbywać się poza Twoim lokalem';
const about = (operator, product) => ({ operator, products: [product], customer, externalId: 'T-1' });
const fault = (operator = '4', product = '200000000101') =>
  buildFault({ ...about(operator, product), description: 'Brak sygnału', symptoms: ['11004'] });
const slot = (from, to) => ({ startDateTime: onVisitDay(from).to, endDateTime: onVisitDay(to).to });

async function opened(request = fault()) {
  const kit = createTestKit();
  const { id } = await kit.client.tickets.open(request);
  await kit.simulator.advance({ by: 'PT1M' });
  const { ticketWorkOrders } = kit.client;
  return {
    ...kit,
    id,
    read: () => ticketWorkOrders.get('T-1'),
    history: async () => (await ticketWorkOrders.history('T-1')).map(({ status }) => status),
    resolution: async () => ({ to: (await kit.client.tickets.get(id)).expectedResolutionDate }),
  };
}

test("a fault's work order goes through the statuses of maintenance", async () => {
  const job = await opened();
  expect(await job.read()).toMatchObject({
    workOrderItem: [{ relatedEntity: [{ id: '200000000100', place: { id: '937474#11937#133#1' } }] }],
    relatedParty: [{ id: '4' }, customer],
  });
  await job.simulator.advance(await job.resolution());
  expect((await job.read()).status.status).toBe('Prace zakończone');
  await job.client.tickets.confirmRepair(job.id);
  expect((await job.read()).status.status).toBe('Zrealizowane');
  expect(await job.history()).toEqual([
    AWAITING,
    'Technik zajmuje się zgłoszeniem',
    'Technik wyruszył w drogę do lokalizacji Klienta',
    'Prace w lokalu Klienta zakończone',
    'Zakończone w lokalu Klienta',
    'Prace zakończone',
  ]);
  expect(await notifiedStatuses(job)).toEqual([EN_ROUTE]);
});

test('a refused repair sends a technician again', async () => {
  const job = await opened();
  await job.simulator.advance(await job.resolution());
  await job.client.tickets.refuseRepair(job.id, { note: 'Nadal nie działa' });
  await job.simulator.advance(await job.resolution());
  expect(await notifiedStatuses(job)).toEqual([EN_ROUTE, EN_ROUTE]);
});

test('it takes the visit that the provider schedules', async () => {
  const job = await opened();
  const [start, end] = ['12', '14'].map((hour) => `2026-12-22T${hour}:00:00+01:00`);
  await job.simulator.act({ resource: 'troubleTicket', id: job.id, type: 'scheduleVisit', start, end });
  expect((await job.read()).workOrderItem[0].appointment).toMatchObject([{ date: '2026-12-22 12:00-14:00' }]);
});

test('it ends when the fault is withdrawn', async () => {
  const job = await opened();
  await job.client.tickets.cancelFault(job.id, { description: 'Działa' });
  await job.simulator.advance({ by: 'PT1M' });
  expect((await job.read()).status).toMatchObject({ status: 'Prace zakończone', substatus: 'rezygnacja Klienta' });
});

test("an assist's work order moves with its slot", async () => {
  const technician = { name: 'Technik OA', number: '500000002' };
  const job = await opened(
    buildAssist({ ...about('4', '200000000101'), slot: slot('08:00', '10:00'), technician, description: 'Pomiar' }),
  );
  await job.client.tickets.moveSlot(job.id, slot('12:00', '14:00'));
  await job.simulator.advance(onVisitDay('11:29'));
  expect(await notifiedStatuses(job)).toEqual([]);
  await job.simulator.advance(onVisitDay('11:30'));
  expect(await job.read()).toMatchObject({
    status: { status: EN_ROUTE },
    workOrderItem: [{ appointment: [{ date: '2026-12-28 12:00-14:00' }] }],
  });
});

test('the three changes and the query forms work for a ticket too', async () => {
  const job = await opened();
  const { ticketWorkOrders } = job.client;
  await ticketWorkOrders.changeContact('T-1', { name: 'Klient Drugi', number: '500000001' });
  await ticketWorkOrders.requestCall('T-1');
  await job.simulator.advance({ by: 'PT5M' });
  await ticketWorkOrders.reportNoShow('T-1');
  expect(await notifiedStatuses(job)).toEqual(['Technik próbuje się z Tobą skontaktować']);

  const get = async (query) => (await call(job, 'GET', `${API}/ticketWorkOrder${query}`)).body;
  const { relatedParty, workOrderItem } = await get('?externalId=T-1');
  expect(relatedParty[1].name).toBe('Klient Drugi');
  expect((await get('?externalId=T-1&fields=statusChange')).slice(-2)).toMatchObject([
    { status: 'Technik podjął próbę kontaktu [kanał: sms, telefon]' },
    { status: 'Technik nie pojawił się' },
  ]);
  const [{ id }] = workOrderItem[0].relatedParty;
  expect(await get(`/technicianLocation?externalId=T-1&relatedParty.id=${id}`)).toMatchObject({
    technicianAllocated: true,
  });
  expect(await ticketWorkOrders.locate('T-1', id)).toMatchObject({ technicianAllocated: true });
});

test('two operators who pick one external id each get their own', async () => {
  const job = await opened();
  const seven = job.clientFor('7');
  await seven.tickets.open(fault('7', '200000000301'));
  await job.simulator.advance({ by: 'PT1M' });
  expect((await seven.ticketWorkOrders.get('T-1')).relatedParty[0].id).toBe('7');
  expect((await job.read()).relatedParty[0].id).toBe('4');
});
