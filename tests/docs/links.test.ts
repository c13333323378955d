import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { FENCED, pages, read, ROOT } from './pages.fixtures.ts';

const proseOf = (page) => read(page).replace(FENCED, '');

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
  const links = [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)|\b(?:src|href)="(.*?)"/g),
  ].map(([, markdown, html]) => markdown ?? html);
  const broken = [...new Set(links)].filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = decodeURI(link).split('#');
    const target = path === '' ? page : posix.join(posix.dirname(page), path);
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
