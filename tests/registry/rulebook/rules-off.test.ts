// Turns each rule off, sends its failing cases to a simulator, and carries the accepted ones to their end.
// If a new rule fails here, make the simulator cope without it, or add it to registry/rulebook/indispensable.ts.
import { builtInRules, profileNamed } from '@mwdk/core/registry';
import { INDISPENSABLE } from '@mwdk/core/src/registry/rulebook/indispensable.ts';
import { WIRE_FAULTS } from '@mwdk/core/wire';
import { expect, test } from 'vitest';
import { cases } from '../../fuzz/cases.fixtures.ts';
import { sendCase } from './case-simulator.fixtures.ts';

const canRelax = (id) => builtInRules().has(id) && builtInRules().get(id) === undefined;
const off = (ids) => Object.fromEntries(ids.filter(canRelax).map((id) => [id, 'off']));
const idsOf = (bindings = []) => bindings.map(({ rule }) => rule.id);
const operationOf = ({ operation, options }) => profileNamed(options.profile).operation(operation);

// The simulator serves neither of these operations.
const failing = cases.filter(
  ({ expected, operation }) => expected && !['PATCH agreement', 'POST serviceOrder'].includes(operation),
);

test.each([...new Set(failing.map(({ rule }) => rule))].filter(canRelax))(
  'the simulator does without %s',
  async (id) => {
    for (const each of failing.filter(({ rule }) => rule === id)) {
      const { bindings, verification } = operationOf(each);
      const send = (ids) =>
        sendCase(each, off(ids)).catch((cause) => {
          throw new Error(`"${each.name}" on ${each.operation}, with ${ids.length} off: ${cause.message}`, { cause });
        });
      let answer = await send([id]);
      // Other rules may have stopped the case, so they are turned off too: first the validators, then formal verification.
      if (answer.violations) answer = await send([id, ...idsOf(bindings)]);
      if (verification && !answer.violations) answer = await send([...idsOf(bindings), ...idsOf(verification)]);

      // Only a rule that the user cannot relax may still refuse it. A general error means that a guard or a handler repeats the rule.
      const unexplained = (answer.violations ?? []).filter(({ rule }) => canRelax(rule) || rule in WIRE_FAULTS);
      // The case of a GET may name a resource that its facts lack.
      if (answer.status === 404 && each.operation.startsWith('GET')) continue;
      expect(unexplained, each.name).toEqual([]);
    }
  },
);

test('each indispensable rule exists', () => {
  expect(Object.keys(INDISPENSABLE).filter((id) => !builtInRules().has(id))).toEqual([]);
});
