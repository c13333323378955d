// The files in samples/ are compiled, never run. All type tests are in this file, so that they share one compiler.
import { profiles } from '@mwdk/core/registry';
import { nameOf } from '@mwdk/core/rulebook';
import { notificationsOf } from '@mwdk/core/src/base/lifecycle/resource.ts';
import { servicesOf } from '@mwdk/core/src/simulator/services.ts';
import { dictionaries } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { completionsAt, errorsIn, generate, hoverAt, samples } from './compiler.fixtures.ts';

const distinct = (names) => [...new Set(names)].sort();
const namesIn = (...list) => distinct(list.flatMap(({ operations }) => operations.map(nameOf)));
const kinds = Object.values(profiles).flatMap((profile) => profile.kinds);

// One call of act for each event that takes fields, with the fields that its codecs have at run time.
const fieldsByCall = new Map();
for (const { events = [], openers = [] } of Object.values(servicesOf).flat()) {
  for (const { kind, event, input } of [...events, ...openers].filter((each) => each.input)) {
    const call = `simulator.act({ resource: '${kind.name}', id: '1', type: '${event}', | });`;
    const fields = Object.keys({ ...input.definition.required, ...input.definition.optional });
    fieldsByCall.set(call, distinct([...(fieldsByCall.get(call) ?? []), ...fields]));
  }
}
const calls = [...fieldsByCall.keys()].join('\n').replaceAll('|', '');
generate('every-event.ts', `import type { Simulator } from 'mwdk';\ndeclare const simulator: Simulator;\n${calls}`);

test.each(samples)('%s has the errors that it expects, and no others', (sample) => {
  expect(errorsIn(sample)).toEqual([]);
});

describe('an editor offers', () => {
  test.each([
    [
      "given.order('|failed', { process: 'disconnection' })",
      'acknowledged cancelled completed failed inprogress rejected',
    ],
    [
      "given.order('|pending.rtn');",
      'acknowledged cancelled completed failed inprogress pending.estimate pending.registration pending.rtn rejected',
    ],
    ["given.ticket('plannedWork', '|planned')", 'cancelled closed inprogress planned'],
  ])("the givens their machine's states, at %s", (cursor, states) => {
    expect(completionsAt('givens.ts', cursor)).toEqual(states.split(' '));
  });

  test.each([
    ["actor.send({ type: '|verify' });", 'amend cancel complete fail failAmendment reject verify'],
    ["matches('|pending.rtn')", 'acknowledged cancelled completed failed inprogress pending pending.rtn rejected'],
    ["resolveState({ value: '|active'", 'active terminated'],
  ])("a machine's own names at %s", (cursor, names) => {
    expect(completionsAt('machines.ts', cursor)).toEqual(names.split(' '));
  });

  test('validate the operations of every profile', () => {
    expect(completionsAt('validate.ts', "validate('|POST productOrder', body);")).toEqual(
      namesIn(...Object.values(profiles)),
    );
  });

  test.each(Object.keys(profiles))('validate the operations of the profile %s, once it is named', (name) => {
    const cursor = `validate('|POST appointment', body, { profile: '${name}' })`;
    expect(completionsAt('validate.ts', cursor)).toEqual(namesIn(profiles[name]));
  });

  test('act every resource', () => {
    expect(completionsAt('act.ts', "resource: '|productOrder'")).toEqual(distinct(kinds.map(({ name }) => name)));
  });

  test.each([
    ['productOrder', 'technicalFailure', []],
    ['troubleTicket', 'resolve', ['openMassFault', 'planWork']],
    ['appointment', 'replan', []],
    ['workOrder', 'delay', []],
    ['document', 'complete', []],
  ])('act the events that the back office can send to a %s', (resource, type, openers) => {
    const moves = kinds
      .filter(({ name }) => name === resource)
      .flatMap(({ lifecycles }) => lifecycles.flatMap(({ states, moves }) => states.flatMap((state) => moves(state))));
    const events = moves.filter(({ by }) => by !== 'operator').map(({ event }) => event);
    expect(completionsAt('act.ts', `'${resource}', id, type: '|${type}'`)).toEqual(distinct([...events, ...openers]));
  });

  test("act an event's fields and codes", () => {
    expect(completionsAt('act.ts', "type: 'fail' |}")).toEqual(['code']);
    expect(completionsAt('act.ts', "code: '|2003'")).toEqual(Object.keys(dictionaries.technicalFailure));
  });

  test('act the fields of every event', () => {
    const offered = [...fieldsByCall.keys()].map((call) => [call, completionsAt('every-event.ts', call)]);
    expect(offered.length).toBeGreaterThan(20);
    expect(Object.fromEntries(offered)).toEqual(Object.fromEntries(fieldsByCall));
  });

  test('a fault its operations and notifications', () => {
    expect(completionsAt('faults.ts', "'|POST productOrder'")).toEqual(namesIn(...Object.values(profiles)));
    expect(completionsAt('faults.ts', "'|DocumentCreationNotification'")).toEqual(distinct(notificationsOf(kinds)));
  });
});

test('a hover shows the result of act by its name', () => {
  expect(hoverAt('act.ts', 'const |order')).toBe('const order: Order');
  expect(hoverAt('act.ts', 'const |outages')).toBe('const outages: Ticket[]');
});

describe("a hover shows the client's types by name", () => {
  test.each([
    ['client', 'MwdkClient'],
    ['tmf', 'Tmf646Client'],
    ['request', 'OrderRequest'],
    ['order', 'Order'],
    ['ticket', 'Ticket'],
    ['product', 'Product'],
    ['appointment', 'Appointment'],
    ['qualification', 'Qualification'],
    ['workOrder', 'WorkOrder'],
    ['cancelTask', 'CancelTicketTask'],
  ])('%s is %s', (name, type) => {
    const cursor = `const |${name}${name === 'request' ? ':' : ' ='}`;
    expect(hoverAt('client.ts', cursor)).toBe(`const ${name}: ${type}`);
  });

  test('in a method, and in a task', () => {
    expect(hoverAt('client.ts', 'client.orders.|get(')).toBe(
      '(method) get(id: string, options?: CallOptions): Promise<Order>',
    );
    expect(hoverAt('fp.ts', 'const |task =')).toBe('const task: TaskEither<MwdkError, Order>');
  });
});
