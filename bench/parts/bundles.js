import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { size } from '../figures.js';
import { pathOf } from '../processes.js';

async function bundleOf(name, external) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from 'mwdk';`, resolveDir: pathOf('..') },
    // Or the project's `paths` would lead to the source, and not to what is published.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    external,
  });
  const { contents } = outputFiles[0];
  return `${size(contents.length)}; ${size(gzipSync(contents).length)} gzipped`;
}

export const measure = () =>
  Promise.all(
    ['validate', 'createCalendar'].map(async (name) => ({
      work: `a browser bundle of \`${name}\` alone`,
      ours: await bundleOf(name, []),
      against: 'the same without `date-holidays`',
      theirs: await bundleOf(name, ['date-holidays']),
    })),
  );
