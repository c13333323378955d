import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The files of a folder at any depth, by their paths from the root. */
export const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => pattern.test(path) && !/\/(node_modules|\.samples)\//.test(path))
    .sort();

export const pages = ['README.md', ...filesIn('docs', /\.md$/), ...filesIn('examples', /\.md$/)];

export const FENCED = /^ *```(.*)\n([^]*?)^ *```$/gm;
