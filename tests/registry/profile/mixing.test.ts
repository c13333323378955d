import { PROFILE_NAMES } from '@mwdk/core/registry';
import { buildBooking, createMirror, rules, StorageError, validate } from 'mwdk';
import { createClient, createHttpSender, createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test, vi } from 'vitest';
import { booking, search } from '../../apis/appointment-tmf646/tmf646.fixtures.ts';
import { bookVisit, call, flat, slotAt } from '../../journey.fixtures.ts';

const slot = slotAt('2026-12-28');
const paths = {
  opl: '/appointmentManagement/v2/appointment',
  si: '/appointmentManagement/v1/appointment',
  tmf646: '/api/appointment',
};
const bodies = {
  opl: buildBooking({ operator: '4', place: flat(), slot, orderId: '1' }),
  si: buildBooking({ operator: '4', place: flat(), slot, futureOrderId: 'F' }),
  tmf646: booking(),
};
const names = Object.keys(paths);
const pairs = names.flatMap((meant) => names.filter((name) => name !== meant).map((profile) => [meant, profile]));

test.each(pairs)('a request of %s is refused under %s, with a hint that names its profile', async (meant, profile) => {
  const kit = createTestKit({ profile });
  const hint = `meant for the profile "${meant}", not "${profile}"`;
  const hintIn = ({ body }) => body.description ?? body.details[0].description;
  const byPath = await call(kit, 'POST', paths[meant], bodies[meant]);
  expect([byPath.status, hintIn(byPath)]).toEqual([404, expect.stringContaining(hint)]);
  expect(hintIn(await call(kit, 'POST', paths[profile], bodies[meant]))).toContain(hint);
  expect(validate('POST appointment', bodies[meant], { profile }).violations[0].hint).toContain(hint);
});

test('so are a patch, a search and an operation; an ordinary mistake gets no such hint', () => {
  const hint = (operation, body, profile) => validate(operation, body, { profile }).violations[0].hint;
  expect(hint('PATCH appointment', { state: 'cancelled' }, 'opl')).toContain('profile "tmf646"');
  expect(validate('PATCH appointment', { status: 'cancelled' }, { profile: 'tmf646' }).violations[0].hint).toContain(
    'profile "opl" or "si"',
  );
  expect(hint('POST searchTimeSlot', search({ weekNumber: '1' }), 'si')).toContain('profile "tmf646"');
  expect(() => validate('POST freeSlot', {})).toThrow('profile "tmf646"');
  for (const profile of names)
    expect(hint('POST appointment', { ...bodies[profile], category: 1 }, profile)).not.toContain('profile');
  expect(hint('POST productOrder', { state: 'x' }, 'opl')).not.toContain('profile');
});

test('an unknown profile is refused everywhere, and the rules stay those of the sheet', () => {
  const options = { profile: 'constructor', baseUrl: 'http://127.0.0.1', operator: '4', store: createMemoryStore() };
  for (const use of [createTestKit, createClient, createMirror, (given) => validate('POST appointment', {}, given)])
    expect(() => use(options)).toThrow(`There is no profile "constructor". Use one of: ${PROFILE_NAMES.join(', ')}.`);
  expect(rules).toHaveLength(154);
});

test("a policy is laid over the profile's own", () => {
  const violated = (policy) =>
    validate('POST appointment', booking(), { profile: 'tmf646', now: '2026-12-22', policy }).violations.map(
      ({ rule }) => rule,
    );
  expect(violated({ calendar: { extraDaysOff: ['2027-02-01'] } })).toEqual([]);
  expect(violated({ calendar: { booking: { minWorkingDays: 2 } } })).toEqual(['TmfSlotOffered']);
});

test.each(pairs)('a state of %s is refused under %s, even for a reset, and stays whole', async (made, profile) => {
  const store = createMemoryStore();
  const first = createTestKit({ store, profile: made });
  const visit = await (made === 'tmf646' ? first.client.appointments.book(booking()) : bookVisit(first));
  const { simulator } = createTestKit({ store, profile });
  await expect(simulator.now()).rejects.toThrow(`made under the profile "${made}", not "${profile}"`);
  await expect(simulator.reset()).rejects.toThrow(StorageError);
  expect(await createTestKit({ store, profile: made }).client.appointments.get(visit.id)).toEqual(visit);
});

test('mirrors of two network owners share a store without meeting', async () => {
  const store = createMemoryStore();
  const [mirror, other] = ['si', 'opl'].map((profile) => createMirror({ store, operator: '4', profile }));
  const listener = createListener({ mirror });
  const kit = createTestKit({
    profile: 'si',
    sender: createHttpSender({ fetch: (url, init) => listener.fetch(new Request(url, init)) }),
  });
  await kit.simulator.setEndpoints('4', { notificationUrl: 'http://listener.test' });
  const visit = await bookVisit({ ...kit, clientFor: (operator) => kit.clientFor(operator, { mirror }) });
  expect(await mirror.get('appointment', visit.id)).toEqual(visit);
  const moved = await kit.simulator.act({ resource: 'appointment', id: visit.id, type: 'replan', code: '1' });
  expect([await mirror.list('appointment'), await other.list('appointment'), await other.events()]).toEqual([
    [moved],
    [],
    [],
  ]);
  expect(() => kit.clientFor('4', { mirror: other })).toThrow("profile is si, but the mirror's is opl");
  expect(() => createListener({ mirror, profile: 'opl' })).toThrow("profile is opl, but the mirror's is si");
});

test("another dialect's notification is stored, not merged, and its profile is named", async () => {
  const [mirror, onProblem] = [createMirror({ store: createMemoryStore(), operator: '4' }), vi.fn()];
  const event = {
    eventId: '1',
    eventTime: slot.startDateTime,
    eventType: 'appointmentCreationNotification',
    event: { appointment: { id: '1' } },
  };
  await createListener({ mirror, onProblem }).fetch(
    new Request('http://listener.test', { method: 'POST', body: JSON.stringify(event) }),
  );
  expect(onProblem.mock.calls).toMatchObject([
    [{ type: 'unknownEventType', message: expect.stringContaining('"tmf646"') }],
  ]);
  expect(await mirror.list('appointment')).toEqual([]);
});
