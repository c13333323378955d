import { describe, expect, test } from 'vitest';
import { commonWarnings } from '../base/rulebook/common-warnings.ts';
import { nameOf } from '../base/rulebook/operation.ts';
import { shapeViolations } from '../base/rulebook/shape-check.ts';
import { profileNamed, profiles } from './profile/profiles.ts';
import { runRules, operationNamed } from './validate.ts';

const cases = Object.values(import.meta.glob('../**/*.cases.ts', { eager: true, import: 'default' })).flat();

const operationOf = ({ operation, options }) => operationNamed(operation, profileNamed(options.profile));

function outcomesOf(each) {
  const { rule, body, options } = each;
  const named = operationOf(each);
  if (shapeViolations(named, body).length > 0) return [];
  const { checks, verification } = runRules(named, body, options, true);
  return [...checks, ...verification].filter(({ binding }) => binding.rule.id === rule);
}

describe('each case', () => {
  for (const each of cases) {
    test(`${each.options.profile ?? 'opl'} ${each.operation} ${each.rule} ${each.expected ? 'refuses' : 'accepts'} ${each.name}`, () => {
      expect(shapeViolations(operationOf(each), each.body)).toEqual([]);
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
  // A common warning has one check for all operations, so it needs its cases on only one of them.
  test.each(commonWarnings)('$id', (rule) => {
    const own = runs.filter(({ binding }) => binding.rule === rule).map(({ violations }) => violations.length > 0);
    expect(own).toEqual(expect.arrayContaining([true, false]));
  });
  // A binding that a profile shares with an earlier one is that one's to cover.
  const seen = new Map();
  for (const [profile, operation] of Object.values(profiles).flatMap(({ name, operations }) =>
    operations.map((each) => [name, each]),
  )) {
    const earlier = seen.get(nameOf(operation)) ?? [];
    const bindings = [...operation.bindings, ...(operation.verification ?? [])];
    seen.set(nameOf(operation), [...earlier, ...bindings]);
    for (const binding of bindings.filter((each) => !earlier.includes(each) && !commonWarnings.includes(each.rule))) {
      const types = (binding.scope === 'item' && binding.productTypes) || ['*'];
      test.each(types)(
        `${profile} ${nameOf(operation)} ${binding.rule.id} on %s ${binding.when?.text ?? ''}`,
        (type) => {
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
        },
      );
    }
  }
});
