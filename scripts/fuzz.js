// npm run fuzz -- [seed] [runs]: the properties of tests/fuzz, from another seed and that many times longer.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';

const [seed = String(randomInt(1_000_000)), runs = '20', ...rest] = process.argv.slice(2);
if (!/^\d{1,7}$/.test(seed) || !/^[1-9]\d{0,4}$/.test(runs)) {
  console.error('Usage: npm run fuzz -- [seed, 0 to 9999999] [runs, 1 to 99999] [options for vitest]');
  process.exit(2);
}

console.log(`To repeat this run: npm run fuzz -- ${seed} ${runs}`);
const vitest = fileURLToPath(new URL('../node_modules/vitest/vitest.mjs', import.meta.url));
const { status } = spawnSync(process.execPath, [vitest, 'run', 'tests/fuzz', ...rest], {
  env: { ...process.env, FUZZ_SEED: seed, FUZZ_RUNS: runs },
  stdio: 'inherit',
});
process.exit(status ?? 1);
