import assert from 'node:assert/strict';
import { validate } from '../../dist/index.js';
import { createTestKit } from '../../dist/testing.js';
import { atMost, compare } from '../figures.js';
import { FLAT, NOW, OPERATOR, poster, prepareOrder } from '../requests.js';
import { mediansInTurns, millisEach } from '../timing.js';

export async function measure() {
  const { simulator } = createTestKit();
  const text = JSON.stringify(await prepareOrder(poster(simulator), FLAT));
  const options = { facts: await simulator.facts(), now: NOW, sender: OPERATOR };
  const check = () => validate('POST productOrder', JSON.parse(text), options);
  const noFacts = { now: NOW, sender: OPERATOR };
  const checkAlone = () => validate('POST productOrder', JSON.parse(text), noFacts);
  assert.deepEqual(check(), { valid: true, violations: [], undecided: [], rejections: [], warnings: [] });
  const { undecided, ...decided } = checkAlone();
  assert.deepEqual(decided, { valid: true, violations: [], rejections: [], warnings: [] });
  assert.ok(undecided.length > 0);

  const { ours, alone, parse } = await mediansInTurns(
    {
      ours: () => millisEach(500, check),
      alone: () => millisEach(500, checkAlone),
      parse: () => millisEach(4000, () => JSON.parse(text)),
    },
    { rounds: 21, warmUp: 10 },
  );
  return [
    compare('parse and fully validate a 3-line order', ours, '`JSON.parse`', parse, { target: atMost(4) }),
    compare('the same with no facts', alone, '`JSON.parse`', parse, { target: atMost(5) }),
  ];
}
