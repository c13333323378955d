import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'packages/core/src/index.ts',
    http: 'packages/adapters-http/src/index.ts',
    memory: 'packages/adapters-memory/src/index.ts',
    postgres: 'packages/adapters-postgres/src/index.ts',
    testing: 'packages/cli/src/testing/index.ts',
    bin: 'packages/cli/src/bin.ts',
  },
  dts: true,
  fixedExtension: false,
  logLevel: 'warn',
});
