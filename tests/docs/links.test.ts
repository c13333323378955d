import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { filesIn, linksOf, pages, proseOf, read, ROOT } from './pages.fixtures.ts';

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(page) {
  const prose = proseOf(page);
  const slugs = [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  const numbered = slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
  return [...numbered, ...[...prose.matchAll(/<a (?:id|name)="(.*?)"/g)].map(([, id]) => id)];
}

test.each(pages)('every relative link in %s leads to a file, and to a heading if it names one', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the package has every page, and all that a page links to', () => {
  // npm packs these three without being asked.
  const packed = [...manifest.files, 'README.md', 'LICENSE', 'package.json'];
  const isPacked = (path) => packed.some((entry) => path === entry || path.startsWith(`${entry}/`));
  const leaving = pages.flatMap((page) =>
    linksOf(page).flatMap(({ link, target }) => (isPacked(target) ? [] : `${page}: ${link}`)),
  );
  expect([...pages.filter((page) => !isPacked(page)), ...leaving]).toEqual([]);
});

test('every page that a message or a comment names exists', () => {
  const named = filesIn('packages', /\.ts$/).flatMap((path) => read(path).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/README.md');
  expect(named.filter((page) => !pages.includes(page))).toEqual([]);
});
