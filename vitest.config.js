import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', import.meta.url), 'utf8')).compilerOptions;

// Tests are outside tsconfig's `include`, so its paths are repeated as aliases.
const alias = Object.entries(paths).map(([name, [target]]) => ({
  find: new RegExp(`^${name.replace('*', '(.*)')}$`),
  replacement: fileURLToPath(new URL(target.replace('*', '$1'), import.meta.url)),
}));

// V8's defaults suit programs that run for hours. The tests need about a quarter less CPU time if it collects garbage less
// often, and optimises only the busiest code. Node 20 needs the second part most, and V8 renames such flags between versions.
const execArgv = ['--min-semi-space-size=64', '--max-semi-space-size=64'];
if (process.version.startsWith('v20.'))
  execArgv.push('--interrupt-budget=1500000', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering');

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['packages/*/src/**/*.test.ts', 'tests/**/*.test.ts'],
    setupFiles: ['tests/openapi/watch.setup.ts'],
    // Nothing keeps global state, so test files can share loaded modules.
    isolate: false,
    // The default leaves one core idle, which doubles the time on a machine with two.
    maxWorkers: '100%',
    execArgv,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
