import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', import.meta.url), 'utf8')).compilerOptions;

// Tests are outside tsconfig's `include`, so its paths are repeated as aliases.
const alias = Object.entries(paths).map(([name, [target]]) => ({
  find: new RegExp(`^${name.replace('*', '(.*)')}$`),
  replacement: fileURLToPath(new URL(target.replace('*', '$1'), import.meta.url)),
}));

// Short tests pay for the compiler and the garbage collector more than long-running programs do. These settings save about a
// quarter of the CPU time. Node 20 optimises functions too early for them, and later versions have no such flag.
const execArgv = [
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
  ...(process.version.startsWith('v20.') ? ['--interrupt-budget=1500000'] : []),
];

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
