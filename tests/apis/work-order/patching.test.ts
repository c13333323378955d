import { expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import { API, ordered } from './work-order.fixtures.ts';

const person = { '@type': 'Person', '@baseType': 'Party', role: 'customer', name: 'Klient Drugi', number: '500000001' };
const workSpecification = { '@referredType': 'WorkSpecification', id: 'technicianToCustomerCall' };
const work = { '@type': 'Work', id: '1', workSpecification };
const asking = (...works) => ({ workOrderItem: [{ '@type': 'WorkOrderItem', id: '1', work: works }] });
const noShow = { '@type': 'WorkOrderStatus', status: 'Technik nie pojawił się' };

async function patched(fields, options = undefined) {
  const job = await ordered(options);
  const { externalId } = job;
  const body = { '@type': 'WorkOrder', externalId, ...fields };
  const answer = await call(job, 'PATCH', `${API}/workOrder/externalId/${externalId}`, body);
  const warnings = (await job.simulator.warnings()).filter(({ operation }) => operation === 'PATCH workOrder');
  return { answer, stored: JSON.stringify(await job.read()), warned: warnings.map(({ pointer }) => pointer) };
}

test.each([
  ['/relatedParty/0/emailAddress', { relatedParty: [{ ...person, emailAddress: 'klient@example.com' }] }],
  ['/workOrderItem/0/work/0/quantity', asking({ ...work, quantity: 1.5 })],
  ['/status/substatus', { status: { ...noShow, substatus: 'Czekam od rana' } }],
])('%s raises a warning and is not stored, or is refused under strict', async (pointer, fields) => {
  const { answer, stored, warned } = await patched(fields);
  expect([answer.status, warned]).toEqual([204, [pointer]]);
  expect(stored).not.toContain(pointer.split('/').at(-1));
  expect((await patched(fields, { strict: true })).answer).toMatchObject({ status: 400, body: { code: 24 } });
});

test.each([
  [{ '@type': undefined }, ['/@type']],
  [{ '@type': 'Banana' }, ['/@type']],
  [{ externalId: undefined }, ['/externalId']],
  [{ '@type': 'OwnWorkOrder', '@baseType': 'WorkOrder' }, []],
])('a patch with %o warns of %j', async (fields, pointers) => {
  const { answer, warned } = await patched({ relatedParty: [person], ...fields });
  expect([answer.status, warned]).toEqual([204, pointers]);
});

test('the specification does not limit the number of works', async () => {
  const works = Array.from({ length: 11 }, (_, index) => ({ ...work, id: String(index + 1) }));
  expect((await patched(asking(...works))).answer.status).toBe(204);
});

test("the client's three changes raise no warning", async () => {
  const { client, externalId, history } = await ordered({ strict: true });
  await client.workOrders.changeContact(externalId, { name: person.name, number: person.number });
  await client.workOrders.requestCall(externalId);
  await client.workOrders.reportNoShow(externalId);
  expect((await history()).at(-1)).toBe(noShow.status);
});
