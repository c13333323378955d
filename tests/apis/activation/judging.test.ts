// The simulator as the judge of an activator that is written by hand.
import { edit } from '@mwdk/core/src/base/rulebook/rule-case.fixtures.ts';
import { describe, expect, test, vi } from 'vitest';
import { bothEnds, calling, result } from '../../activator/activator.fixtures.ts';
import { call } from '../../journey.fixtures.ts';
import { bitstream, cpe, ont, verified } from '../ordering/orders.fixtures.ts';

const ACK = {
  id: 'O-1',
  state: 'acknowledged',
  orderItem: [{ id: '1', state: 'acknowledged', service: { id: 'SERVICE-1' } }],
};
const REJECTION = {
  state: 'rejected',
  orderItem: [{ id: '1', state: 'rejected' }],
  errorRepresentation: { code: '99', reason: 'No' },
};
const answering =
  (changes = {}, status = 202, body = ACK) =>
  () =>
    Response.json(edit(body, changes), { status });

function success({ externalId, orderItem: [{ id, serviceSpecification, service }] }, changes = {}) {
  const orderItem = [
    { id, state: 'completed', serviceSpecification, service: { id: 'SERVICE-1', externalId: service.externalId } },
  ];
  return result(externalId, edit({ state: 'completed', orderItem }, changes));
}

const install = (kit) => verified('newLine', { products: [bitstream(), ont, cpe] }, kit);
const briefly = (found = []) => found.map(({ rule, pointer }) => `${rule} ${pointer}`.trim());

/** Installs a CPE. The result is posted after the answer, or before it if it `overtakes`. */
async function outcomeOf({ answer = answering(), changes = {}, overtakes = false, strict = false }) {
  const report = async (request) =>
    (await call(kit, 'POST', '/notification', success(request, changes), { TMF_REQUEST_SENDER: undefined })).status;
  const statuses = [];
  const kit = await calling(
    async (request) => {
      if (overtakes) statuses.push(await report(request));
      return answer();
    },
    { strict, times: { resultPatienceMs: overtakes ? 30_000 : 20 } },
  );
  const order = await install(kit);
  await order.act('complete');
  if (!overtakes) statuses.push(await report(kit.posts[0].body));
  expect(statuses).toEqual([201]);
  const [{ state, violations }] = await kit.simulator.activations();
  const { state: orderState, additionalState } = await order.read();
  expect(additionalState?.code ?? orderState).toBe(state === 'completed' ? 'completed' : '2009');
  const warnings = await kit.simulator.warnings();
  for (const { operator } of warnings) expect(operator).toBe('4');
  return { state, violations: briefly(violations), warnings: briefly(warnings) };
}

const RESULT = '/event/serviceOrder';

test('a full 202 and a full result satisfy a strict simulator', async () =>
  expect(await outcomeOf({ strict: true })).toEqual({ state: 'completed', violations: [], warnings: [] }));

test('so does createActivator', async () => {
  const kit = await bothEnds(undefined, { strict: true });
  expect((await (await install(kit)).act('complete')).state).toBe('completed');
});

describe('a contradiction fails the activation', () => {
  test.each([
    ['/state', 'rejected'],
    ['/orderItem/0/state', 'failed'],
    ['/externalId', 'another'],
  ])('a 202 with %s: %s', async (pointer, value) =>
    expect(await outcomeOf({ answer: answering({ [pointer]: value }) })).toEqual({
      state: 'failed',
      violations: [`AcknowledgementAgrees ${pointer}`],
      warnings: [],
    }),
  );

  test('a 202 that says rejected, and is malformed besides', async () =>
    expect(await outcomeOf({ answer: answering({ '/state': 'rejected', '/errorRepresentation': 'No' }) })).toEqual({
      state: 'failed',
      violations: ['AcknowledgementAgrees /state'],
      warnings: ['AcknowledgementComplete /errorRepresentation'],
    }));

  test.each([
    ['/orderItem/0/state', 'failed', 'ResultIsConsistent'],
    ['/id', 'O-2', 'ResultMatchesOrder'],
    ['/orderItem/0/id', '2', 'ResultMatchesOrder'],
    ['/orderItem/0/serviceSpecification/id', 'CFS_Other', 'ResultMatchesOrder'],
    ['/orderItem/0/service/externalId', 'another', 'ResultMatchesOrder'],
  ])('a result with %s: %s', async (pointer, value, rule) =>
    expect(await outcomeOf({ changes: { [pointer]: value } })).toEqual({
      state: 'failed',
      violations: [`${rule} ${RESULT}${pointer}`],
      warnings: [],
    }),
  );
});

test.each([
  ['a 202 that says rejected', { answer: answering({ '/state': 'rejected' }) }, 'failed'],
  ['a 202 with another id', { answer: answering({ '/id': 'O-2' }) }, 'failed'],
  ['a 400', { answer: answering({}, 400, REJECTION) }, 'rejected'],
  ['a 500', { answer: answering({}, 500) }, 'completed'],
])('a success that overtakes %s', async (_, options, state) =>
  expect(await outcomeOf({ ...options, overtakes: true })).toMatchObject({ state, warnings: [] }),
);

describe.each([
  [
    'an empty 200',
    { answer: () => new Response(null, { status: 200 }) },
    ['AcknowledgementComplete /id', 'AcknowledgementComplete /orderItem', 'AcknowledgementComplete'],
  ],
  ['a 202 with no id', { answer: answering({ '/id': undefined }) }, ['AcknowledgementComplete /id']],
  [
    'a 202 with no service id',
    { answer: answering({ '/orderItem/0/service': undefined }) },
    ['AcknowledgementComplete /orderItem/0/service/id'],
  ],
  ['a result with no items', { changes: { '/orderItem': undefined } }, [`ResultComplete ${RESULT}/orderItem`]],
  [
    'a result with another service id',
    { changes: { '/orderItem/0/service/id': 'SERVICE-2' } },
    [`ServiceIdKept ${RESULT}/orderItem/0/service/id`],
  ],
])('%s', (_, options, found) => {
  test('is a warning', async () =>
    expect(await outcomeOf(options)).toEqual({ state: 'completed', violations: [], warnings: found }));

  test('fails when strict', async () => {
    const { state, violations } = await outcomeOf({ ...options, strict: true });
    expect([state, [...new Set(violations)]]).toEqual(['failed', found]);
  });
});

test('a success counts if the deadline comes before the answer', async () => {
  let answer;
  const kit = await calling(() => new Promise((resolve) => (answer = resolve)));
  const acts = [(await install(kit)).act('complete')];
  await vi.waitFor(() => expect(kit.posts).toHaveLength(1), 20_000);
  const [{ body: request }] = kit.posts;
  const state = async () => (await kit.simulator.activations())[0].state;
  await call(kit, 'POST', '/notification', success(request));
  expect(await state()).toBe('requested');
  acts.push(kit.simulator.act({ resource: 'serviceOrder', id: request.externalId, type: 'expire' }));
  await vi.waitFor(async () => expect(await state()).not.toBe('requested'), 20_000);
  answer(answering()());
  await Promise.all(acts);
  expect(await state()).toBe('completed');
});

test('a 400 has to reject each item, and to say why', async () => {
  const answer = answering({ '/orderItem/0/state': 'acknowledged', '/errorRepresentation': undefined }, 400, REJECTION);
  expect(await outcomeOf({ answer })).toMatchObject({
    state: 'rejected',
    warnings: ['RejectionComplete /errorRepresentation', 'RejectionComplete /orderItem/0/state'],
  });
});

test('only a post that has failed can be repeated', async () => {
  const answers = [];
  const repeat = (id) => call(kit, 'POST', '/_sim/events', { resource: 'serviceOrder', id, type: 'repeat' });
  const kit = await calling(
    async ({ externalId }) => {
      if (kit.posts.length > 1) return answering()();
      // The post is still running.
      answers.push(await repeat(externalId));
      return new Response(null, { status: 503 });
    },
    { times: { resultPatienceMs: 20 } },
  );
  await (await install(kit)).act('complete');
  const [{ id }] = await kit.simulator.activations();
  answers.push(await repeat(id), await repeat(id));
  expect([answers.map(({ status }) => status), kit.posts.length]).toEqual([[409, 200, 409], 2]);
  expect(JSON.stringify(answers[0].body)).toContain('Only a post that has failed can be repeated.');
});
