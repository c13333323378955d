import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, slotAt } from '../../journey.fixtures.ts';
import { API, notifiedStatuses, onVisitDay, ordered } from './work-order.fixtures.ts';

const AS_SEVEN = { TMF_REQUEST_SENDER: '7' };
const contact = { name: 'Klient Drugi', number: '500000001' };
const person = (role) => ({ relatedParty: [{ '@type': 'Person', ...contact, role }] });

test('the path form and the query form give the same', async () => {
  const job = await ordered();
  await job.simulator.advance(onVisitDay('07:45'));
  const [{ externalId }, { id }] = [job, (await job.read()).workOrderItem[0].relatedParty[0]];
  for (const [path, query, expected] of [
    [`/externalId/${externalId}`, `?externalId=${externalId}`, { '@type': 'WorkOrder', technicianAllocated: true }],
    [
      `/externalId/${externalId}/statusChange`,
      `?externalId=${externalId}&fields=statusChange`,
      Array(3).fill({ status: expect.any(String) }),
    ],
    [
      `/technicianLocation/externalId/${externalId}/relatedParty/${id}`,
      `/technicianLocation?externalId=${externalId}&relatedParty.id=${id}`,
      { '@type': 'TechnicianLocation', externalId, dateTime: '2026-12-28T07:45:00+01:00' },
    ],
  ]) {
    const byPath = await call(job, 'GET', `/rest${API}/workOrder${path}`);
    expect(byPath).toMatchObject({ status: 200, body: expected });
    expect((await call(job, 'GET', `${API}/workOrder${query}`)).body).toEqual(byPath.body);
    expect((await call(job, 'GET', `${API}/ticketWorkOrder${path}`)).status).toBe(404);
  }
});

test("another operator's work order is 400/30, and no external id is 400/28", async () => {
  const job = await ordered();
  const path = `${API}/workOrder/externalId/${job.externalId}`;
  const foreign = { status: 400, body: { code: 30, reason: 'Operator nie jest właścicielem zasobu' } };
  expect(await call(job, 'GET', path, undefined, AS_SEVEN)).toMatchObject(foreign);
  expect(await call(job, 'GET', `${path}/statusChange`, undefined, AS_SEVEN)).toMatchObject(foreign);
  expect(await call(job, 'PATCH', path, person('customer'), AS_SEVEN)).toMatchObject(foreign);
  expect(await call(job, 'GET', `${API}/workOrder`)).toMatchObject({ status: 400, body: { code: 28 } });
});

test('the technician is located only on the way and on site', async () => {
  const job = await ordered();
  const locate = (id) => job.client.workOrders.locate(job.externalId, id);
  expect(await locate('1')).toEqual({
    '@type': 'TechnicianLocation',
    technicianAllocated: false,
    externalId: job.externalId,
  });
  await job.act('assign', { technician: { id: '1', name: 'Technik A' } });
  const latitudes = [];
  for (const time of ['07:00', '07:30', '07:45', '08:00', '09:00', '10:00']) {
    await job.simulator.advance(onVisitDay(time));
    latitudes.push((await locate('1')).latitude);
  }
  const [before, start, halfway, arrived, later, after] = latitudes;
  expect([before, start, later, after]).toEqual([undefined, '50.2599000', arrived, undefined]);
  expect(arrived).not.toBe(start);
  expect(Number(halfway)).toBeCloseTo((Number(start) + Number(arrived)) / 2, 6);
});

test("a location's errors have their own codes", async () => {
  const job = await ordered();
  await job.act('assign', { technician: { id: '1', name: 'Technik A' } });
  const errorOf = async (query, headers = undefined) => {
    const { status, body } = await call(
      job,
      'GET',
      `${API}/workOrder/technicianLocation?externalId=${job.externalId}${query}`,
      undefined,
      headers,
    );
    return `${status}/${body.code} ${body.reason}`;
  };
  expect(await errorOf('&relatedParty.id=1', { TMF_REQUEST_SENDER: undefined })).toBe('400/20 Brak nagłówka HTTP');
  expect(await errorOf('&relatedParty.id=1', { TMF_REQUEST_SENDER: '4'.repeat(51) })).toBe(
    '400/21 Nieprawidłowa wartość w nagłówku HTTP',
  );
  expect(await errorOf('')).toBe('400/23 Nieprawidłowa wartość parametru zapytania');
  expect(await errorOf('&relatedParty.id=1', AS_SEVEN)).toBe('403/52 Niewłaściwy użytkownik');
  expect(await errorOf('&relatedParty.id=2')).toBe('403/52 Niewłaściwy użytkownik');
  await job.simulator.faults.add({ operation: 'GET workOrderTechnicianLocation', code: 53 });
  expect(await errorOf('&relatedParty.id=1')).toBe('403/53 Zbyt dużo żądań');
});

test('a new contact gets 204 with no If-Match, keeps the operator, and outlasts later steps', async () => {
  const job = await ordered();
  const path = `${API}/workOrder/externalId/${job.externalId}`;
  expect(await call(job, 'PATCH', path, person('customer'))).toMatchObject({ status: 204, body: undefined });
  expect(await call(job, 'PATCH', path, person('technician'))).toMatchObject({ status: 422, body: { code: 1 } });
  await job.client.appointments.move(job.visit.id, slotAt('2026-12-29', 12));
  expect((await job.read()).relatedParty).toMatchObject([{ id: '4' }, { role: 'customer', ...contact }]);
});

test('a call that is asked for is made once there is a technician, and the visit goes on', async () => {
  const job = await ordered();
  await job.client.workOrders.requestCall(job.externalId);
  expect((await job.read()).workOrderItem[0].work).toMatchObject([
    { workSpecification: { id: 'technicianToCustomerCall' } },
  ]);
  await job.simulator.advance({ by: 'P1D' });
  expect(await notifiedStatuses(job)).toEqual([]);
  await job.simulator.advance(onVisitDay('08:00'));
  expect(await notifiedStatuses(job)).toEqual(['Technik próbuje się z Tobą skontaktować', 'Technik jest w drodze']);
  expect(await job.history()).toContain('Technik podjął próbę kontaktu');
});

test('a no-show sets the status and notifies nobody, and a finished work order takes no change', async () => {
  const job = await ordered();
  const { workOrders } = job.client;
  await job.simulator.advance(onVisitDay('09:00'));
  await workOrders.reportNoShow(job.externalId);
  expect((await job.read()).status).toMatchObject({
    status: 'Technik nie pojawił się',
    changeDate: '2026-12-28T09:00:00+01:00',
  });
  expect(await notifiedStatuses(job)).toEqual(['Technik jest w drodze']);
  await job.simulator.advance(onVisitDay('10:00'));
  await expect(workOrders.changeContact(job.externalId, contact)).rejects.toMatchObject({
    status: 400,
    code: 31,
    reason: 'Nieprawidłowy stan zasobu',
  });
});

test("the client reads the spellings of the specification's examples", async () => {
  const answering = (body) => createTestKit().clientFor('4', { fetch: () => Response.json(body) }).workOrders;
  const item = { appointment: { date: 'd' }, relatedEntity: [{ serviceCharacteritic: { name: 'n' } }] };
  expect(await answering({ technicianAllocated: 'False', workOrderItem: [item] }).get('1')).toEqual({
    technicianAllocated: false,
    workOrderItem: [{ appointment: [{ date: 'd' }], relatedEntity: [{ serviceCharacteristic: { name: 'n' } }] }],
  });
  expect(await answering({ dateTime: '2026-07-01 14:50:00', latitude: '50.1' }).locate('1', '2')).toEqual({
    externalId: '1',
    technicianAllocated: true,
    dateTime: '2026-07-01T14:50:00+02:00',
    latitude: '50.1',
  });
});
