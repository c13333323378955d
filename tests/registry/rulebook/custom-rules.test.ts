import { buildQualification, defineCustomRule, factsOf, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { call, flat, orderLine } from '../../journey.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';

const operation = 'POST productOfferingQualification';
const PATH = '/productOfferingQualificationManagement/v2/productOfferingQualification';
const body = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
const ruleThat = (check, more = {}) => defineCustomRule({ id: 'Own', operation, check, ...more });
const described = ruleThat(({ body }) => !body.description && { pointer: '/description', hint: 'Describe it.' });
const verdictBy = (rule, options = {}) =>
  validate(operation, body, { sender: '4', now: START, facts: factsOf(), customRules: [rule], ...options });

test('a rule passes, fails, or lacks a fact', () => {
  const byName = ruleThat(({ find, sender }) => !find('operators', sender).active && { hint: 'Not active.' });
  expect(verdictBy(byName)).toMatchObject({ valid: true, undecided: [] });
  expect(verdictBy(byName, { facts: {} }).undecided).toContainEqual({ rule: 'Own', needs: 'facts.operators' });
  expect(verdictBy(ruleThat(() => ({ needs: 'the CRM' }))).undecided).toEqual([{ rule: 'Own', needs: 'the CRM' }]);
  expect(verdictBy(described, { profile: 'si' }).violations).toEqual([
    {
      rule: 'Own',
      status: 422,
      code: 1,
      message: 'Custom rule Own',
      pointer: '/description',
      hint: 'Describe it.',
      assumed: false,
    },
  ]);
});

test('it has a level, which the policy and strict change', () => {
  const mild = { ...described, level: 'warn' };
  const outcome = (...given) => ((each) => [each.violations.length, each.warnings.length])(verdictBy(...given));
  expect(outcome(mild)).toEqual([0, 1]);
  expect(outcome(mild, { strict: true })).toEqual([1, 0]);
  expect(outcome(described, { policy: { rules: { Own: 'off' } } })).toEqual([0, 0]);
});

test("the kit's client does not send what breaks it, and the kit's simulator refuses that", async () => {
  const { client } = createTestKit({ customRules: [described] });
  await expect(client.qualifications.create(body)).rejects.toMatchObject({ violations: [{ rule: 'Own' }] });
  await expect(client.qualifications.create(body, { check: false })).rejects.toMatchObject({
    status: 422,
    violations: [],
    details: [{ message: 'Custom rule Own', description: '/description: Describe it.' }],
  });
  await expect(client.qualifications.create({ ...body, description: 'Test' })).resolves.toHaveProperty('id');
});

test('the simulator loads the facts that it asks for, and warns if it cannot', async () => {
  const customRules = [
    defineCustomRule({
      id: 'NoVisitAt8',
      operation: 'POST productOrder',
      level: 'warn',
      check: ({ body, find }) => ({
        hint: find('appointments', body.orderItem[0].appointment.id).validFor.startDateTime,
      }),
    }),
    ruleThat(() => ({ needs: 'the CRM' })),
  ];
  const kit = createTestKit({ customRules });
  await orderLine(kit);
  expect(await kit.simulator.warnings()).toMatchObject([
    { rule: 'Own', hint: expect.stringContaining('undecided: it needs the CRM') },
    { rule: 'NoVisitAt8', hint: '2026-12-28T08:00:00+01:00' },
  ]);
});

test.each([
  ['throws', ({ body }) => body.missing.field, /^The custom rule Own threw: Cannot read/],
  ['returns true', () => true, /^The custom rule Own returned true\./],
  ['is async', () => Promise.reject(new Error('late')), /^The custom rule Own returned a promise\./],
  [
    'asks for an unknown list',
    ({ find }) => find('order', '1'),
    /^The custom rule Own threw: There is no list "order"/,
  ],
])('a rule that %s is named in the error', async (_, check, message) => {
  expect(() => verdictBy(ruleThat(check))).toThrow(message);
  const kit = createTestKit({ customRules: [ruleThat(check)] });
  await expect(kit.client.qualifications.create(body)).rejects.toThrow(message);
  expect(await call(kit, 'POST', PATH, body)).toMatchObject({
    status: 500,
    body: { details: [{ description: expect.stringMatching(message) }] },
  });
});

test.each([
  [{ id: 'NWF1011' }, 'NWF1011 is the id of a built-in rule'],
  [{ id: '' }, 'Expected an id'],
  [{ operation: 'POST productOrdr' }, 'Did you mean "POST productOrder"?'],
  [{ level: 'off' }, 'The level of Own is "warn" or "error"'],
  [{ check: undefined }, 'Own needs a function named check'],
])('a rule with %j is refused', (change, reason) => {
  expect(() => verdictBy({ ...described, ...change })).toThrow(reason);
  expect(() => createTestKit({ customRules: [{ ...described, ...change }] })).toThrow(reason);
});

const moduleWith = (check) =>
  saved(`export default [{ id: 'Own', operation: '${operation}', check: ${check} }];`, 'rules.mjs');

test.each([
  ['a rule that fails', () => moduleWith("() => ({ hint: 'No.' })"), 1, /refused with 422\/1 by Own/],
  ['a rule that throws', () => moduleWith('() => nothing'), 2, /The custom rule Own threw: nothing is not defined/],
  ['no list', () => saved('export const rules = [];', 'rules.mjs'), 2, /must export a list of rules/],
  ['an invalid rule', () => moduleWith('1'), 2, /rules\.mjs: Invalid customRules:\n {2}\/0: Own needs a function/],
  ['a module that throws', () => saved("throw new Error('broken');", 'rules.mjs'), 2, /Cannot load .*broken/],
  ['no file', () => `${saved('')}.mjs`, 2, /there is no such file/],
])('mwdk validate --rules with %s', async (_, module, exitCode, printed) => {
  const { code, out, err } = await mwdk('validate', saved(body), '--rules', module());
  expect([code, out + err]).toEqual([exitCode, expect.stringMatching(printed)]);
});

test('mwdk serve takes rules, their levels, strict and a seed, and prints each kind of warning once', async () => {
  const files = ['--rules', moduleWith("() => ({ hint: 'No.' })"), '--policy', saved({ rules: { Own: 'warn' } })];
  const server = await serve(['--now', START, '--strict', '--seed', '7', ...files]);
  const { id } = await server.client.qualifications.create(body);
  expect(id).toBe((await createTestKit({ seed: 7 }).client.qualifications.create(body)).id);
  expect(id).not.toBe((await createTestKit().client.qualifications.create(body)).id);

  const { request } = await orderLine(server);
  expect(Object.keys(await server.client.orders.create({ ...request, externalId: 'B' }))).toEqual(['id', 'state']);
  expect(await server.control('GET', '/warnings')).toMatchObject([{ rule: 'Own', count: 2 }]);
  expect((await server.stop('SIGTERM')).err).toBe(`warning Own in operator 4's ${operation}: No.\n`);
});
