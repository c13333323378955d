import { describe, expect, test } from 'vitest';
import { operations } from '../concepts.ts';
import { examine, operationNamed } from '../validate.ts';
import { nameOf } from './operation.ts';
import { shapeViolations } from './shape-check.ts';

const cases = Object.values(import.meta.glob('../**/*.cases.ts', { eager: true, import: 'default' })).flat();

function outcomesOf({ operation, rule, body, options }) {
  const named = operationNamed(operation);
  if (shapeViolations(named, body).length > 0) return [];
  const { checks, review } = examine(named, body, options);
  return [...checks, ...review].filter(({ binding }) => binding.rule.id === rule);
}

describe('each case', () => {
  for (const each of cases) {
    test(`${each.operation} ${each.rule} ${each.expected ? 'refuses' : 'accepts'} ${each.name}`, () => {
      expect(shapeViolations(operationNamed(each.operation), each.body)).toEqual([]);
      const outcomes = outcomesOf(each);
      const violations = outcomes.flatMap((outcome) => outcome.violations);
      expect(outcomes.length, 'the rule did not run').toBeGreaterThan(0);
      expect(outcomes.flatMap(({ missing }) => missing?.needs ?? [])).toEqual([]);
      if (!each.expected) return expect(violations).toEqual([]);
      expect(Object.keys(each.expected)).toEqual(expect.arrayContaining(['message', 'pointer']));
      expect(violations).toContainEqual(
        expect.objectContaining({ ...each.expected, hint: expect.stringMatching(/\w/) }),
      );
    });
  }
});

describe('each binding row has a passing and a failing case', () => {
  const runs = cases.flatMap((each) => outcomesOf(each).map((outcome) => ({ ...outcome, each })));
  for (const operation of operations) {
    for (const binding of [...operation.bindings, ...(operation.review ?? [])]) {
      const types = (binding.scope === 'item' && binding.productTypes) || ['*'];
      test.each(types)(`${nameOf(operation)} ${binding.rule.id} on %s ${binding.when?.text ?? ''}`, (type) => {
        const own = runs.filter(
          (run) =>
            run.binding === binding &&
            run.each.operation === nameOf(operation) &&
            (type === '*' || run.item.productType === type),
        );
        expect({
          passing: own.some(({ each }) => !each.expected),
          failing: own.some(({ each, violations }) => each.expected && violations.length > 0),
        }).toEqual({ passing: true, failing: true });
      });
    }
  }
});
