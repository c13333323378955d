import fc from 'fast-check';
import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test, vi } from 'vitest';
import { place, verified } from '../apis/ordering/orders.fixtures.ts';
import { bookVisit, flat, orderLine } from '../journey.fixtures.ts';
import { backend, connected } from './backend.fixtures.ts';

const rtn = (id) => ({ resource: 'productOrder', id, type: 'technicalFailure', code: '2005' });
const send = ({ post }, { body, etag }, withEtag = true) => post(body, withEtag ? { etag } : {});

test.each([false, true])(
  'through RTNs and cancellation, the mirror equals what GET gives (strict %s)',
  async (strict) => {
    const plans = new Map();
    const lateQuestions = [];
    const kit = await connected({
      strict,
      on: {
        // It answers the announcement, so the question that follows it is stale when it comes.
        async ProductOrderStateChangeNotification({ id, resource }) {
          const { plan, place } = plans.get(id);
          if (resource.state !== 'pending') return;
          if (plan === 'abandon') await kit.client.orders.abandon(id);
          if (plan !== 'resume') return;
          await kit.client.orders.resume(id, {
            appointmentId: (await bookVisit(kit, { place, orderId: id, from: '2026-12-28' })).id,
          });
        },
        ProductOrderInformationRequiredNotification: ({ id, late }) => lateQuestions.push([plans.get(id).plan, late]),
      },
    });
    for (const [index, plan] of ['complete', 'resume', 'abandon', 'cancel', 'expire'].entries()) {
      const place = flat(index + 1);
      plans.set((await orderLine(kit, { place })).id, { plan, place });
    }
    async function states() {
      const served = await Promise.all([...plans.keys()].map((id) => kit.plain.client.orders.get(id)));
      expect(await kit.mirror.list('productOrder')).toEqual(served);
      return served.map(({ state }) => state);
    }
    expect(await states()).toEqual(Array(5).fill('acknowledged'));
    await kit.simulator.advance({ by: 'PT1M' });
    for (const [id, { plan }] of plans) {
      if (plan === 'cancel') await kit.client.orders.cancel(id, { reason: '3001' });
      else if (plan !== 'complete') await kit.simulator.act(rtn(id));
    }
    expect(await states()).toEqual(['inprogress', 'inprogress', 'cancelled', 'inprogress', 'pending']);
    expect(lateQuestions).toEqual([
      ['resume', true],
      ['abandon', true],
      ['expire', false],
    ]);

    // Ten working days after Tuesday 22 December, with Christmas, New Year and Epiphany between.
    expect(await kit.mirror.awaiting()).toEqual([
      {
        kind: 'productOrder',
        id: [...plans.keys()][4],
        state: 'pending.rtn',
        choices: expect.arrayContaining(['resume', 'abandon']),
        fieldPath: 'accept=code',
        since: '2026-12-22T09:01:00+01:00',
        deadline: { event: 'expire', at: '2027-01-12T00:00:00+01:00' },
      },
    ]);
    await kit.simulator.advance({ by: 'P30D' });
    expect(await states()).toEqual(['completed', 'completed', 'cancelled', 'cancelled', 'cancelled']);
    const products = await kit.mirror.list('product');
    expect(products).toHaveLength(6);
    for (const product of products) expect(product).toEqual(await kit.plain.client.products.get(product.id));
    expect(await kit.mirror.list('cancelProductOrderTask')).toMatchObject([{ state: 'done' }]);
    expect([await kit.mirror.awaiting(), kit.problems]).toEqual([[], []]);
  },
);

test('in whatever order the notifications come, and however often, the mirror ends right', async () => {
  const order = await verified('newLine');
  for (let round = 0; round < 2; round++) {
    await order.act('technicalFailure', { code: '2005' });
    await order.client.orders.resume(order.id, { appointmentId: (await order.rebook()).id });
    await order.wait('PT1H');
  }
  await order.wait('P20D');
  const sent = (await order.simulator.notifications('4')).filter(({ resource }) => resource === 'productOrder');
  const served = await order.read();
  expect([served.state, served.additionalState]).toEqual(['completed', undefined]);
  const shuffles = fc.shuffledSubarray([...sent, ...sent], { minLength: 2 * sent.length });
  await fc.assert(
    fc.asyncProperty(shuffles, fc.boolean(), async (shuffled, withEtag) => {
      const operator = backend();
      for (const each of shuffled) await send(operator, each, withEtag);
      expect(await operator.mirror.get('productOrder', order.id)).toEqual(served);
      expect(operator.problems.filter(({ type }) => type !== 'skippedTransition')).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([['PT0S'], ['PT1H']])('notifications that lag behind a resumption %s later do not undo it', async (by) => {
  const order = await place('newLine', {}, createTestKit({ manual: true }));
  const operator = backend();
  await order.act('verify');
  await order.act('technicalFailure', { code: '2005' });
  await order.wait(by);
  const client = order.clientFor('4', { mirror: operator.mirror });
  const resumed = await client.orders.resume(order.id, { appointmentId: (await order.rebook()).id });
  for (const each of await order.latest()) await send(operator, each, false);
  expect(await operator.mirror.get('productOrder', order.id)).toEqual(resumed);

  await order.act('technicalFailure', { code: '2005' });
  for (const each of await order.latest()) await send(operator, each, false);
  expect(await operator.mirror.get('productOrder', order.id)).toMatchObject({ state: 'pending' });
});

test('an answer that a notification overtook does not undo it', async () => {
  const kit = await connected({ manual: true });
  let meanwhile;
  const fetch = async (url, init) => {
    const response = await kit.fetch(url, init);
    if (url.includes('/productOrder')) await meanwhile(await response.clone().json());
    return response;
  };
  const client = kit.clientFor('4', { fetch });
  meanwhile = ({ id }) => kit.simulator.act({ resource: 'productOrder', id, type: 'verify' });
  const { id } = await orderLine({ ...kit, clientFor: () => client });
  expect((await kit.mirror.get('productOrder', id)).state).toBe('inprogress');
  meanwhile = () => kit.simulator.act(rtn(id));
  expect((await client.orders.get(id)).state).toBe('inprogress');
  expect((await kit.mirror.get('productOrder', id)).state).toBe('pending');

  const appointmentId = (await bookVisit(kit)).id;
  meanwhile = ({ state }) => state === 'inprogress' && kit.simulator.act(rtn(id));
  await client.orders.resume(id, { appointmentId });
  expect(await kit.mirror.get('productOrder', id)).toEqual(await kit.plain.client.orders.get(id));
  expect((await kit.mirror.awaiting()).map(({ state }) => state)).toEqual(['pending.rtn']);
});

test("a donor's mirror holds the donor's view, and no decision", async () => {
  const kit = await connected();
  const order = await verified('migration', {}, kit);
  const { mirror, problems } = kit.backends[7];
  const agrees = async () =>
    expect(await mirror.get('productOrder', order.id)).toEqual(await kit.plain.clientFor('7').orders.get(order.id));
  await order.act('technicalFailure', { code: '2005' });
  await agrees();
  expect([(await kit.mirror.awaiting()).length, await mirror.awaiting()]).toEqual([1, []]);
  await kit.client.orders.resume(order.id, { appointmentId: (await order.rebook()).id });
  await order.wait('P20D');
  await agrees();
  expect([(await mirror.get('productOrder', order.id)).state, problems]).toEqual(['completed', []]);
});

test("a 412 body goes into the mirror, a notification's ETag spares a 412, and a visit can move back", async () => {
  const kit = await connected();
  const { id, validFor: first } = await bookVisit(kit);
  const slot = (hour) => ({
    startDateTime: `2026-12-29T${hour}:00:00+01:00`,
    endDateTime: `2026-12-29T${hour + 2}:00:00+01:00`,
  });
  const held = async () => (await kit.mirror.get('appointment', id)).validFor;
  await kit.plain.client.appointments.move(id, slot(10));
  await expect(kit.client.appointments.cancel(id)).rejects.toMatchObject({ status: 412 });
  expect(await held()).toMatchObject(slot(10));
  await kit.client.appointments.move(id, first);
  expect(await held()).toEqual(first);
  await kit.simulator.act({ resource: 'appointment', id, type: 'replan', code: '1', validFor: slot(12) });
  expect(await held()).toMatchObject(slot(12));
  expect((await kit.client.appointments.cancel(id)).status).toBe('cancelled');
});

test('a wait that only a read has shown has no deadline made up for it', async () => {
  const order = await verified('newLine');
  await order.act('technicalFailure', { code: '2005' });
  const { mirror } = backend();
  await order.clientFor('4', { mirror }).orders.get(order.id);
  expect(await mirror.awaiting()).toMatchObject([{ id: order.id, since: undefined, deadline: undefined }]);
});

test("a mirror's failure does not make a booking look refused", async () => {
  const store = { ...createMemoryStore(), transact: () => Promise.reject(new Error('disk full')) };
  const options = { mirror: createMirror({ store, operator: '4' }), onMirrorError: vi.fn() };
  const kit = createTestKit();
  expect((await bookVisit({ ...kit, clientFor: () => kit.clientFor('4', options) })).status).toBe('confirmed');
  expect(options.onMirrorError.mock.calls).toMatchObject([[{ message: 'disk full' }]]);
});
