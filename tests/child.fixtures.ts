// Programs for child processes. Node starts a bundle several times faster than tsx starts its source files.
import { buildSync } from 'esbuild';
import { renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const ROOT = join(import.meta.dirname, '..');
const bundles = new Map();

function bundle(entry) {
  const path = join(ROOT, 'node_modules/.cache/mwdk-tests', `${basename(entry, '.ts')}.mjs`);
  // Another worker may be starting the same program, so the file is replaced in one step.
  const outfile = `${path}.${process.pid}`;
  buildSync({
    entryPoints: [join(ROOT, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    tsconfig: join(ROOT, 'tsconfig.json'),
    external: ['date-holidays', 'esbuild', 'pg'],
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.filename);" },
    // Only this module reads its own URL, to find the page's files.
    define: { 'import.meta.url': `"${pathToFileURL(join(ROOT, 'packages/inspector/src/server/assets.ts'))}"` },
  });
  renameSync(outfile, path);
  return path;
}

/** Returns the path of a script that runs this source file. Each worker bundles the file once. */
export const scriptOf = (entry) => bundles.get(entry) ?? bundles.set(entry, bundle(entry)).get(entry);

/** Returns the path of a script that runs the `mwdk` command. */
export const mwdkScript = () => scriptOf('packages/cli/src/bin.ts');
