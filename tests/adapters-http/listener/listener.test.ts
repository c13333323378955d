import { machines } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { expect, test, vi } from 'vitest';
import { at, backend, notification, orderChange, orderState } from '../../mirror/backend.fixtures.ts';

const STATE = 'ProductOrderStateChangeNotification';
const ATTRIBUTE = 'ProductOrderAttributeValueChangeNotification';

// prettier-ignore
test.each([
  ['ProductCreationNotification', '', 'product', 'product', { status: 'active' }],
  ['ProductRemoveNotification', '', 'product', 'product', { status: 'terminated' }],
  ['ProductAttributeValueChangeNotification', '', 'product', 'product', {}],
  ['AppointmentCreationNotification', '', 'appointment', 'appointment', { status: 'confirmed' }],
  ['AppointmentAttributeValueChangeNotification', '', 'appointment', 'appointment', {}],
  [` ${STATE} `, STATE, 'whProductOrderv2', 'productOrder', { state: 'inProgress' }, { state: 'inprogress' }],
  ['OrderStateChangeNotification', STATE, 'whProductOrderV2', 'productOrder', { '@type': ' WHProductOrderV2' }, { '@type': 'WHProductOrderV2' }],
  ['productOrderStateChangeNotification', STATE, 'whProductOrderV2', 'productOrder', { novelty: [1] }],
  ['ProductOrderChangeNotification', STATE, 'whProductOrderV2', 'productOrder', { state: 'cancelled' }],
  ['ProductOrderAttributeValueChangeNotifcation', ATTRIBUTE, 'whProductOrderV2', 'productOrder', { orderItem: { id: '2' } }, { orderItem: [{ id: '2' }] }],
  ['AttributeValueChangeNotification', ATTRIBUTE, 'whProductOrderV2', 'productOrder', {}],
  ['ProductOrderInformationRequiredNotification', '', 'whProductOrderV2', 'productOrder', { state: 'pending' }],
  ['CancelProductOrderTaskStateChangeNotification', '', 'cancelProductOrderTask', 'cancelProductOrderTask', { state: 'done' }],
  ['TroubleTicketStatusChangeNotification', '', 'faultTicket', 'troubleTicket', { ticketType: 'finacialComplaint' }, { ticketType: 'financialComplaint' }],
  ['TroubleTicketChangeNotification', '', 'troubleTicket', 'troubleTicket', { ticketRelationship: { id: '9' } }, { ticketRelationship: [{ id: '9' }] }],
  ['TroubleTicketResolvedNotification', '', 'troubleTicket', 'troubleTicket', { resolutionDate: '2027-07-01T08:00' }, { resolutionDate: '2027-07-01T08:00:00+02:00' }],
  ['TroubleTicketInformationRequiredNotification', '', 'troubleTicket', 'troubleTicket', { status: 'pending' }],
  ['CancelFaultTicketStateChangeNotification', 'CancelFaultTicketTaskStateChangeNotification', 'cancelFaultTicketTask ', 'cancelFaultTicketTask', { note: 'text' }],
  ['CancelTechnicalAssistTicketStatusChangeNotification', 'CancelAssistTicketTaskStateChangeNotification', 'cancelAssistTicketTask', 'cancelAssistTicketTask', {}],
  ['ServiceTestChangeStateNotification', '', 'serviceTest', 'serviceTest', { state: 'failed' }],
  ['DocumentCreationNotification', '', 'document', 'document', {}],
  ['DocumentStateChangeNotification', '', 'document', 'document', { lifecyleState: 'inProgress' }, { lifecycleState: 'inprogress' }],
  ['DocumentAttributeValueChangeNotification', '', 'document', 'document', {}],
  ['DocumentRemoveNotification', '', 'document', 'document', { lifecycleState: 'deleted' }],
  ['UpdateTableStateChangeNotification', 'UpdateTableTaskStateChangeNotification', 'updateTableTask', 'updateTableTask', {}],
])('%s is read (%#)', async (sent, ours, key, kind, image, read = image) => {
  const [type, handler] = [ours || sent, vi.fn()];
  const { post, mirror, problems } = backend({ on: { [type]: handler } });
  expect((await post(notification(sent, { [key]: { id: '1', ...image } }))).status).toBe(200);
  expect(problems).toEqual([]);
  expect(await mirror.get(kind, '1')).toEqual({ id: '1', ...read });
  expect(handler.mock.calls).toMatchObject([[{ type, kind, id: '1', resource: read, late: false }]]);
});

test('a stray space in a key is ignored in the envelope too', async () => {
  const { post, mirror, problems } = backend();
  const { event, ...envelope } = orderState('inprogress');
  expect([(await post({ ...envelope, 'event ': event })).status, problems]).toEqual([200, []]);
  expect(await mirror.get('productOrder', '1')).toEqual({ id: '1', state: 'inprogress' });
});

test('every notification that a machine sends can have a handler', () => {
  const sent = new Set(
    JSON.stringify(Object.values(machines).map(({ config }) => config)).match(/\w+Notification(?=")/g),
  );
  sent.delete('ServiceOrderStateChangeNotification');
  // TM Forum's own belong to another profile.
  for (const type of sent) if (type.startsWith('appointment')) sent.delete(type);
  expect(sent.size).toBeGreaterThan(15);
  expect(() => backend({ on: Object.fromEntries([...sent].map((type) => [type, () => 0])) })).not.toThrow();
  expect(() => backend({ on: { OrderDone: () => 0 } })).toThrow('no event type "OrderDone"');
});

test('a work order goes by its externalId, and its status is replaced whole', async () => {
  const { post, mirror } = backend();
  const told = (status, minute) =>
    notification('WorkOrderStatusChangeNotification', { workOrder: { externalId: 'A/1', status } }, minute);
  await post(told({ status: 'Technik próbuje się z Tobą skontaktować', substatus: 'x' }, 1));
  await post(told({ status: 'Prace zakończone' }, 2));
  expect(await mirror.get('workOrder', 'A/1')).toEqual({ externalId: 'A/1', status: { status: 'Prace zakończone' } });
});

test('order lines merge by id, null removes, and a late change undoes nothing', async () => {
  const { post, mirror } = backend();
  await post(
    orderState('inprogress', 1, {
      description: 'a',
      category: 'WH',
      orderItem: [{ id: 1, action: 'add' }, { id: '2' }],
    }),
  );
  await post(
    orderChange({ description: 'c', category: null, orderItem: [{ id: '1', state: 'cancelled' }, { id: '3' }] }, 3),
  );
  await post(orderChange({ description: 'b', externalId: 'late' }, 2));
  const orderItem = [{ id: '1', action: 'add', state: 'cancelled' }, { id: '2' }, { id: '3' }];
  expect(await mirror.get('productOrder', '1')).toEqual({
    id: '1',
    state: 'inprogress',
    description: 'c',
    externalId: 'late',
    orderItem,
  });
});

test('a long run of changes loses no early field', async () => {
  const { post, mirror } = backend();
  for (let minute = 0; minute < 60; minute++) await post(orderChange({ [`field${minute}`]: minute }, minute));
  expect(Object.keys(await mirror.get('productOrder', '1'))).toHaveLength(61);
});

test('of two events of one instant, the machine says which is the later', async () => {
  const late = [];
  const { post, mirror, problems } = backend({
    on: { [STATE]: (event) => late.push([event.late, event.resource.state]) },
  });
  for (const state of ['completed', 'inprogress']) await post(orderState(state));
  expect(late).toEqual([
    [false, 'completed'],
    [true, 'completed'],
  ]);
  expect([await mirror.list('productOrder', { status: 'completed' }), problems]).toEqual([
    [{ id: '1', state: 'completed' }],
    [],
  ]);
});

test('repeats are dropped, even when they come at once; another event with the same id is kept aside', async () => {
  const handler = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 5)));
  const { post, mirror, problems } = backend({ on: { [STATE]: handler } });
  const event = orderState('inprogress');
  const answers = [...(await Promise.all([post(event), post(event)])), await post(event)];
  expect([answers.map(({ status }) => status), handler.mock.calls.length, problems]).toEqual([[200, 200, 200], 1, []]);
  await post({ ...orderState('completed', 1), eventId: event.eventId });
  expect(problems).toMatchObject([{ type: 'reusedEventId' }]);
  expect([(await mirror.get('productOrder', '1')).state, (await mirror.events()).length]).toEqual(['inprogress', 2]);
  expect([await mirror.forgetEvents(at(0)), (await mirror.events()).length]).toEqual([1, 1]);
});

test.each([
  ['completed', 'inprogress', ['forbiddenTransition']],
  ['inprogress', 'unheard-of', ['forbiddenTransition']],
  ['acknowledged', 'failed', ['skippedTransition']],
  // The operator's resumption lies between, and brings no notification.
  ['pending', 'failed', []],
])('from %s to %s the mirror follows, and reports %j', async (from, to, types) => {
  const { post, mirror, problems } = backend();
  await post(orderState(from, 1));
  expect((await post(orderState(to, 2))).status).toBe(200);
  expect((await mirror.get('productOrder', '1')).state).toBe(to);
  expect(problems.map(({ type }) => type)).toEqual(types);
  expect((await mirror.events({ only: 'problems' })).map(({ problem }) => problem.type)).toEqual(types);
});

test('an unknown type and an event about nothing are kept and reported; href and resourcePath give an id', async () => {
  const { post, mirror, problems } = backend();
  const strange = [
    notification('constructor', { thing: 1 }),
    notification(STATE, { whProductOrderV2: { state: 'pending' } }),
  ];
  for (const event of strange) expect((await post(event)).status).toBe(200);
  expect(problems.map(({ type }) => type)).toEqual(['unknownEventType', 'unidentifiedResource']);
  expect((await mirror.events()).map((event) => event.notification)).toEqual(strange);
  await post(notification(STATE, { whProductOrderV2: { href: 'https://service.test/productOrder/5' } }));
  await post(
    notification('TroubleTicketInformationRequiredNotification', { troubleTicket: { status: 'pending' } }, 0, {
      resourcePath: 'TroubleTicketManagement/v2/TroubleTicket/6',
    }),
  );
  expect([await mirror.get('productOrder', '5'), await mirror.get('troubleTicket', '6')]).toMatchObject([
    { id: '5' },
    { id: '6' },
  ]);
});

test.each([
  ['', 400, 21],
  ['{"eventId":', 400, 22],
  ['[]', 400, 22],
  [`{"event":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, 22],
  [{ ...orderState('pending'), eventId: undefined }, 400, 23],
  [{ ...orderState('pending'), eventTime: '2027-02-30T10:00:00Z' }, 400, 24],
  [{ ...orderState('pending'), event: 'order' }, 400, 24],
  [' '.repeat(5_000_000), 413, -1],
])('bad input %# is refused, and nothing is stored', async (body, status, code) => {
  const { post, mirror, problems } = backend();
  const response = await post(body);
  expect([response.status, (await response.json()).code, await mirror.events()]).toEqual([status, code, []]);
  expect(problems).toMatchObject([{ type: 'refused' }]);
});

test('only `true` from the hook lets a request in', async () => {
  const { post, mirror } = backend({ authorize: async ({ headers }) => JSON.parse(headers.get('verdict')) });
  const statuses = [];
  for (const verdict of ['false', '"yes"', 'throws'])
    statuses.push((await post(orderState('pending'), { verdict })).status);
  expect([statuses, await mirror.events()]).toEqual([[401, 401, 500], []]);
  expect((await post(orderState('pending'), { verdict: 'true' })).status).toBe(200);
});

test('an event that could not be stored gets no 200 and no handler', async () => {
  const handler = vi.fn();
  const store = { ...createMemoryStore(), transact: () => Promise.reject(new Error('disk full')) };
  const { post, problems } = backend({ store, on: { [STATE]: handler } });
  expect([(await post(orderState('pending'))).status, handler.mock.calls]).toEqual([500, []]);
  expect(problems).toMatchObject([{ type: 'notStored', error: { message: 'disk full' } }]);
});

test('a handler that throws loses nothing: it runs again, and is told if its event is stale by then', async () => {
  const seen = [];
  let failing = true;
  const handler = ({ notification, late }) => {
    if (failing && notification.eventTime === at(1)) throw new Error('billing is down');
    seen.push([notification.eventTime, late]);
  };
  const { post, mirror, listener, problems } = backend({ on: { [STATE]: handler } });
  expect((await post(orderState('inprogress', 1))).status).toBe(200);
  await post(orderState('completed', 2));
  expect(problems).toMatchObject([{ type: 'handlerFailed', error: { message: 'billing is down' } }]);
  expect(await listener.retry()).toEqual({ handled: 0, failed: 1 });
  expect(await mirror.forgetEvents(at(9))).toBe(1);
  failing = false;
  expect(await listener.retry()).toEqual({ handled: 1, failed: 0 });
  expect([seen, await mirror.events({ only: 'unhandled' })]).toEqual([
    [
      [at(2), false],
      [at(1), true],
    ],
    [],
  ]);
});

test('a handler whose process died is run by another, five minutes on', async () => {
  let now = 0;
  const shared = { store: createMemoryStore(), clock: { now: () => now } };
  await new Promise(
    (started) =>
      void backend({ ...shared, on: { [STATE]: () => new Promise(() => started(0)) } }).post(orderState('pending')),
  );
  const { listener } = backend({ ...shared, on: { [STATE]: () => 0 } });
  expect((await listener.retry()).handled).toBe(0);
  now = 300_000;
  expect((await listener.retry()).handled).toBe(1);
});

test('the inspector sees each move, and no customer data', async () => {
  const inspect = { actor: vi.fn(), event: vi.fn(), snapshot: vi.fn() };
  const { post } = backend({ inspect });
  for (const [minute, state] of ['acknowledged', 'inprogress', 'inprogress', 'completed'].entries())
    await post(orderState(state, minute, { description: 'Klient Testowy' }));
  expect(inspect.event.mock.calls.map(([id, { type }]) => `${id} ${type}`)).toEqual(
    ['xstate.init', 'verify', 'complete'].map((type) => `productOrder:1 ${type}`),
  );
  expect(JSON.stringify(inspect.snapshot.mock.calls)).not.toContain('Testowy');
});
