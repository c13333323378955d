import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineConfig } from 'tsdown';

const OPENAPI_FILES = { opl: 'openapi.json', si: 'openapi.si.json', tmf646: 'openapi.tmf646.json' };

/** Asks the simulator that was just built, so the files cannot go stale. */
async function writeOpenApi({ options: { outDir } }) {
  const { createTestKit } = await import(pathToFileURL(join(outDir, 'testing.js')).href);
  for (const [profile, name] of Object.entries(OPENAPI_FILES)) {
    const response = await createTestKit({ profile }).fetch('/_sim/openapi.json');
    if (!response.ok) throw new Error(`The simulator gave no OpenAPI description: ${await response.text()}`);
    await writeFile(join(outDir, name), `${JSON.stringify(await response.json(), null, 2)}\n`);
  }
}

/** Repairs the declarations, and copies them for CommonJS, because making them is the slowest step of the build. */
async function finishDeclarations({ options: { outDir } }) {
  for (const name of (await readdir(outDir)).filter((each) => each.endsWith('.d.ts'))) {
    const path = join(outDir, name);
    // The bundler moves a one-line JSDoc to the end of the line above, where an editor does not show it.
    const text = (await readFile(path, 'utf8')).replace(/^( *)(\S.*[;,]) (\/\*\*.*\*\/)$/gm, '$1$2\n$1$3');
    await writeFile(path, text);
    await writeFile(path.replace(/ts$/, 'cts'), text.replace(/(['"]\.\/[\w.-]+)\.js(['"])/g, '$1.cjs$2'));
  }
}

let bundledAssets;

/** Run from source, the page's assets.ts bundles the browser's code. The package holds the result instead. */
const pageAssets = {
  name: 'page-assets',
  async load(id) {
    if (!/inspector.src.server.assets\.ts$/.test(id)) return undefined;
    const { tsImport } = await import('tsx/esm/api');
    bundledAssets ??= tsImport(pathToFileURL(id).href, import.meta.url);
    const assets = Object.entries(await bundledAssets);
    return assets.map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};`).join('\n');
  },
};

/** Node can load only fp-ts's CommonJS files, and a bundler can trim only its ES modules. `imports` in package.json picks. */
const fpTsByRuntime = {
  name: 'fp-ts-by-runtime',
  renderChunk: (code, { fileName }) =>
    fileName.endsWith('.js') ? code.replace(/^(import .*")fp-ts\/lib\//gm, '$1#fp-ts/') : null,
};

const CALENDAR = 'packages/core/src/base/calendar';
/** These have no CommonJS build, so Jest cannot load them. Our CommonJS build contains them, with their licences. */
const ES_MODULES_ONLY = ['saxen'];

const entry = {
  index: 'packages/core/src/index.ts',
  fp: 'packages/fp/src/index.ts',
  http: 'packages/adapters-http/src/index.ts',
  memory: 'packages/adapters-memory/src/index.ts',
  page: 'packages/inspector/src/index.ts',
  postgres: 'packages/adapters-postgres/src/index.ts',
  testing: 'packages/testing/src/index.ts',
};

// The warning about slow plugins depends on the machine's load. CommonJS is built on purpose.
const common = { fixedExtension: false, logLevel: 'warn', checks: { pluginTimings: false, legacyCjs: false } };

export default defineConfig([
  {
    ...common,
    name: 'esm',
    entry: { ...entry, bin: 'packages/cli/src/bin.ts', 'polish-holidays': `${CALENDAR}/polish-holidays.ts` },
    plugins: [pageAssets, fpTsByRuntime],
    // `imports` in package.json lets the user's runtime or bundler choose the source of holidays.
    deps: { neverBundle: ['#holidays'] },
    copy: [`${CALENDAR}/date-holidays.cjs`],
    hooks: { 'build:done': (build) => Promise.all([writeOpenApi(build), finishDeclarations(build)]) },
    // A user's bundler drops whole files best, so each of these gets one that holds nothing but what it needs.
    outputOptions: {
      // Editors read the JSDoc from the declarations, so Node need not scan it at every start.
      comments: { jsdoc: false },
      codeSplitting: {
        groups: [
          { name: 'place', test: /core.src.base.wire.place\.ts$/, priority: 3 },
          { name: 'calendar', test: /core.src.base.calendar.calendar\.ts$/, priority: 2 },
          { name: 'validate', test: /core.src.registry.validate\.ts$/, priority: 1 },
        ],
      },
    },
    dts: true,
    // A user's declaration files can refer to `Order` only if the compiler has loaded `mwdk`, which they may never import.
    banner: { dts: "import './index.js';" },
  },
  {
    ...common,
    entry,
    format: 'cjs',
    plugins: [pageAssets],
    deps: {
      neverBundle: ['#holidays'],
      alwaysBundle: ES_MODULES_ONLY.map((name) => new RegExp(`^${name}`)),
      onlyBundle: ES_MODULES_ONLY,
    },
    copy: ES_MODULES_ONLY.map((name) => ({ from: `node_modules/${name}/LICENSE`, to: `dist/licenses/${name}` })),
    // Jest has no `import()` unless Node runs with a flag, and only its later versions read `imports`.
    outputOptions: { dynamicImportInCjs: false, paths: { '#holidays': './date-holidays.cjs' } },
    dts: false,
  },
]);
