import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { PathReporter } from 'io-ts/lib/PathReporter.js';
import { buildBooking } from 'mwdk';
import { codecs, LocalError, stepEither, toTaskClient, validateEither } from 'mwdk/fp';
import { MwdkError, SpreadsheetError, UnknownOutcomeError } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test, vi } from 'vitest';
import { bookVisit, flat, orderLine } from '../journey.fixtures.ts';

describe('codecs', () => {
  test('return a request or a resource unchanged, and refuse one of another kind', async () => {
    const kit = createTestKit();
    const { id, qualification, visit, request } = await orderLine(kit);
    const order = { ...(await kit.client.orders.get(id)), unknownField: 1 };
    const values = { order, qualification, appointment: visit, orderRequest: request };
    for (const [name, value] of Object.entries(values)) {
      expect(codecs[name].decode(value).right).toBe(value);
      expect(codecs[name].encode(value)).toBe(value);
    }
    expect([codecs.order.is(request), codecs.ticket.is(order)]).toEqual([false, false]);
  });

  test("compose with io-ts's own, and PathReporter names the type and the field", async () => {
    const visit = await bookVisit(createTestKit());
    const page = t.type({ visits: t.array(codecs.appointment) });
    expect(page.decode({ visits: [visit] })).toEqual(E.right({ visits: [visit] }));
    expect(PathReporter.report(page.decode({ visits: [visit, { ...visit, status: 'done' }] }))).toEqual([
      expect.stringMatching(/^Invalid value "done" supplied to .*\/1: Appointment\/status: "confirmed" or /),
    ]);
  });

  test.each(Object.keys(codecs))('%s refuses null without throwing', (name) => {
    expect(E.isLeft(codecs[name].decode(null))).toBe(true);
  });
});

test('validateEither returns the violations, or the body with what is undecided', () => {
  const slot = { startDateTime: '2026-12-28T10:00:00+01:00', endDateTime: '2026-12-28T12:00:00+01:00' };
  const booking = buildBooking({ operator: '4', place: flat(), slot });
  const { right } = validateEither('POST appointment', booking, { sender: '4' });
  expect(right.body).toBe(booking);
  expect(right.undecided.map(({ needs }) => needs)).toContain('now');
  expect(validateEither('POST appointment', { ...booking, validFor: undefined }).left).toMatchObject([
    { status: 400, pointer: '/validFor' },
  ]);
});

describe('stepEither', () => {
  const machine = 'productOrder';

  test('chains steps, and says which events a state has', () => {
    const next = pipe(
      stepEither({ machine, state: 'pending.rtn' }, 'resume'),
      E.flatMap((resumed) => stepEither(resumed, 'complete')),
    );
    expect(next.right).toMatchObject({ machine, state: 'completed', by: 'provider' });
    expect(stepEither(next.right, 'resume')).toEqual(
      E.left({ machine, state: 'completed', event: 'resume', events: [] }),
    );
    expect(stepEither({ machine, state: 'pending.rtn' }, 'complete').left.events).toContain('abandon');
  });

  test('names an unknown machine or state', () => {
    expect(() => stepEither({ machine: 'toString', state: 'pending' }, 'resume')).toThrow(/no machine "toString"/);
    expect(() => stepEither({ machine, state: 'pending' }, 'resume')).toThrow(/no state "pending".*pending\.rtn/);
  });
});

describe('toTaskClient', () => {
  test('sends nothing until a task is run, and reads one page or all', async () => {
    const kit = createTestKit();
    const ids = [];
    for (const number of [1, 2, 3]) ids.push((await bookVisit(kit, { place: flat(number) })).id);
    const fetch = vi.fn(kit.fetch);
    const list = toTaskClient(kit.clientFor('4', { fetch })).appointments.list({ limit: 2 });
    await Promise.resolve();
    expect(fetch).not.toHaveBeenCalled();
    expect((await list()).right).toMatchObject({ total: 3, items: { length: 2 } });
    expect((await list.all()).right.map(({ id }) => id).sort()).toEqual(ids.sort());
    expect(fetch).toHaveBeenCalledTimes(3);
  });

  test("has the client's own errors on the left", async () => {
    const kit = createTestKit();
    expect((await toTaskClient(kit.client).orders.get('404')()).left).toMatchObject({ name: 'MwdkError', status: 404 });
    const tasks = toTaskClient(kit.clientFor('4', { check: false, fetch: () => new Response('', { status: 504 }) }));
    expect((await tasks.orders.create({})()).left).toBeInstanceOf(UnknownOutcomeError);
    expect((await tasks.tickets.list().all()).left).toMatchObject({ status: 504 });
  });

  test('wraps any other error, also one that is thrown before the promise exists', async () => {
    const tasks = toTaskClient(createTestKit().client);
    const { left } = await tasks.batches.create('subjectPriorityLinks', [{ nonsense: '1' }])();
    expect(left).toBeInstanceOf(MwdkError);
    expect([left.name, left.operation, left.cause]).toEqual([
      'LocalError',
      'batches.create',
      expect.any(SpreadsheetError),
    ]);
    expect((await tasks.orders.cancel('1', undefined)()).left).toBeInstanceOf(LocalError);
  });

  test('wraps the client of another profile', async () => {
    const tasks = toTaskClient(createTestKit({ profile: 'tmf646' }).client);
    expect(await tasks.appointments.list().all()).toEqual(E.right([]));
  });
});
