// Run from source, the browser's code is bundled when it is first asked for. The build replaces this module with its
// result (see tsdown.config.js), so the package needs no bundler and reads no file.
import { build, type Plugin } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const pathOf = (name: string) => fileURLToPath(new URL(`../browser/${name}`, import.meta.url));

/** The core's files have no side effects, so the page gets only those that it uses. */
const trimCore: Plugin = {
  name: 'trim-core',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\./ }, ({ path, resolveDir }) =>
      /core.src.internal$/.test(resolveDir) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    ),
};

async function bundled(name: string): Promise<string> {
  const result = await build({
    entryPoints: [pathOf(name)],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    plugins: [trimCore],
  });
  return result.outputFiles.map(({ text }) => text).join('');
}

export const html: string = await readFile(pathOf('index.html'), 'utf8');
export const script: string = await bundled('main.ts');
export const style: string = await bundled('page.css');
