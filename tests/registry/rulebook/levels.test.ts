// Warnings, `strict` and `policy.rules`, in each place where rules run.
import { buildBooking, buildQualification, factsOf, validate } from 'mwdk';
import { createClient } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { mwdk, saved } from '../../cli/command.fixtures.ts';
import { withPage } from '../../inspector/page.fixtures.ts';
import { flat, linksOf, orderLine, slotAt } from '../../journey.fixtures.ts';

const now = '2026-12-22T09:00:00+01:00';
const bookingOn = (day, place = flat()) => buildBooking({ operator: '4', place, slot: slotAt(day) });
// No search has offered either slot, and 6 January is a holiday.
const [unoffered, onHoliday] = [bookingOn('2026-12-28'), bookingOn('2027-01-06')];
const [WARNING, ERROR] = ['AppointmentSlotOffered', 'AppointmentWorkingDay'];
const facts = { ...factsOf(), appointments: [], orders: [], slotSearches: [] };
const idsOf = (findings) => findings.map(({ rule }) => rule);
const setting = (rules) => ({ policy: { rules } });

function judged(body, options) {
  const { valid, violations, warnings } = validate('POST appointment', body, { now, sender: '4', facts, ...options });
  return { valid, violations: idsOf(violations), warnings: idsOf(warnings) };
}

async function sent(body, options) {
  const { simulator } = createTestKit(options);
  const { status, violations = [] } = await simulator.handle({ operation: 'POST appointment', sender: '4', body });
  return { valid: status === 201, violations: idsOf(violations), warnings: idsOf(await simulator.warnings()) };
}

test.each([
  ['a warning', unoffered, {}, [], [WARNING]],
  ['a warning under strict', unoffered, { strict: true }, [WARNING], []],
  ['a warning set to error', unoffered, setting({ [WARNING]: 'error' }), [WARNING], []],
  ['a warning that is off, under strict', unoffered, { strict: true, ...setting({ [WARNING]: 'off' }) }, [], []],
  [
    'a warning set to warn, under strict',
    unoffered,
    { strict: true, ...setting({ [WARNING]: 'warn' }) },
    [],
    [WARNING],
  ],
  ['an error', onHoliday, setting({ [WARNING]: 'off' }), [ERROR], []],
  ['an error set to warn', onHoliday, setting({ [WARNING]: 'off', [ERROR]: 'warn' }), [], [ERROR]],
  ['an error that is off', onHoliday, setting({ [WARNING]: 'off', [ERROR]: 'off' }), [], []],
])('validate and the simulator agree on %s', async (_, body, options, violations, warnings) => {
  const expected = { valid: violations.length === 0, violations, warnings };
  expect([judged(body, options), await sent(body, options)]).toEqual([expected, expected]);
});

describe('validate', () => {
  test('marks a strict refusal as assumed', () => {
    const { violations } = validate('POST appointment', unoffered, { now, sender: '4', facts, strict: true });
    expect(violations).toMatchObject([{ status: 422, code: 120, assumed: true }]);
  });

  test('lists a warning that lacks a fact apart, unless it could refuse the request', () => {
    const options = { now, sender: '4', facts: { ...facts, slotSearches: undefined } };
    const lacking = [{ rule: WARNING, needs: 'facts.slotSearches' }];
    expect(validate('POST appointment', unoffered, options)).toMatchObject({
      undecided: [],
      undecidedWarnings: lacking,
    });
    expect(validate('POST appointment', unoffered, { ...options, strict: true }).undecided).toEqual(lacking);
  });

  test.each([false, true])('warns of an option that it does not know, with strict %s', (strict) => {
    const body = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
    expect(validate('POST productOfferingQualification', body, { nwo: now, strict })).toMatchObject({
      valid: true,
      warnings: [{ rule: 'UnknownOption', hint: expect.stringMatching(/"nwo".*Did you mean "now"\?/) }],
    });
    expect(idsOf(validate('POST appointment', {}, { nwo: now }).warnings)).toEqual(['UnknownOption']);
  });
});

test.each([
  [{ ValidateRecipientExist: 'off' }, /\/rules\/ValidateRecipientExist: .*Did you mean "ValidateRecipientExists"\?/],
  [{ 1011: 'off' }, /Did you mean "NWF1011"\?/],
  [{ constructor: 'off' }, /There is no rule "constructor"\./],
  [{ [ERROR]: 'warning' }, /Expected "off", "warn" or "error", but got "warning"/],
  [{ MissingField: 'off' }, /MissingField cannot be "off": it is a general error/],
  [{ ValidateDocumentOwner: 'warn' }, /cannot be "warn": without it a request could read another operator's document/],
])('the setting %j is refused everywhere, with the reason', async (rules, reason) => {
  expect(() => validate('POST appointment', unoffered, setting(rules))).toThrow(reason);
  expect(() => createTestKit(setting(rules))).toThrow(reason);
  expect(() => createClient({ baseUrl: 'http://127.0.0.1', operator: '4', ...setting(rules) })).toThrow(reason);
  for (const command of [
    ['validate', saved(unoffered)],
    ['serve', '--port', '0'],
  ]) {
    const { code, err } = await mwdk(...command, '--policy', saved({ rules }, 'policy.json'));
    expect([code, err]).toEqual([2, expect.stringMatching(reason)]);
    expect(err).toMatch(/policy\.json:3:5: /);
  }
});

describe('formal verification', () => {
  /** Orders a line twice for one flat. The second order collides with the first. */
  async function secondOrder(options) {
    const kit = createTestKit(options);
    await orderLine(kit);
    await kit.simulator.advance({ by: 'PT1M' });
    const { id, request } = await orderLine(kit);
    await kit.simulator.advance({ by: 'PT1M' });
    return { kit, request, state: (await kit.client.orders.get(id)).state };
  }

  test.each([
    [{}, 'rejected', []],
    [{ NWF1009: 'warn' }, 'inprogress', [{ rule: 'NWF1009', operator: '4', operation: 'POST productOrder', count: 1 }]],
    [{ NWF1009: 'off' }, 'inprogress', []],
  ])('follows %j', async (rules, expected, warnings) => {
    const { kit, state } = await secondOrder(setting({ ...rules, AppointmentNamesOrder: 'off' }));
    expect([state, await kit.simulator.warnings()]).toMatchObject([expected, warnings]);
  });

  test('stops a request in the client only if its rule is set to error', async () => {
    const { kit, request } = await secondOrder();
    const known = { facts: await kit.simulator.facts() };
    const again = { ...request, externalId: 'AGAIN' };
    await expect(
      kit.clientFor('4', { ...known, ...setting({ NWF1009: 'error' }) }).orders.create(again),
    ).rejects.toMatchObject({
      violations: [{ rule: 'NWF1009', status: 202, code: 1009 }],
    });
    expect(await kit.clientFor('4', known).orders.create(again)).toMatchObject({ state: 'acknowledged' });
  });
});

describe('the client', () => {
  test('sends a request that has a warning, and reports the warning', async () => {
    const heard = [];
    const onWarning = ({ rule }, operation) => heard.push([rule, operation]);
    await createTestKit().clientFor('4', { facts, onWarning }).appointments.book(unoffered);
    expect(heard).toEqual([[WARNING, 'POST appointment']]);
  });

  test('does not send one whose assumed rule is set to error', async () => {
    const client = createTestKit().clientFor('4', { facts, ...setting({ [WARNING]: 'error' }) });
    await expect(client.appointments.book(unoffered)).rejects.toMatchObject({ violations: [{ rule: WARNING }] });
  });

  test('sends one whose rule is off', async () => {
    const { client } = createTestKit(setting({ [ERROR]: 'off' }));
    expect((await client.appointments.book(onHoliday)).status).toBe('confirmed');
  });
});

describe("the simulator's list of warnings", () => {
  test('counts each kind, leaves out refused and checked requests, and is emptied by a reset', async () => {
    const { client, fetch, post, simulator } = withPage();
    await client.appointments.book(unoffered);
    await client.appointments.book(bookingOn('2026-12-29', flat(2)));
    await expect(client.appointments.book(onHoliday, { check: false })).rejects.toMatchObject({ code: 109 });
    const checked = await post('check', { sender: '4', body: bookingOn('2026-12-30', flat(3)) });
    expect([checked.violations, idsOf(checked.warnings)]).toEqual([[], [WARNING]]);

    const kind = { rule: WARNING, operator: '4', operation: 'POST appointment', count: 2 };
    expect(await (await fetch('/_sim/warnings')).json()).toEqual([
      { ...kind, pointer: expect.stringMatching(/^\/validFor/), hint: expect.stringMatching(/search/i) },
    ]);
    await simulator.reset();
    expect(await simulator.warnings()).toEqual([]);
  });

  test('keeps 200 kinds, and a noisy rule does not push out another', async () => {
    const check = () => Array.from({ length: 500 }, (_, index) => ({ pointer: `/${index}`, hint: 'Noise.' }));
    const customRules = [{ id: 'Noisy', operation: 'GET appointment', level: 'warn', check }];
    const { client, simulator } = createTestKit({ customRules });
    await client.appointments.get((await client.appointments.book(unoffered)).id);
    const warnings = await simulator.warnings();
    expect([warnings.length, warnings[0].rule, warnings.at(-1).pointer]).toEqual([200, WARNING, '/499']);
  });
});

test("a guard that repeats a validator follows the validator's level", async () => {
  async function offersMove(rules) {
    const kit = createTestKit(setting(rules));
    const { href, appointmentTimeSlot } = await kit.given.ticket('technicalAssist');
    await kit.simulator.advance({ to: appointmentTimeSlot.startDateTime });
    return 'moveSlot' in (await linksOf(kit, href));
  }
  expect([await offersMove({}), await offersMove({ ValidateMinAppointmentTimeSlotChange: 'warn' })]).toEqual([
    false,
    true,
  ]);
});

describe('the command', () => {
  const known = () => [
    '--sender',
    '4',
    '--now',
    now,
    '--world',
    'default',
    '--facts',
    saved({ appointments: [], slotSearches: [] }),
  ];

  test('prints a warning, and fails on it only with --strict', async () => {
    const path = saved(unoffered);
    const { out, code } = await mwdk('validate', path, ...known());
    expect(out).toMatch(new RegExp(`:\\d+:\\d+: warning by ${WARNING}\n[^]*no violation, 1 warning\n$`));
    expect([code, (await mwdk('validate', path, ...known(), '--strict')).code]).toEqual([0, 1]);
  });

  test('follows the levels of a policy file', async () => {
    const policy = saved({ rules: { [ERROR]: 'off', [WARNING]: 'off' } });
    expect((await mwdk('validate', saved(onHoliday), ...known(), '--strict', '--policy', policy)).code).toBe(0);
  });

  test('explains a warning, and a rule that cannot be relaxed', async () => {
    expect((await mwdk('explain', WARNING)).out).toContain(`${WARNING}: a warning; with strict, refused with 422/120`);
    expect((await mwdk('explain', 'ValidateDocumentOwner')).out).toContain('policy.rules cannot relax it');
  });
});
