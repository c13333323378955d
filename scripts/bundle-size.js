import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';

/** The most that a browser bundle of one export may weigh, gzipped, in bytes. */
export const BUNDLE_LIMITS = { createCalendar: 20_000, validate: 130_000, parsePlaceId: 10_000 };

/** Bundles one export for a browser, from the mwdk that `folder` resolves. Returns its gzipped size in bytes. */
export async function bundleSize(name, folder) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from 'mwdk';`, resolveDir: folder },
    // Or the project's `paths` would lead to the source, and not to what is published.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  const { contents } = outputFiles[0];
  return gzipSync(contents).length;
}
