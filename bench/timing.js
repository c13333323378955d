export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds for one call of `work`, averaged over `times` calls. */
export function millisEach(times, work) {
  const start = performance.now();
  for (let index = 0; index < times; index++) work(index);
  return (performance.now() - start) / times;
}

export async function millisFor(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs the contenders in turns, so that noise hits them all. Returns each one's results, without the warm-up's. */
export async function inTurns(contenders, { rounds, warmUp = 1 }) {
  const entries = Object.entries(contenders);
  const results = Object.fromEntries(entries.map(([name]) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, run] of round % 2 === 0 ? entries : entries.toReversed()) {
      const result = await run();
      if (round >= 0) results[name].push(result);
    }
  }
  return results;
}

export async function mediansInTurns(contenders, options) {
  const results = await inTurns(contenders, options);
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}
