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

/** Run from source, the page's assets.ts bundles the browser's code. The package holds the result instead. */
const pageAssets = {
  name: 'page-assets',
  async load(id) {
    if (!/inspector.src.server.assets\.ts$/.test(id)) return undefined;
    const { tsImport } = await import('tsx/esm/api');
    const assets = Object.entries(await tsImport(pathToFileURL(id).href, import.meta.url));
    return assets.map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};`).join('\n');
  },
};

export default defineConfig({
  entry: {
    index: 'packages/core/src/index.ts',
    fp: 'packages/fp/src/index.ts',
    http: 'packages/adapters-http/src/index.ts',
    memory: 'packages/adapters-memory/src/index.ts',
    page: 'packages/inspector/src/index.ts',
    postgres: 'packages/adapters-postgres/src/index.ts',
    testing: 'packages/testing/src/index.ts',
    bin: 'packages/cli/src/bin.ts',
  },
  plugins: [pageAssets],
  hooks: { 'build:done': writeOpenApi },
  // A user's bundler drops whole files best, so each of these gets one that holds nothing but what it needs.
  outputOptions: {
    codeSplitting: {
      groups: [
        { name: 'calendar', test: /core.src.base.calendar.calendar\.ts$/, priority: 2 },
        { name: 'validate', test: /core.src.registry.validate\.ts$/, priority: 1 },
      ],
    },
  },
  dts: true,
  // A user's declaration files can refer to `Order` only if the compiler has loaded `mwdk`, which they may never import.
  banner: { dts: "import './index.js';" },
  fixedExtension: false,
  logLevel: 'warn',
});
