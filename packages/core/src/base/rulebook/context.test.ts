import { expect, test, vi } from 'vitest';
import { memoized, RuleContext } from './context.ts';
import { factsFromLists } from './facts.ts';
import { binder, defineRule } from './rule.ts';
import { runBindings } from './runner.ts';

const contextWith = (lists = {}) =>
  new RuleContext({}, {}, { policy: { rules: {} }, catalog: { assumed: true }, facts: factsFromLists(lists) });

const failsAfter = (read) =>
  binder().onRequest(defineRule('Rule', 'Błąd', ''), (context) => read(context) && { pointer: '', hint: 'Change it.' });

test('a memoized function runs again only for another context or other inputs', () => {
  const compute = vi.fn((_, number) => number * 2);
  const [double, context] = [memoized(compute), contextWith()];
  expect([double(context, 1), double(context, 1)]).toEqual([2, 2]);
  expect(compute).toHaveBeenCalledTimes(1);
  expect([double(context, 2), double(contextWith(), 2)]).toEqual([4, 4]);
  expect(compute).toHaveBeenCalledTimes(3);
});

test('a finding is assumed exactly if the result that it reuses rests on the built-in catalog', () => {
  const [guessed, certain] = [memoized((context) => context.catalog), memoized(() => true)];
  const reads = [guessed, guessed, (context) => guessed(context) && certain(context), certain];
  const outcomes = runBindings(reads.map(failsAfter), contextWith(), []);
  expect(outcomes.map(({ violations }) => violations[0].assumed)).toEqual([true, true, true, false]);
});

test('a call that lacked a fact is decided once the fact is there', () => {
  const lists = {};
  const context = contextWith(lists);
  const bindings = [failsAfter(memoized((facts) => facts.one({ name: 'orders' }, '1')))];
  expect(runBindings(bindings, context, [])[0].missing.needs).toBe('facts.orders');
  lists.orders = [{ id: '1' }];
  expect(runBindings(bindings, context, [])[0].violations).toHaveLength(1);
});
