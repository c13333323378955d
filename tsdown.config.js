import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineConfig } from 'tsdown';

/** Asks the simulator that was just built, so the file cannot go stale. */
async function writeOpenApi({ options: { outDir } }) {
  const { createTestKit } = await import(pathToFileURL(join(outDir, 'testing.js')).href);
  const response = await createTestKit().fetch('/_sim/openapi.json');
  if (!response.ok) throw new Error(`The simulator gave no OpenAPI description: ${await response.text()}`);
  await writeFile(join(outDir, 'openapi.json'), `${JSON.stringify(await response.json(), null, 2)}\n`);
}

export default defineConfig({
  entry: {
    index: 'packages/core/src/index.ts',
    http: 'packages/adapters-http/src/index.ts',
    memory: 'packages/adapters-memory/src/index.ts',
    postgres: 'packages/adapters-postgres/src/index.ts',
    testing: 'packages/cli/src/testing/index.ts',
    bin: 'packages/cli/src/bin.ts',
  },
  hooks: { 'build:done': writeOpenApi },
  // A user's bundler drops whole files best, so each of these gets one that holds nothing but what it needs.
  outputOptions: {
    codeSplitting: {
      groups: [
        { name: 'calendar', test: /core.src.calendar.calendar\.ts$/, priority: 2 },
        { name: 'validate', test: /core.src.validate\.ts$/, priority: 1 },
      ],
    },
  },
  dts: true,
  fixedExtension: false,
  logLevel: 'warn',
});
