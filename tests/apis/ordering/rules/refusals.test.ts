// The simulator refuses what `validate` refuses, in the service's words, and stores nothing.
import { ref } from '@mwdk/core/src/apis/ordering/rules/orders.fixtures.ts';
import { validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { beforeEach, expect, test } from 'vitest';
import { bookVisit, call, flat, orderLine } from '../../../journey.fixtures.ts';
import { ORDERS } from '../orders.fixtures.ts';

let kit, placed, path;
beforeEach(async () => {
  kit = createTestKit();
  placed = await orderLine(kit, { place: flat(1, 129) });
  path = `${ORDERS}/${placed.id}`;
  await kit.simulator.advance({ by: 'PT1M' });
});

const messagesOf = ({ body }) => body.details.map(({ message }) => message);

test('an order gets one detail for each distinct message, as validate foretold', async () => {
  const request = structuredClone(placed.request);
  request.category = 'RETAIL';
  for (const line of request.orderItem) line.quantity = 2;
  delete request.orderItem[2].appointment;
  const facts = await kit.simulator.facts();

  const answer = await call(kit, 'POST', ORDERS, request);
  expect(answer).toMatchObject({ status: 422, body: { code: 1, reason: 'Błąd funkcjonalny' } });
  expect(messagesOf(answer)).toEqual([
    'Błędna wartość domyślna kategorii',
    'Nieprawidłowa wartość pola orderItem.quantity',
    'Brak identyfikatora umówienia dla przedmiotu zamówienia 3',
  ]);
  const { violations } = validate('POST productOrder', request, { sender: '4', facts });
  expect([...new Set(violations.map(({ message }) => message))]).toEqual(messagesOf(answer));
  expect((await kit.simulator.facts()).orders).toEqual(facts.orders);
});

const speed = (value) => ({
  orderItem: [
    {
      id: '2',
      action: 'modify',
      product: { characteristic: [{ '@type': 'ProductCharacteristic', name: 'serviceOption', value }] },
    },
  ],
});

test.each([
  ['a speed beyond the address', speed('1G/300M'), 422, 'Opcja prędkości jest niedostępna dla wskazanego adresu'],
  [
    'the state alone',
    { state: 'inprogress' },
    422,
    'W żądaniu nie została przesłana żadna pozycja do utworzenia/modyfikacji',
  ],
  ['a cancellation', { state: 'cancelled' }, 422, 'Błąd funkcjonalny'],
  [
    'an unknown document',
    { documents: [ref('Document', '1')] },
    422,
    'Wskazano instancje dokumentu, która nie istnieje w ewidencji (1)',
  ],
  ['a fixed field', { orderDate: '2020-01-01T00:00:00Z' }, 400, 'Nieprawidłowa wartość pola zasobu: /orderDate'],
])('a patch with %s is refused, and changes nothing', async (_name, patch, status, message) => {
  const { etag } = await call(kit, 'GET', path);
  const answer = await call(kit, 'PATCH', path, { description: 'Opis', ...patch }, { 'If-Match': etag });
  expect([answer.status, answer.body.message]).toEqual([status, message]);
  expect((await call(kit, 'GET', path)).etag).toBe(etag);
});

test('a patch may send fixed fields as they are', async () => {
  const { etag, body } = await call(kit, 'GET', path, undefined, { Accept: 'application/hal+json' });
  const { state, orderItem, ...rest } = body;
  const answer = await call(kit, 'PATCH', path, { ...rest, description: 'Opis' }, { 'If-Match': etag });
  expect(answer).toMatchObject({ status: 200, body: { description: 'Opis', state, orderItem } });
});

test("another operator's order cannot be cancelled", async () => {
  const task = {
    '@type': 'CancelProductOrderTask',
    cancelReasonCode: '3001',
    description: 'Rezygnacja',
    productOrder: ref('WHProductOrderV2', placed.id),
  };
  const answer = await call(kit, 'POST', '/productOrderManagement/v2/cancelProductOrderTask', task, {
    TMF_REQUEST_SENDER: '7',
  });
  expect([answer.status, ...messagesOf(answer)]).toEqual([
    422,
    'Brak wskazanego zamówienia w systemie lub zamówienie nie należy do OA lub znajduje się w niewłaściwym statusie.',
  ]);
});

test('a new line that leaves its address to the qualification is checked against that address', async () => {
  await kit.client.orders.cancel(placed.id, { reason: '3001' });
  await kit.simulator.advance({ by: 'PT1M' });
  const request = structuredClone(placed.request);
  const { id: visitId } = await bookVisit(kit, { place: flat(1, 129) });
  for (const line of request.orderItem) line.appointment.id = visitId;
  delete request.orderItem[0].product.place;
  const { id } = await kit.client.orders.create(request);
  const rival = await orderLine(kit, { place: flat(1, 129) });
  await kit.simulator.advance({ by: 'PT1M' });

  expect((await kit.client.orders.get(rival.id)).additionalState?.code).toBe('1009');
  const { etag } = await call(kit, 'GET', `${ORDERS}/${id}`);
  const answer = await call(kit, 'PATCH', `${ORDERS}/${id}`, speed('1G/300M'), { 'If-Match': etag });
  expect(answer.body.message).toBe('Opcja prędkości jest niedostępna dla wskazanego adresu');
});
