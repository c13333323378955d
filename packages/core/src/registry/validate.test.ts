import { buildBooking, buildQualification, builtInCatalog, defaultPolicy, factsOf, validate } from 'mwdk';
import { expect, test } from 'vitest';
import { slotAt } from './world/default-world.fixtures.ts';

const place = '937474#11937#125#1';
const slot = slotAt('2026-12-23');
const booking = buildBooking({ operator: '4', place, slot });
const now = '2026-12-22T09:00:00+01:00';

test('a rule that lacks a fact says which, and is no violation', () => {
  const { valid, undecided } = validate('POST appointment', booking);
  expect(valid).toBe(true);
  expect(undecided).toEqual(
    expect.arrayContaining([
      { rule: 'AppointmentWindow', needs: 'now' },
      { rule: 'AppointmentOperator', needs: 'sender' },
      { rule: 'AppointmentSlotFree', needs: 'facts.buildings' },
    ]),
  );
});

test('a world leaves undecided only what it cannot know', () => {
  const { undecided } = validate('POST appointment', booking, {
    now,
    headers: { tmf_request_sender: '4' },
    facts: factsOf(),
  });
  expect(undecided).toEqual([{ rule: 'AppointmentSlotFree', needs: 'facts.appointments' }]);
});

test('the policy moves the window', () => {
  const policy = { calendar: { booking: { minWorkingDays: 1 } } };
  expect([
    validate('POST appointment', booking, { now }).valid,
    validate('POST appointment', booking, { now, policy }).valid,
  ]).toEqual([false, true]);
});

test.each([
  [{ ordering: null }, '/ordering: Add ordering'],
  [{ provider: { pageSize: 0 } }, '/provider/pageSize: Expected a whole number from 1'],
  [{ ...defaultPolicy, provider: { ...defaultPolicy.provider, pagesize: 1 } }, '/provider/pagesize: Unknown field'],
  [{ provider: defaultPolicy.calendar }, '/provider/booking: Unknown field'],
  [{ calender: defaultPolicy.calendar }, '/calender: Unknown field. Did you mean "calendar"?'],
])('each section that a policy overrides is checked, even if it is made of defaults (%#)', (policy, message) => {
  expect(() => validate('POST appointment', booking, { policy })).toThrow(message);
});

test("a violation that rests on the built-in catalog is assumed, and one on the user's is not", () => {
  const request = buildQualification({ operator: '4', place, activation: '2027-01-15', technology: 'XDSL' });
  const assumed = (catalog) =>
    validate('POST productOfferingQualification', request, { facts: { catalog } }).violations.map(
      (each) => each.assumed,
    );
  expect([assumed(undefined), assumed({ ...builtInCatalog, assumed: false })]).toEqual([[true], [false]]);
});

test('a body that refers to itself is refused, not followed', () => {
  const loop = { ...booking };
  loop.self = loop;
  expect(validate('POST appointment', loop).violations).toMatchObject([{ status: 400, code: 22 }]);
});

test('an unknown operation throws, and lists the known ones', () => {
  expect(() => validate('POST order', {})).toThrow(/"POST order".*POST productOrder/);
});

test('a request that misspells a required field is told so', () => {
  const { validFor, ...rest } = booking;
  const hintFor = (body) => validate('POST appointment', body).violations[0].hint;
  expect(hintFor({ ...rest, validfor: validFor })).toContain('Did you mean "validFor" instead of "validfor"?');
  expect(hintFor({ ...rest, colour: 'red' })).not.toContain('Did you mean');
  const nested = { ...rest, validFor: { startDatetime: slot.startDateTime, endDateTime: slot.endDateTime } };
  expect(hintFor(nested)).toContain('instead of "startDatetime"');
});
