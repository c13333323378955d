// Every property runs from one seed. `npm run fuzz` sets another, and more runs.
import fc from 'fast-check';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** How many times longer than in `npm test`. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 1);
export const TIMEOUT = Math.min(180_000 * RUNS, 2 ** 31 - 1);

export const check = (runs, ...property) =>
  fc.assert(fc.asyncProperty(...property), {
    seed: SEED,
    numRuns: runs * RUNS,
    includeErrorInReport: true,
    endOnFailure: process.env.FUZZ_SHRINK === undefined,
  });

/** Goes on with further seeds while `lacking()` names something that a test must reach, and fails if it never does. */
export async function untilReached(lacking, arbitrary, use) {
  for (let round = 1; round <= 60 && lacking().length > 0; round++)
    await use(fc.sample(arbitrary, { seed: SEED * 100 + round, numRuns: 1, unbiased: true })[0]);
  if (lacking().length > 0) throw new Error(`Nothing in tests/fuzz reached: ${lacking().join(', ')}.`);
}

/** Picks among things that exist only once a run is under way. One number decides all of its throws. */
export function diceOf(seed) {
  let state = seed | 0;
  function below(count) {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count;
  }
  return { below, pick: (list) => list[below(list.length)], chance: (percent) => below(100) < percent };
}

export const seeds = fc.noBias(fc.integer());

/** Fails with the faults in full, which an assertion's message would cut short. */
export function expectNone(faults) {
  if (faults.length > 0) throw new Error(faults.slice(0, 5).join('\n'));
}
