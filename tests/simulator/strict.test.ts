// A strict simulator sends no more than the specification promises, and the client and the mirror still have all they need.
import { buildFault } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { call, customer, orderLine } from '../journey.fixtures.ts';
import { withBackend } from '../testing/kit.fixtures.ts';

const fault = buildFault({
  operator: '4',
  description: 'Nie działa',
  symptoms: ['11004'],
  products: ['200000000101'],
  customer,
});
const imagesOf = (posted, type) =>
  posted.filter(({ eventType }) => eventType === type).map(({ event }) => Object.values(event)[0]);
const ORDER_CHANGE = 'ProductOrderAttributeValueChangeNotification';

test('a 202 has only the id and the state', async () => {
  const kit = createTestKit({ strict: true });
  const { id } = await orderLine(kit);
  const accepted = { id: expect.any(String), state: 'acknowledged' };
  expect(await kit.client.orders.cancel(id, { reason: '3001' })).toEqual(accepted);
  const { status, body } = await call(kit, 'POST', '/troubleTicketManagement/v2/troubleTicket', fault);
  expect([status, Object.keys(body)]).toEqual([202, ['id', 'status']]);
});

test('the client returns what its types promise, and the mirror holds the whole resource at once', async () => {
  const { client, clientFor, mirror, simulator } = withBackend({ strict: true });
  const plain = clientFor('4', { mirror: undefined });
  const receipt = await client.tickets.open(fault);
  const ticket = await plain.tickets.get(receipt.id);
  expect(receipt).toEqual({ id: ticket.id, href: ticket.href, status: ticket.status, '@type': ticket['@type'] });
  expect(await mirror.get('troubleTicket', ticket.id)).toEqual(ticket);

  await simulator.advance({ by: 'PT1M' });
  const task = await client.tickets.cancelFault(ticket.id, { description: 'Już działa' });
  expect(task).toEqual(await plain.cancelFaultTasks.get(task.id));
});

test('a notification of changed attributes has only those, and what identifies the resource', async () => {
  const { given, simulator, clientFor, mirror, posted } = withBackend({ strict: true });
  const { id, externalId } = await given.order('pending.registration');
  await simulator.advance({ by: 'P8D' });
  expect(imagesOf(posted, ORDER_CHANGE)).toEqual([
    {
      id,
      externalId,
      '@type': 'WHProductOrderV2',
      '@baseType': 'ProductOrder',
      additionalState: expect.objectContaining({ code: '4002' }),
    },
  ]);
  expect(await mirror.get('productOrder', id)).toEqual(await clientFor('4', { mirror: undefined }).orders.get(id));
});

test('the notification of a change that failed has the whole order', async () => {
  const { given, simulator, client, posted } = withBackend({ strict: true });
  const { id } = await given.order('inprogress');
  await client.orders.patch(id, { '@type': 'WHProductOrderV2', description: 'Zmiana' });
  const order = await simulator.act({ resource: 'productOrder', id, type: 'failAmendment' });
  expect(imagesOf(posted, ORDER_CHANGE)).toEqual([order]);
});
