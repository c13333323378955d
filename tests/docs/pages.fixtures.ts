import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The files of a folder at any depth, by their paths from the root. */
export const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => pattern.test(path) && !/\/(node_modules|\.samples)\//.test(path))
    .sort();

export const pages = ['README.md', 'README.pl.md', ...filesIn('docs', /\.md$/), ...filesIn('examples', /\.md$/)];

export const FENCED = /^ *```(.*)\n([^]*?)^ *```$/gm;

export const proseOf = (page) => read(page).replace(FENCED, '');

/** A page's relative links, each with the path from the root that it leads to. */
export const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)|\b(?:src|href)="(.*?)"/g),
  ]
    .map(([, markdown, html]) => markdown ?? html)
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return { link, target: path === '' ? page : posix.join(posix.dirname(page), path), anchor };
    });
