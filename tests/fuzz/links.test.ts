// Whatever is ordered, patched, repaired or migrated, every link stays possible, and a completed line was carried out.
import { patchOrder, postOrder } from '@mwdk/core/src/apis/ordering/operations.ts';
import { INDISPENSABLE } from '@mwdk/core/src/registry/rulebook/indispensable.ts';
import fc from 'fast-check';
import { test } from 'vitest';
import { rawKit } from '../apis/ordering/raw-orders.fixtures.ts';
import { createOracle } from './link-oracle.fixtures.ts';
import { linkSteps, moreLines } from './link-steps.fixtures.ts';
import { check, diceOf, expectNone, seeds, TIMEOUT, untilReached } from './rounds.fixtures.ts';

const step = fc.record({
  name: fc.oneof(...Object.entries(linkSteps).map(([name, [weight]]) => ({ arbitrary: fc.constant(name), weight }))),
  seed: seeds,
});
const steps = fc.array(step, { minLength: process.env.FUZZ_SHRINK ? 0 : 40, maxLength: 60, size: 'max' });
const sequence = fc.record({ strict: fc.constantFrom(false, false, true), steps });

const REFUSALS = ['ONT nie wspiera', 'niedostępna w danej technologii', 'ilość urządzeń z funkcją ONT'];
/** A run that lacks one of these has shown too little. */
const DEPTHS = [
  ...['change', 'two links', 'migration', 'new line', 'disconnection'].map((each) => `${each} inprogress`),
  ...['1008', '1009', '1016', '1028'].map((code) => `rejected ${code}`),
  ...REFUSALS,
  ...['of the speed', 'of a device'].map((each) => `repair ${each} under an order`),
  ...['patch accepted', 'change undone', 'fitDevice', 'complete'],
];

/** Takes the steps, and gives the products and orders to `judge` after each. A refusal is no failure, and a 500 is. */
async function play(options, drawn, judge, reached = new Set()) {
  const kit = rawKit({ lines: moreLines, ...options });
  const { simulator } = kit;
  const seen = (...all) => all.forEach((each) => reached.add(each));
  let facts = await simulator.facts();
  judge(facts);
  for (const { name, seed } of drawn) {
    try {
      await linkSteps[name][1]({ kit, facts, seen, dice: diceOf(seed) });
    } catch (error) {
      if (!(error.status >= 400 && error.status < 500)) throw error;
      seen(...REFUSALS.filter((words) => error.message.includes(words)));
    }
    facts = await simulator.facts();
    // Without registration the service is removed, and the specification then leaves the link bare.
    const waiting = facts.orders.filter(
      ({ state, additionalState }) => state === 'pending' && additionalState?.code === '4001',
    );
    for (const { id } of waiting) await simulator.act({ resource: 'productOrder', id, type: 'register' });
    if (waiting.length > 0) facts = await simulator.facts();
    if (facts.orders.some(({ note }) => note?.[0].text.startsWith('The change is undone'))) seen('change undone');
    judge(facts);
  }
}

test('every link stays possible, and a completed line was carried out', { timeout: TIMEOUT }, async () => {
  const reached = new Set();
  function holds({ strict, steps }) {
    const oracle = createOracle({ strict });
    return play({ strict }, steps, (facts) => expectNone(oracle(facts)), reached);
  }
  await check(4, sequence, holds);
  await untilReached(() => DEPTHS.filter((each) => !reached.has(each)), sequence, holds);
});

const optional = [postOrder, patchOrder]
  .flatMap(({ bindings, verification }) => [...bindings, ...verification].map(({ rule }) => rule.id))
  .filter((id) => !INDISPENSABLE[id]);

test('with rules turned off nothing gives a 500, and a completed line was carried out', { timeout: TIMEOUT }, () =>
  check(2, steps, seeds, fc.constantFrom(50, 100), (drawn, seed, percent) => {
    const { chance } = diceOf(seed);
    const rules = Object.fromEntries([...new Set(optional)].filter(() => chance(percent)).map((id) => [id, 'off']));
    const oracle = createOracle({ strict: false });
    return play({ policy: { rules } }, drawn, (facts) =>
      expectNone(oracle(facts).filter((fault) => /^(a completed|on no link)/.test(fault))),
    );
  }),
);
